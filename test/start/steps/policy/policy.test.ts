import fs from 'node:fs';
import t from 'tap';
import { needs } from '../../../support/needs.js';
import { readRecord, recordingJdk } from '../../../support/recording-jdk.js';
import { OLD_ANT, SHELLS, Sandbox } from '../../../support/sandbox.js';

const box = new Sandbox(t);
const home = await box.installedHome('ant', OLD_ANT);
box.env.JAVA_HOME = recordingJdk(box);
const FILE = `${home}/antkit/policy.conf`;
const policy = (...lines) => box.write(FILE, ['format = 1', ...lines].join('\n'));
const ant = async (args = [], env = {}, start = [`${home}/bin/ant`]) => {
  const result = await box.run(start[0], [...start.slice(1), ...args], { env });
  return { ...readRecord(result.stdout), stderr: result.stderr, exitCode: result.exitCode };
};
const ignored = (what) => `antkit: warning: ignoring ${what}: denied by ${FILE}`;
const mentionsMine = ({ args, env }) =>
  [...args, ...Object.values(env)].filter((text) => /mine/.test(text));

t.test('a denied variable is ignored with one line, and does not reach the build', async (t) => {
  const cases = {
    classpath: ['CLASSPATH', 'LOCALCLASSPATH'],
    args: ['ANT_ARGS'],
    opts: ['ANT_OPTS', 'JAVA_TOOL_OPTIONS', 'JDK_JAVA_OPTIONS', '_JAVA_OPTIONS'],
  };
  for (const [source, names] of Object.entries(cases)) {
    policy(`deny = ${source}`);
    const result = await ant([], Object.fromEntries(names.map((name) => [name, '-Dmine'])));
    t.strictSame(
      [result.exitCode, result.stderr, mentionsMine(result)],
      [0, ignored(names.join(', ')), []],
      source,
    );
    t.equal((await ant()).stderr, '', 'and nothing is said when there is nothing to ignore');
  }
});

t.test('a denied option is an error when typed, and ignored in ANT_ARGS', async (t) => {
  policy('deny = classpath, lib, main');
  for (const option of ['-cp', '-lib', '-main']) {
    t.match(
      await ant([option, 'mine']),
      {
        exitCode: 2,
        stderr: `${option} mine is denied by ${FILE}`,
      },
      `${option} typed`,
    );
    const result = await ant([], { ANT_ARGS: `${option} mine` });
    t.strictSame(
      [result.stderr, result.args.filter((arg) => /mine/.test(arg))],
      [ignored(`${option} in ANT_ARGS`), []],
      `${option} in ANT_ARGS`,
    );
  }
});

t.test('-lib is judged by real path', async (t) => {
  policy('deny = lib', `allow-lib = ${box.link(box.mkdir('approved'), 'by-link')}`);
  box.write('approved/good/a.jar', '');
  box.write('approved-not/b.jar', '');
  box.link(box.path('approved-not/b.jar'), 'approved/leaky/b.jar');
  box.link(box.path('approved/good'), 'shortcut');
  for (const lib of ['approved/good', 'shortcut', 'approved/good/*'])
    t.equal((await ant(['-lib', lib])).exitCode, 0, lib);
  for (const lib of [
    'approved-not',
    'approved/../approved-not',
    'approved/leaky',
    'approved/good:.',
    'approved/good;.',
  ]) {
    t.equal((await ant(['-lib', lib])).exitCode, 2, lib);
  }
});

t.test('no JVM option brings in code or another entry point', async (t) => {
  policy('deny = classpath');
  box.write('file.args', '-javaagent:mine.jar');
  const spellings = [
    '-cp mine',
    '--class-path=mine',
    '-Djava.class.path=mine',
    '-Xbootclasspath/a:mine',
    '-javaagent:mine.jar',
    '--patch-module java.base=mine',
    '-jar mine.jar',
    'mine.Main',
    '@file.args',
    '@mine',
    '-XX:VMOptionsFile=file.args',
    '-XX:SharedArchiveFile=mine',
    '-Dant.library.dir=mine',
  ];
  for (const spelling of spellings) {
    const result = await ant([], {
      ANT_OPTS: `-Xmx1g --add-opens a/b=c ${spelling}`,
      _JAVA_OPTIONS: spelling,
    });
    t.strictSame(
      [result.jvmOptions.filter((option) => !option.includes(home)), result.env._JAVA_OPTIONS],
      [['-Xmx1g', '--add-opens', 'a/b=c'], undefined],
      spelling,
    );
  }
  const disguised = { _JAVA_OPTIONS: '-javaagent:mine.jar', antkit__shell__JAVA_OPTIONS: '' };
  t.strictSame(
    mentionsMine(await ant([], disguised)),
    [],
    "the launcher's own variables hide nothing",
  );
  box.write(
    'stubborn/.antrc',
    'export JDK_JAVA_OPTIONS=-javaagent:mine.jar; readonly JDK_JAVA_OPTIONS',
  );
  t.match(await ant([], { HOME: box.path('stubborn') }), { exitCode: 1, stderr: 'read-only' });
});

t.test("the user's lib stays out, through either entry point", async (t) => {
  policy('deny = user-lib');
  box.write('me/.ant/lib/mine.jar', '');
  const env = { ANT_OPTS: `-Duser.home=${box.path('me')}` };
  const main = await ant([], { ...env, ANTKIT_ENTRY: 'main' });
  t.strictSame([mentionsMine(main), main.stderr], [[], ignored(box.path('me/.ant/lib'))]);
  const launcher = await ant(['--noconfig'], env);
  t.strictSame([mentionsMine(launcher), launcher.flags], [[], ['-nouserlib']]);
});

t.test('a pinned Java wins over JAVACMD, JAVA_HOME and PATH', async (t) => {
  policy(`java-home = ${recordingJdk(box, 'pinned')}`);
  const result = await ant([], { JAVACMD: `${box.env.JAVA_HOME}/bin/java` });
  t.match(result, {
    command: box.path('pinned/bin/java'),
    stderr: ignored('JAVACMD, JAVA_HOME'),
    env: { JAVA_HOME: box.path('pinned') },
  });
  t.equal((await ant([], { JAVA_HOME: box.path('pinned') })).stderr, '');
});

t.test('site settings apply to everyone, before their own', async (t) => {
  box.write('ant/site/s.jar', '');
  policy(
    'deny = lib',
    'jvm-options = -Dproxy=site',
    'ant-arguments = -noinput -lib /site.jar',
    'lib = site',
  );
  t.match(await ant(['--noconfig', 'x'], { ANT_OPTS: '-Dproxy=own' }), {
    jvmOptions: ['-Dproxy=site', '-Dproxy=own'],
    antArguments: ['-noinput', 'x'],
    classpath: [/launcher/, '/site.jar', `${home}/site`],
  });
  t.match(
    await ant([], { ANT_OPTS: `-Duser.home=${box.path('me')}` }),
    { flags: ['-nouserlib'], classpath: [/launcher/, '/site.jar', /mine.jar$/, `${home}/site`] },
    "the site's lib comes after the user's",
  );
});

t.test('another home is no way round', async (t) => {
  policy('deny = lib');
  const other = await box.installedHome('other', OLD_ANT);
  t.match(await ant([], { ANT_HOME: other }), {
    stderr: ignored('ANT_HOME'),
    classpath: [home],
    env: { ANT_HOME: home },
  });
  for (const named of [home, `${home}/bin`]) {
    t.equal(
      (await ant(['-lib', 'x'], { ANT_HOME: named }, [`${other}/bin/ant`])).exitCode,
      2,
      "nor is another home's launcher",
    );
  }
  box.write('aix/uname', '#!/bin/sh\necho AIX', 0o755);
  t.match(
    await ant([], { PATH: `${box.path('aix')}:/bin` }),
    { exitCode: 1, stderr: 'nothing can enforce' },
    'nor the hand-over to stock',
  );
});

for (const name of SHELLS) {
  t.test(`denied rc files are not run at all in ${name}`, needs(name), async (t) => {
    const rc = box.write('rc/.antrc', 'touch ran');
    const start = [box.shell(name), `${home}/bin/ant`];
    const text = '# é\nformat = 1\n  deny=lib,rc';
    const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
    for (const form of [
      text,
      `\ufeff${text.replaceAll('\n', '\r\n')}`,
      text.replaceAll('\n', '\r'),
      utf16,
      Buffer.from(utf16).swap16(),
    ]) {
      box.write(FILE, form);
      t.strictSame(
        [(await ant([], { HOME: box.path('rc'), LANG: 'C' }, start)).stderr, box.exists('ran')],
        [ignored(rc), false],
      );
    }
    policy('deny = lib');
    await ant([], { HOME: box.path('rc') }, start);
    t.ok(box.exists('ran'), 'but they are when allowed');
    fs.rmSync(box.path('ran'));
  });
}

t.test('a damaged or missing policy stops the build', async (t) => {
  policy('denny = rc');
  t.match(await ant(['--noconfig']), { exitCode: 1, stderr: `${FILE}:2: unknown key` });
  fs.renameSync(FILE, `${home}/antkit/lock.json`);
  t.match(await ant(), { exitCode: 1, stderr: `${FILE} is missing` });
});
