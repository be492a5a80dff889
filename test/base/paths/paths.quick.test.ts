import fs from 'node:fs';
import t from 'tap';
import { splitEitherList } from '../../../src/base/paths/mount-table.js';
import { makePlan } from '../../../src/start/planner.js';
import { fakeHost, fakeRequest } from '../../support/fake-host.js';
import { texts } from '../../support/fake-plan.js';

const FIXTURES = `${import.meta.dirname}/../../../platform-fixtures`;

const fixture = (name) => fs.readFileSync(`${FIXTURES}/cygwin/${name}`, 'utf8');
const conversions = JSON.parse(fixture('conversions.json'));
const RELEASE = 'JAVA_VERSION="17"';

function inCygwin(
  table,
  { args = [], variables = {}, files = {}, run, unopenable = [], request: more },
) {
  const base = {
    'C:\\ant\\lib\\ant-launcher.jar': '',
    'C:\\ant\\lib\\ant.jar': 'x',
    'C:\\jdk\\bin\\java.exe': '',
    'C:\\jdk\\release': RELEASE,
  };
  const host = fakeHost({
    platform: 'win32',
    cwd: 'C:\\work',
    home: 'C:\\Users\\me',
    files: { ...base, ...files },
    run,
  });
  const { stat } = host.files;
  host.files.stat = (path) => (unopenable.includes(path) ? undefined : stat(path));
  const request = fakeRequest({
    shell: 'cygwin',
    args,
    variables: { JAVA_HOME: 'C:\\jdk', ...variables },
    ownHome: 'C:\\ant',
    mountTable: fixture(`${table}.mounts`),
    ...more,
  });
  return { ...makePlan(request, host).plan, calls: host.calls };
}

function inWsl(args, variables = {}) {
  const files = {
    '/proc/mounts': fixture('wsl.mounts'),
    '/ant/lib/ant-launcher.jar': '',
    '/ant/lib/ant.jar': 'x',
    '/mnt/c/jdk/bin/java.exe': '',
    '/mnt/c/jdk/release': RELEASE,
    '/jdk/bin/java': '',
    '/jdk/release': RELEASE,
  };
  const request = fakeRequest({
    args,
    variables: { WSL_DISTRO_NAME: 'Ubuntu', JAVA_HOME: '/mnt/c/jdk', ...variables },
  });
  return makePlan(request, fakeHost({ files })).plan;
}

for (const [table, cases] of Object.entries(conversions)) {
  t.test(`paths follow the ${table} mount table`, async (t) => {
    for (const [typed, wanted] of Object.entries(cases)) {
      const args = ['-f', typed];
      t.equal(
        (table === 'wsl' ? inWsl(args) : inCygwin(table, { args })).antArguments[1].text,
        wanted,
        typed,
      );
    }
  });
}

const fromFstab = (table, root, temp, options) =>
  inCygwin(table, {
    ...options,
    files: { [`${root}/etc/fstab`]: fixture(`${table}.fstab`), ...options.files },
    request: {
      mountTable: undefined,
      shellRoots: `${root}\n${temp}`,
      isMsys: table === 'git-bash',
    },
  });
const inGitBash = (options) =>
  fromFstab('git-bash', 'C:/Program Files/Git', 'C:/Users/me/AppData/Local/Temp', options);

t.test('fstab gives the same paths as mount', async (t) => {
  const cygwin = (options) => fromFstab('cygwin', 'C:/cygwin64', 'C:/cygwin64/tmp', options);
  const more = { '/mine/x': 'C:/cygwin64/home/me/x' };
  for (const [plan, cases] of [
    [cygwin, { ...conversions.cygwin, ...more }],
    [inGitBash, conversions['git-bash']],
  ]) {
    for (const [typed, wanted] of Object.entries(cases))
      t.equal(plan({ args: ['-f', typed] }).antArguments[1].text, wanted, typed);
  }
  t.strictSame(
    cygwin({ args: ['-f', '/cygdrive/d/x', '-l', '/etc/y'] }).calls,
    [],
    'with no helper',
  );
  const byHand = cygwin({ args: ['-f', '/by-hand/b.xml'], run: () => 'E:/b.xml' });
  t.equal(
    byHand.antArguments[1].text,
    'E:/b.xml',
    'cygpath is asked about what was mounted by hand',
  );
});

t.test('Git Bash translates a value that is a path, as MSYS does for stock', async (t) => {
  const cases = {
    '-Ddest=/c/w/out': '-Ddest=C:/w/out',
    '-Ddest=/c/w/': '-Ddest=C:/w/',
    '-Dt=/tmp/new': '-Dt=C:/Users/me/AppData/Local/Temp/new',
    '-De=/etc/x': '-De=C:/Program Files/Git/etc/x',
    '-Dl=/c/a.jar:/c/b.jar': '-Dl=C:\\a.jar;C:\\b.jar',
    '-Durl=/api/v1': '-Durl=/api/v1',
    '-Durl=/v/1': '-Durl=/v/1',
    '-Durl=http://host/c/x': '-Durl=http://host/c/x',
    '-Dunc=//host/share': '-Dunc=//host/share',
  };
  const both = (word, variables) => {
    const { antArguments, jvmOptions } = inGitBash({
      args: [word],
      variables: { ANT_OPTS: word, ...variables },
    });
    return [antArguments[0].text, jvmOptions[0].text];
  };
  for (const [typed, wanted] of Object.entries(cases))
    t.strictSame(both(typed), [wanted, wanted], typed);
  t.equal(both('-javaagent:/c/a.jar')[1], '-javaagent:C:/a.jar', 'any JVM option');
  t.strictSame(texts(inGitBash({ args: ['-Dx', '/c/w', '/c/target'] }).antArguments), [
    '-Dx',
    'C:/w',
    '/c/target',
  ]);

  const word = '-Ddest=/c/w';
  for (const variables of [
    { MSYS_NO_PATHCONV: '1' },
    { MSYS2_ARG_CONV_EXCL: '*' },
    { MSYS2_ARG_CONV_EXCL: '-x;-Ddest' },
  ])
    t.strictSame(both(word, variables), [word, word], JSON.stringify(variables));
  t.equal(both(word, { MSYS2_ARG_CONV_EXCL: '-Dother' })[0], '-Ddest=C:/w', 'another prefix');
  t.equal(
    inCygwin('cygwin', { args: ['-Dx=/cygdrive/c'] }).antArguments[0].text,
    '-Dx=/cygdrive/c',
    'Cygwin does not',
  );
});

t.test('a list may be in either style', async (t) => {
  t.strictSame(splitEitherList('C:\\a;D:\\b'), ['C:\\a', 'D:\\b']);
  t.strictSame(splitEitherList('/c/a:/d/b'), ['/c/a', '/d/b']);
  t.strictSame(splitEitherList('C:/a:lib:/b:D:\\c:x:y'), ['C:/a', 'lib', '/b', 'D:\\c', 'x', 'y']);
});

t.test('only the values of file options are translated', async (t) => {
  const kept = ['/target', '-Durl=/api/v1', '-Dname', '-f', '/not-a-file', '-find', '/x'];
  const files = ['-file', '-buildfile', '-l', '-logfile', '-propertyfile'];
  const { antArguments } = inCygwin('git-bash', {
    args: [...kept, ...files.flatMap((option) => [option, '/c/x'])],
  });
  t.strictSame(texts(antArguments), [...kept, ...files.flatMap((option) => [option, 'C:/x'])]);
});

t.test("Cygwin's own links are followed", async (t) => {
  const link = (target) =>
    Buffer.concat([Buffer.from('!<symlink>'), Buffer.from(`\ufeff${target}\0`, 'utf16le')]);
  const files = {
    'C:\\cygwin64\\bin\\java': link('../../opt/java/bin/java.exe'),
    'C:\\cygwin64\\opt\\java': link('/cygdrive/c/jdk'),
    'C:\\work\\loop': link('loop'),
    'C:\\work\\near': link('D:\\far'),
  };
  const plan = inCygwin('cygwin', {
    files,
    variables: { JAVA_HOME: '', PATH: '/usr/local/bin:/usr/bin' },
    args: ['-f', 'near/b.xml', '-l', 'loop'],
  });
  t.equal(plan.java.command, 'C:\\jdk\\bin\\java.exe');
  t.strictSame(texts(plan.antArguments), ['-f', 'D:/far/b.xml', '-l', 'loop']);
  t.strictSame(plan.calls, [], 'with no helper process');
});

t.test('links that only Cygwin can read cost one cygpath, however many there are', async (t) => {
  const jars = Array.from({ length: 200 }, (_, index) => `/opt/${index}.jar`);
  const plan = inCygwin('cygwin', {
    files: { 'C:\\cygwin64\\opt': '' },
    unopenable: ['C:/cygwin64/opt'],
    args: ['-lib', jars.join(':')],
    run: (_command, _args, { input }) => input.replaceAll('/opt', 'E:/real'),
  });
  t.equal(plan.classpath[200].path, 'E:\\real\\199.jar');
  t.strictSame(plan.calls, [['C:/cygwin64/bin/cygpath.exe', '-m', '-f', '-']]);
});

t.test('in WSL, only a Windows Java gets Windows paths', async (t) => {
  const args = ['-lib', '/mnt/c/x.jar:/y.jar', '-f', '/mnt/c/b.xml'];
  const windows = inWsl(args, { JAVA_HOME: 'C:\\jdk' });
  t.equal(windows.java.command, '/mnt/c/jdk/bin/java.exe');
  t.ok(texts(windows.jvmOptions).includes('-Dant.home=\\\\wsl$\\Ubuntu\\ant'));
  t.strictSame(texts(windows.entry.words).slice(2), [
    'org.apache.tools.ant.launch.Launcher',
    ...['-cp', '', '-lib', 'C:\\x.jar;\\\\wsl$\\Ubuntu\\y.jar', '-f', 'C:\\b.xml'],
  ]);
  const linux = inWsl(args, { JAVA_HOME: '/jdk' });
  t.ok(texts(linux.entry.words).includes('/mnt/c/x.jar:/y.jar'));
  t.strictSame(texts(linux.antArguments), ['-f', '/mnt/c/b.xml']);
});
