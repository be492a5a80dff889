import t from 'tap';
import { parseProject } from '../../../../src/start/steps/project/parse-project.js';
import { planFor, texts } from '../../../support/fake-plan.js';

const conf = (...lines) => ['format = 1', ...lines].join('\n');
const jdk = (home, version, ...more) => ({
  [`${home}/bin/java`]: '',
  [`${home}/release`]: `JAVA_VERSION="${version}"`,
  ...Object.fromEntries(more.map((name) => [`${home}/${name}`, ''])),
});
const withConf = (lines, { files, ...rest } = {}) =>
  planFor({
    cacheFolder: '/cache',
    cwd: '/work/sub',
    files: { '/work/antkit.conf': conf(...lines), ...files },
    ...rest,
  });

t.test('the file is the nearest at or above the build file', async (t) => {
  const files = {
    '/other/antkit.conf': conf(),
    '/other/b.xml': '',
    '/work/sub/antkit.conf': conf(),
    '/work/up.xml': '',
  };
  const cases = {
    'by default': [{}, '/work/sub/antkit.conf'],
    '-f': [{ args: ['-f', '/other/b.xml'] }, '/other/antkit.conf'],
    '-f with a folder': [{ args: ['-f', '../../other'] }, '/other/antkit.conf'],
    '-f in ANT_ARGS': [{ variables: { ANT_ARGS: '-file /other/b.xml' } }, '/other/antkit.conf'],
    '-find': [{ args: ['-find', 'up.xml'] }, '/work/antkit.conf'],
    'none there': [{ args: ['-f', '/ant/x.xml'] }, undefined],
    '--noconfig': [{ args: ['--noconfig'] }, undefined],
  };
  for (const [name, [setup, file]] of Object.entries(cases))
    t.equal(withConf([], { files, ...setup }).projectFile, file, name);
});

t.test(
  'a build that compiles gets a JDK in place of a runtime of the pinned version',
  async (t) => {
    const files = { ...jdk('/jre', '25'), ...jdk('/usr/lib/jvm/full', '25', 'bin/javac') };
    const javaFor = (pin, build) =>
      withConf([`java = ${pin}`], {
        files: { ...files, '/work/sub/build.xml': build },
        variables: { JAVA_HOME: '/jre' },
      }).java.home;
    for (const pin of ['25', '21+']) {
      t.equal(javaFor(pin, '<javac srcdir="."/>'), '/usr/lib/jvm/full', pin);
      t.equal(javaFor(pin, '<echo/>'), '/jre', `${pin}: any other build keeps its Java`);
    }
  },
);

t.test("a stranger's file is ignored, with a warning", async (t) => {
  const ownedBy = (owner, buildsOwner = 1000) =>
    withConf([], {
      files: { '/work/sub/build.xml': '' },
      owners: { '/work/antkit.conf': owner, '/work/sub/build.xml': buildsOwner },
    });
  t.match(ownedBy(7), {
    projectFile: undefined,
    warnings: [/^ignoring .work.antkit.conf: it belongs/],
  });
  t.ok(ownedBy(0).projectFile, "root's counts");
  t.ok(ownedBy(7, 7).projectFile, "so does that of the build file's owner");
});

t.test('on Windows the owner is asked for only above the project', async (t) => {
  const fileFor = (owner, cwd) => {
    const files = {
      'C:\\shared\\antkit.conf': conf(),
      'C:\\ant\\lib\\ant-launcher.jar': '',
      'C:\\ant\\lib\\ant.jar': 'x',
      'C:\\jdk\\bin\\java.exe': '',
      'C:\\jdk\\release': 'JAVA_VERSION="17"',
    };
    const variables = { JAVA_HOME: 'C:\\jdk', USERDOMAIN: 'PC', USERNAME: 'me' };
    const run = () => `21/12/2026  10:00 AM    11 ${owner.padEnd(23)}antkit.conf\r\n`;
    return planFor({
      platform: 'win32',
      cwd,
      files,
      variables,
      run,
      request: { shell: 'cmd', ownHome: 'C:\\ant' },
    }).projectFile;
  };
  t.equal(fileFor('PC\\other', 'C:\\shared\\mine'), undefined);
  for (const owner of ['PC\\me', 'BUILTIN\\Administrators'])
    t.ok(fileFor(owner, 'C:\\shared\\mine'), owner);
  t.ok(fileFor('PC\\other', 'C:\\shared'));
});

t.test(
  "the user's own options win, paths start at the file, and nothing is expanded",
  async (t) => {
    const plan = withConf(
      [
        'jvm-options = -Xmx2g -Dx=$HOME`id` -javaagent:tools/a.jar=b',
        'ant-arguments = -Dy=1 -logger Mine -propertyfile p.properties',
        'lib = tools',
      ],
      {
        files: { '/work/tools/t.jar': '', '/u.jar': '' },
        variables: { ANT_OPTS: '-Xmx1g' },
        args: ['-Dy=2', '-logger', 'Yours', '-lib', '/u.jar'],
      },
    );
    t.strictSame(texts(plan.jvmOptions).slice(0, 4), [
      '-Xmx2g',
      '-Dx=$HOME`id`',
      '-javaagent:/work/tools/a.jar=b',
      '-Xmx1g',
    ]);
    t.strictSame(texts(plan.antArguments), [
      '-Dy=1',
      '-propertyfile',
      '/work/p.properties',
      '-Dy=2',
      '-logger',
      'Yours',
    ]);
    t.strictSame(plan.classpath.map(({ path }) => path).slice(1, 3), [
      '/u.jar',
      '/work/tools/t.jar',
    ]);
  },
);

t.test('java picks a JDK of that version', async (t) => {
  const places = {
    '/usr/lib/jvm/j21': {},
    '/home/me/.sdkman/candidates/java/21-tem': {},
    '/home/me/.asdf/installs/java/21': {},
    '/home/me/.local/share/mise/installs/java/21': {},
    '/home/me/.jdks/21': {},
    '/opt/hostedtoolcache/Java_Temurin_jdk/21.0.1/x64': {},
    '/ci/Java_Zulu_jdk/21/arm64': { RUNNER_TOOL_CACHE: '/ci' },
    '/named': { JAVA_HOME_21_X64: '/named' },
    '/mine': { JAVA_HOME: '/mine' },
  };
  for (const [home, more] of Object.entries(places)) {
    const plan = withConf(['java = 21'], {
      files: jdk(home, '21.0.1'),
      variables: { HOME: '/home/me', JAVA_HOME: '/jdk', ...more },
    });
    t.match(
      plan,
      {
        java: { command: `${home}/bin/java` },
        environment: [{ name: 'JAVA_HOME', value: home, alwaysExport: true }],
      },
      home,
    );
  }
  const several = {
    ...jdk('/usr/lib/jvm/a', '21.0.9', 'bin/javac'),
    ...jdk('/usr/lib/jvm/b', '21.0.10', 'bin/javac'),
    ...jdk('/usr/lib/jvm/jre', '21.0.11'),
  };
  t.equal(
    withConf(['java = 21'], { files: several }).java.home,
    '/usr/lib/jvm/b',
    'the newest with a compiler',
  );
  const withoutSite = (run) => () =>
    withConf(['java = 11'], { files: several, variables: { ANTKIT_JDK_SITE: 'off' }, run });
  t.throws(
    withoutSite((command, args) => args.at(-1)),
    /antkit.conf asks for Java 11[^]*jvm.a {2}.Java 21.[^]*apt install openjdk-11-jdk/,
  );
  t.throws(
    withoutSite(() => ''),
    /adoptium.net\n/,
    'no package is named that does not exist',
  );
  t.match(withConf(['java = 11'], { files: several }).java.toFetch, { major: 11 });
  t.match(withConf(['java = 11'], { variables: { JAVACMD: '/jdk/bin/java' } }), {
    java: { home: '/jdk' },
    warnings: [/^JAVACMD.* overrides java = 11/],
  });
});

t.test('java = 17+ takes the Java in use, or else the lowest that fits', async (t) => {
  const files = { ...jdk('/usr/lib/jvm/a', '25'), ...jdk('/usr/lib/jvm/b', '21') };
  const homeFor = (pin, variables) => withConf([`java = ${pin}`], { files, variables }).java.home;
  t.equal(homeFor('11+'), '/jdk');
  t.equal(homeFor('17+', { JAVA_HOME: '/usr/lib/jvm/a' }), '/usr/lib/jvm/a');
  t.equal(homeFor('18+'), '/usr/lib/jvm/b');
  t.equal(homeFor('18+', { JAVA_HOME: '/gone' }), '/usr/lib/jvm/b');
  t.strictSame(withConf(['java = 11+'], { variables: { JAVACMD: '/jdk/bin/java' } }).warnings, []);
  t.match(withConf(['java = 26+'], { files }).java.toFetch, { major: 26, orLater: true });
  t.match(withConf(['java = 21'], { files }).environment[1], {
    name: 'PATH',
    value: '/usr/lib/jvm/b/bin:/jdk/bin',
  });
});

t.test('a path means the same on every system, and one that loads nothing is named', async (t) => {
  const files = { '/work/tools/libs/t.jar': '', '/work/b.jar': '', '/work/odd\\name/o.jar': '' };
  const plan = withConf(
    [
      'lib = tools\\libs;b.jar',
      'lib = odd\\name',
      'lib = *.jar',
      'ant-arguments = -propertyfile conf\\p',
    ],
    { files },
  );
  t.strictSame(plan.warnings, []);
  t.strictSame(
    plan.classpath.map(({ path }) => path).filter((path) => /^.work.*jar$/.test(path)),
    Object.keys(files),
  );
  t.strictSame(texts(plan.antArguments), ['-propertyfile', '/work/conf/p']);
  const lines = ['a, b', '~/libs', '${basedir}/x', 'tols', 'tools/*.jar'];
  t.strictSame(
    withConf(
      lines.map((line) => `lib = ${line}`),
      { files },
    ).warnings.map((text) => /^lib = (.*) in .* loads nothing/.exec(text)[1]),
    lines,
  );
  t.throws(
    () => withConf(Array(100_000).fill('lib = a')),
    /more than the 2 MB that a command line can hold/,
  );
});

t.test('what is unambiguous works', async (t) => {
  for (const text of [
    'JAVA = 17',
    'java: 17',
    'Format: 1 # ours\njava = 17 # LTS',
    'java=17\njava = "17"',
  ])
    t.equal(parseProject('f', Buffer.from(text)).java, 17, text);
  t.strictSame(parseProject('f', Buffer.from('JVM_OPTIONS: -Dx=a:b')).jvmOptions, ['-Dx=a:b']);
  t.throws(
    () => parseProject('f', Buffer.from('java = 17\njava = 21')),
    /f:2: java is given twice/,
  );
});

t.test('ant is the installed one if that is the version', async (t) => {
  t.hasStrict(withConf(['ant = 1.8.4']), { antToFetch: undefined, warnings: [] });
  t.match(withConf(['ant = 1.10.15']), { antToFetch: { version: '1.10.15' } });
});

t.test('the policy always wins', async (t) => {
  const lines = [
    'ant = 1.10.15',
    'java = 21',
    'jvm-options = -Dj=1 -javaagent:a.jar',
    'ant-arguments = -Da=1',
    'lib = /tools',
  ];
  const under = (policy) => {
    const files = {
      '/ant/antkit/policy.conf': conf(policy),
      '/tools/t.jar': '',
      ...jdk('/usr/lib/jvm/j21', '21'),
    };
    const plan = withConf(lines, { files });
    const line = [plan.java.command, ...texts([...plan.jvmOptions, ...plan.entry.words])].join(' ');
    return {
      ...plan,
      kept: ['j21', '-Dj=1', '-javaagent', '-Da=1', '/tools']
        .filter((part) => line.includes(part))
        .join(' '),
    };
  };
  t.match(under(''), {
    antToFetch: undefined,
    warnings: [/asks for Ant 1.10.15, but .ant is locked/],
  });
  const kept = {
    '': 'j21 -Dj=1 -javaagent -Da=1 /tools',
    'java-home = /jdk': '-Dj=1 -javaagent -Da=1 /tools',
    'deny = opts': 'j21 -Da=1 /tools',
    'deny = classpath': 'j21 -Dj=1 -Da=1 /tools',
    'deny = args': 'j21 -Dj=1 -javaagent /tools',
    'deny = lib': 'j21 -Dj=1 -javaagent -Da=1',
    'deny = project': '',
  };
  for (const [policy, expected] of Object.entries(kept)) {
    t.equal(under(policy).kept, expected, policy || 'an empty policy');
    if (policy)
      t.match(
        under(policy).warnings.at(-1),
        /^ignoring .*antkit.conf: denied/,
        `${policy}: a warning`,
      );
  }
});

t.test('a mistake names the file and line', async (t) => {
  const mistakes = {
    'mirror = https://example.org': /unknown key "mirror"/,
    'ant = latest': /ant must be a full version/,
    'ant = 1.10': /ant must be a full version, such as 1.10.15/,
    'ant = ../1.2': /ant must be a full version/,
    'java = 17.0.2': /java must be a major version/,
    'ant-sha512 = abc': /128 hex digits/,
    [`ant-sha512 = ${'a'.repeat(128)}`]: /needs an ant line/,
    'ant-arguments = --noconfig': /for each user to give/,
    'jvm-options = "-Dx': /quote is not closed/,
  };
  for (const [line, problem] of Object.entries(mistakes))
    t.throws(() => withConf([line]), new RegExp(`^/work/antkit.conf:2: .*${problem.source}`), line);
  t.throws(
    () => parseProject('f', Buffer.from('format = x')),
    /f:1: this antkit reads format \d at most/,
  );
  t.throws(() => withConf(['#'.repeat(1 << 20)]), /is over 1 MB/);
  t.equal(
    parseProject('f', Buffer.from('\ufeffformat = 1\r\njava = 1.8\r\n', 'utf16le')).java,
    8,
    'as Windows saves it',
  );
});
