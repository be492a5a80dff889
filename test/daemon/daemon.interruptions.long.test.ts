import fs from 'node:fs';
import t from 'tap';
import { daemonBox, isRunning } from '../support/daemon-box.js';
import { buildFile } from '../support/java-projects.js';
import { needs } from '../support/needs.js';
import { SHELLS } from '../support/sandbox.js';
import { until } from '../support/until.js';

t.test('a build in a daemon', needs('ant', 'bsdutils', ...SHELLS), async (t) => {
  const box = await daemonBox(t);
  /** Starts a build that waits, with a child and a shutdown hook. Its output streams, so we see when it is there. */
  const linger = async (command, args = [], options = {}) => {
    fs.rmSync(box.path('out'), { recursive: true });
    box.mkdir('out');
    const build = box.run(command, args, { forceKillAfterDelay: false, ...options });
    let seen = '';
    build.stdout.on('data', (chunk) => (seen += chunk));
    await until(() => seen.includes('lingering'));
    const daemon = box.latestDaemon();
    t.equal(daemon.state, 'busy', 'the daemon has the build');
    return { build, daemon, child: Number(box.read('out/child')) };
  };
  /** As in a cold build, only a signal to the whole group reaches a child that Ant does not know of. */
  const ended = async (t, { child, daemon }, childsFate = 'ends') => {
    await until(() => !isRunning(daemon.jvmPid));
    if (childsFate === 'lives') t.ok(isRunning(child) && process.kill(child), 'its child lives');
    await t.resolves(
      until(() => !isRunning(child)),
      'the JVM and its child end',
    );
    t.equal(box.read('out/runs'), 'run\n', 'it ran once');
  };
  const isStopped = (pid) => /\) T /.test(fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const clientOf = ({ pid }) =>
    Number(fs.readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8'));

  for (const name of SHELLS) {
    t.test(`ends at SIGTERM, with its hooks done, in ${name}`, async (t) => {
      const started = await linger(box.shell(name), ['ant/bin/ant', '-Dscenario=linger']);
      started.build.kill('SIGTERM');
      t.match(await started.build, {
        exitCode: 143,
        stdout: /the hook ran$/,
        stderr: /^Picked up.*$/,
      });
      await ended(t, started, 'lives');
    });
  }

  t.test('ends at Ctrl-C', async (t) => {
    const line = 'trap : INT; ant -Dscenario=linger; echo "status $?"';
    const started = await linger('script', ['-qec', line, '/dev/null'], { stdio: 'pipe' });
    started.build.stdin.write('\x03');
    t.match((await started.build).stdout, /the hook ran\s*status 130/);
    await ended(t, started);
  });

  t.test('stops at Ctrl-Z, with its child, and goes on at fg', async (t) => {
    const wait = 'until [ -e out/fg ]; do sleep 0.1; done';
    const line = `bash -mc 'ant -Dscenario=linger; ${wait}; fg; echo "status $?"'`;
    const { build, daemon, child } = await linger('script', ['-qec', line, '/dev/null'], {
      stdio: 'pipe',
    });
    build.stdin.write('\x1a');
    await until(() => [daemon.jvmPid, child].every(isStopped));
    box.write('out/fg', '');
    await until(() => ![daemon.jvmPid, child].some(isStopped));
    box.write('out/go', '');
    t.match((await build).stdout, /BUILD SUCCESSFUL[^]*status 0/);
  });

  t.test('ends though it was stopped when its supervisor was killed', async (t) => {
    const line = `bash -mc 'ant -Dscenario=linger; until [ -e out/fg ]; do sleep 0.1; done; fg'`;
    const started = await linger('script', ['-qec', line, '/dev/null'], { stdio: 'pipe' });
    started.build.stdin.write('\x1a');
    await until(() => isStopped(started.daemon.jvmPid));
    process.kill(started.daemon.pid, 'SIGKILL');
    await ended(t, started);
    box.write('out/fg', '');
    t.match((await started.build).stdout, 'the daemon ended in the middle');
  });

  for (const [name, loop] of Object.entries({
    talks: 'while echo y; do sleep 0.02; done',
    floods: 'exec yes',
  })) {
    t.test(`returns though it leaves a child that ${name}`, async (t) => {
      const start = `(${loop}) >/proc/$PPID/fd/1 2>/dev/null &amp; echo $! >out/talker`;
      buildFile(
        box,
        `<exec executable="sh"><arg value="-c"/><arg value="${start}"/></exec><taskdef name="Scenario" classname="Scenario" classpath="scenarios"/><Scenario name="thread"/>`,
        `${name}.xml`,
      );
      const { stdout } = await box.sh(`ant -f ${name}.xml | grep -a BUILD`);
      const talker = Number(box.read('out/talker'));
      t.match(stdout, 'BUILD SUCCESSFUL');
      t.notMatch(
        (await box.must('ant', ['-Dscenario=look'])).stdout,
        /^y$/m,
        'the next build hears nothing of it',
      );
      t.ok(isRunning(talker) && process.kill(talker), 'it lives, as after a cold build');
    });
  }

  t.test('goes on after a hang-up under nohup', async (t) => {
    const { build } = await linger('nohup', ['ant', '-Dscenario=linger']);
    for (const pid of [build.pid, clientOf(build)]) process.kill(pid, 'SIGHUP');
    setTimeout(() => box.write('out/go', ''), 500);
    t.match(await build, { exitCode: 0, stdout: 'BUILD SUCCESSFUL' });
  });

  t.test('prints its threads at SIGQUIT, and goes on', async (t) => {
    const { build } = await linger('ant', ['-Dscenario=linger']);
    build.stdout.on(
      'data',
      (chunk) => chunk.includes('Scenario.linger') && box.write('out/go', ''),
    );
    build.kill('SIGQUIT');
    t.match(await build, { exitCode: 0, stdout: /Full thread dump[^]*BUILD SUCCESSFUL/ });
  });

  const victims = {
    launcher: [({ build }) => build.pid, { signal: 'SIGKILL' }],
    client: [({ build }) => clientOf(build), { exitCode: 137 }],
    supervisor: [
      ({ daemon }) => daemon.pid,
      { exitCode: 1, stderr: 'the daemon ended in the middle' },
    ],
    JVM: [({ daemon }) => daemon.jvmPid, { exitCode: 137, stderr: 'JVM was ended by SIGKILL' }],
  };
  for (const [name, [pidOf, result]] of Object.entries(victims)) {
    t.test(`ends when its ${name} is killed`, async (t) => {
      const started = await linger('ant', ['-Dscenario=linger']);
      process.kill(pidOf(started), 'SIGKILL');
      t.match(await started.build, result);
      await ended(t, started, ['JVM', 'launcher'].includes(name) ? 'lives' : 'ends');
      t.match(await box.run('ant', ['-Dscenario=look']), { exitCode: 0 }, 'the next build is fine');
    });
  }

  t.test('leaves another build to run cold, and --explain says why', async (t) => {
    const started = await linger('ant', ['-Dscenario=linger']);
    t.match((await box.run('ant', ['--explain'])).stdout, /^Daemon +not used.*busy/m);
    t.match(await box.run('ant', ['-Dscenario=look']), { exitCode: 0 });
    t.match(
      (await box.run('ant', ['--daemon', '-Dscenario=look'])).stderr,
      /not using the daemon.*busy/,
    );
    t.strictSame((await box.must('antkit', ['daemon', 'stop'])).stdout.split('\n').slice(1), [
      `That ended the build that was running in ${box.root}.`,
    ]);
    t.match(
      await started.build,
      { exitCode: 143, stderr: 'this build was ended by antkit daemon stop' },
      'and daemon stop ends it',
    );
    await ended(t, started);
  });
});
