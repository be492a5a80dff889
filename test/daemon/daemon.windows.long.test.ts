// The daemon behind ant.bat under Wine, on a real Windows java.exe.
import t from 'tap';
import { downloadPath } from '../../scripts/test-downloads.js';
import { scenarioBuild } from '../support/scenarios.js';
import { filesIn, withoutDurations } from '../support/differential.js';
import {
  EVERYDAY_PACKAGES,
  EVERYDAY_TASKS,
  everydayProject,
  withoutTimes,
} from '../support/everyday.js';
import { buildFile, echoed, jar } from '../support/java-projects.js';
import { needsDownloads } from '../support/needs.js';
import { DEBIAN_ANT, QUICK_JVM } from '../support/sandbox.js';
import { windowsHome } from '../support/windows-home.js';
import { WINE_PACKAGES } from '../support/wine.js';

const NEEDS = needsDownloads(['windows-java-17'], ...WINE_PACKAGES, ...EVERYDAY_PACKAGES);

t.test('a daemon in cmd', NEEDS, async (t) => {
  const { box, batch } = await windowsHome(t, DEBIAN_ANT);
  await box.must('cp', ['-r', downloadPath('windows-java-17'), 'c/java']);
  const real = (lines, options) => batch(['set JAVA_HOME=C:\\java', ...lines], options);
  const daemons = async () =>
    JSON.parse((await real(['antkit daemon status --json'])).stdout).daemons;
  t.afterEach(() => real(['antkit daemon stop']));

  t.test('serves builds, and starts anew after one that leaves a thread', async (t) => {
    await scenarioBuild(box, 'c/warm');
    await jar(box, 'c/warm/data.jar', { 'data.txt': 'first' });
    box.mkdir('c/warm/out');
    box.write('c/warm/answer', 'filed\r\n');
    const tasks = '<input addproperty="x"/><ant antfile="build.xml"/><echo>${x}</echo>';
    buildFile(box, tasks, 'c/warm/ask.xml');
    const build = (scenario) =>
      real([`ant --daemon -f ask.xml -Dscenario=${scenario} <answer`], { cwd: 'c/warm' });
    t.match(await build('soil'), { exitCode: 0, stdout: '[echo] filed' });
    t.match(await build('look'), { exitCode: 0, stdout: /run 1 on main[^]*null \S+ en_US/ });
    t.match(await build('fail'), {
      exitCode: 1,
      stderr: /as asked[^]*Launcher.main.*\)\n(Caused|\n)/,
    });
    t.match(
      await real(['call ant --daemon -Dscenario=leak', 'ren build.xml b', 'ren b build.xml'], {
        cwd: 'c/warm',
      }),
      { exitCode: 0, stderr: /^$/ },
      'a file that a task forgot is closed in time',
    );
    t.hasStrict(await daemons(), [{ builds: 4, lastRestart: null }]);
    t.equal((await build('thread')).exitCode, 0);
    t.match(await daemons(), [{ lastRestart: 'a task left a thread running' }]);
    t.equal((await build('exit')).exitCode, 7);
    t.equal((await real(['antkit daemon stop'])).stdout, 'Stopped 1 daemon.');
    t.strictSame(await daemons(), []);
  });

  t.test('serves every line, and each build and child sees its own', async (t) => {
    const child = (more) =>
      `<exec executable="cmd" outputproperty="${more ? 'other' : 'child'}"><arg line="/c set ANT_CMD"/>${more}</exec>`;
    const tasks = `<property environment="e"/>${child('')}${child('<env key="A" value="b"/>')}<echo>[\${e.ANT_CMD_LINE_ARGS}] [\${child}] [\${other}]</echo>`;
    buildFile(box, tasks, 'c/lines/build.xml', '<target name="compile" depends="main"/>');
    const lines = [
      'set ANT_CMD_A=1',
      'call ant compile',
      'set ANT_CMD_A=',
      'call ant 2>&1',
      'set ant_cmd_b=2',
      'call ant main "-Dx=a b"',
    ];
    const cold = echoed(await real(lines, { cwd: 'c/lines' }));
    t.match(
      cold.join(),
      /^\[ compile\](.*ANT_CMD_A=1.*= compile\]){2}.*not defined.*a b.*ant_cmd_b=2/,
    );
    t.strictSame(echoed(await real(['set ANTKIT_DAEMON=on', ...lines], { cwd: 'c/lines' })), cold);
    t.hasStrict(await daemons(), [{ builds: 3, lastRestart: null }]);
  });

  t.test("keeps one JVM through the everyday tasks, with a cold build's results", async (t) => {
    // Debian's jars name others by their full paths.
    box.link('/usr', 'c/usr');
    const { args, jvmOptions } = await everydayProject(t, box, 'c/everyday');
    const targets = Object.keys(EVERYDAY_TASKS);
    const observe = async (daemon) => {
      const start = [`set ANT_OPTS=${jvmOptions} ${QUICK_JVM}`, `set ANTKIT_DAEMON=${daemon}`];
      const lines = targets.map(
        (target) => `mkdir out 2>nul & call ant ${args.join(' ')} ${target}\r\nren out ${target}`,
      );
      const { stdout, stderr } = await real([...start, ...lines], { cwd: 'c/everyday' });
      const files = Object.fromEntries(
        targets.flatMap((target) =>
          Object.entries(filesIn(box.path('c/everyday', target))).map(([name, text]) => [
            `${target}/${name}`,
            text,
          ]),
        ),
      );
      await box.must('rm', ['-r', ...targets], { cwd: 'c/everyday' });
      return withoutTimes({ stdout: withoutDurations(stdout), stderr, files });
    };
    const cold = await observe('off');
    t.equal(cold.stdout.match(/^BUILD SUCCESSFUL/gm).length, targets.length, 'cold');
    t.strictSame(await observe('on'), cold, 'the first time');
    t.strictSame(await observe('on'), cold, 'the second time');
    t.hasStrict(await daemons(), [{ builds: 2 * targets.length, lastRestart: null }]);
  });
});
