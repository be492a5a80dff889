// With a real Ant and a real JVM. What needs another Java or a jar is in init.long.test.ts.
import fs from 'node:fs';
import t from 'tap';
import { assertRefused } from '../../../support/install-box.js';
import { InitBox, lastLine } from '../../../support/init-box.js';
import { needs, needsRoot } from '../../../support/needs.js';
import { buildOf } from '../../../support/read-build.js';
import { snapshot } from '../../../support/sandbox.js';
import { until } from '../../../support/until.js';

const COMPILE = '<javac srcdir="src" includeantruntime="no" release="17"/>';
const ONE_BUILD = /^Build 1, on Java 17: .*\n(?![^]*^Build 2)/m;

t.test('antkit init --verify', needs('ant', 'git'), async (t) => {
  const box = await InitBox.start(t);
  const unchanged = async (t, run) => {
    const before = snapshot(box.path('p'));
    const result = await run();
    t.strictSame(snapshot(box.path('p')), before, 'no file has changed');
    t.strictSame(fs.readdirSync(box.path('tmp')), [], 'the scratch folder is gone');
    return result;
  };

  t.test('builds a clone with a target that packs, and leaves only its own files', async (t) => {
    const targets = `<target name="pack">${COMPILE}<jar destfile="a.jar" basedir="src"/>
        <exec executable="git" failonerror="yes"><arg value="status"/></exec>
        <fail><condition><or><available file="secret"/><available resource="own.txt"/></or></condition></fail></target>`;
    await box.project({
      'build.xml': buildOf(
        `<antcall target="pack"/><exec executable="touch"><arg value="${box.path('ran')}"/></exec>`,
        targets,
      ),
      '.gitignore': 'secret',
      secret: '',
      '../user/.ant/lib/own.jar': { 'own.txt': '' },
      '../classes/own.txt': '',
    });
    const before = Object.keys(snapshot(box.path('p')));
    const run = await box.sh(`CLASSPATH=${box.path('classes')} antkit init --verify`);
    box.remove('user/.ant');
    t.match([run.exitCode, lastLine(run)], [0, /The command that built it is: ant pack$/]);
    t.match(run.stdout, ONE_BUILD);
    const added = Object.keys(snapshot(box.path('p'))).filter((name) => !before.includes(name));
    t.strictSame(added, ['.gitattributes', 'antkit.conf', 'antw', 'antw.cmd']);
    t.strictSame([box.exists('ran'), fs.readdirSync(box.path('tmp'))], [false, []]);
  });

  t.test("a committed class does not hide a fault in the project's own code", async (t) => {
    await box.project({
      'build.xml': buildOf(COMPILE),
      'src/A.java': 'class A { int b = "\x1b[2J"; }',
    });
    box.write('p/src/A.class', '');
    t.equal((await box.sh('ant')).exitCode, 0);
    const run = await unchanged(t, () => box.sh('antkit init --verify'));
    t.match(run, { exitCode: 1, stdout: /^ {2}src.A.java:1: error: incompatible types/m });
    t.match(run.stdout, "The fault lies in the project's own code.");
    t.notMatch(run.stdout, '\x1b');
    t.match(box.read(/The whole log is in (.*)/.exec(run.stdout)[1]), 'BUILD FAILED');
  });

  t.test('learns what a reading cannot see, in a folder that is not in Git', async (t) => {
    const hidden =
      '<loadfile property="e" srcfile="e.txt"/><javac srcdir="${e}" includeantruntime="no"/>';
    const files = { 'build.xml': buildOf(hidden), 'e.txt': 'e', 'e/B.java': 'class B {} // é' };
    await box.project(files, { isInGit: false });
    const run = await box.sh('LANG=C antkit init --verify');
    t.match(run, { exitCode: 0, stdout: /Build 1.*unmappable.*\nBuild 2, on Java 17: passed/ });
    t.match(box.read('p/antkit.conf'), 'jvm-options = -Dfile.encoding=UTF-8');
  });

  t.test('a build that waits for input gets none', async (t) => {
    await box.project({ 'build.xml': buildOf('<input message="Name?"/>') });
    assertRefused(
      t,
      await box.sh('antkit init --verify'),
      /no target that only compiles and packs/,
    );
    const run = await unchanged(t, () => box.sh('antkit init --verify main', { input: 'a\n' }));
    t.match(run, { exitCode: 1, stdout: /the build waits for input/ });
    t.match(run.stdout, ONE_BUILD);
    assertRefused(
      t,
      await box.sh('antkit init --verify mian'),
      /no target named mian.\n +Did you mean main/,
      2,
    );
  });

  t.test('shows progress on a terminal, and --dry-run writes nothing', async (t) => {
    await box.project({ 'build.xml': buildOf('<sleep milliseconds="600"/>') });
    const line = "TERM=xterm script -qec 'antkit init --verify --dry-run' /dev/null";
    const run = await unchanged(t, () => box.sh(line));
    t.match(run.stdout, /Build 1, on Java 17: \d+ s, in main[^]*A clone builds/);
  });

  t.test('Ctrl-C ends the build and what it has started', async (t) => {
    const script = `echo $$$$ >${box.path('pid')}; exec sleep 600`;
    await box.project({
      'build.xml': buildOf(
        `<exec executable="sh"><arg value="-c"/><arg value="${script}"/></exec>`,
      ),
    });
    const run = await unchanged(t, async () => {
      const init = box.sh('exec antkit init --verify main');
      await until(() => box.exists('pid') && box.read('pid').endsWith('\n'));
      init.kill('SIGINT');
      return init;
    });
    t.equal(run.signal, 'SIGINT');
    const state = () =>
      box.exists(`/proc/${Number(box.read('pid'))}`) &&
      box.read(`/proc/${Number(box.read('pid'))}/stat`);
    await until(() => !state() || / Z /.test(state()));
  });

  t.test('a full disk', needsRoot('util-linux'), async (t) => {
    await box.project({ 'build.xml': buildOf(''), 'large.bin': Buffer.alloc(2_000_000) });
    const line =
      'mount -t tmpfs -o size=1m none ../tmp && antkit init --verify; s=$?; ls ../tmp; exit $s';
    const run = await unchanged(t, () =>
      box.run('unshare', ['-m', 'sh', '-c', line], { cwd: 'p' }),
    );
    assertRefused(t, run, /large.bin: the disk is full/);
    t.notMatch(run.stdout, 'antkit-verify');
  });

  t.test('a project that is too large', async (t) => {
    await box.project({ 'build.xml': buildOf(''), 'large.bin': '' });
    fs.truncateSync(box.path('p/large.bin'), 2_000_000_001);
    assertRefused(
      t,
      await box.sh('antkit init --verify'),
      /more than the 2 GB that --verify copies/,
    );
  });
});
