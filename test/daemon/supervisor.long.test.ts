import fs from 'node:fs';
import net from 'node:net';
import { once } from 'node:events';
import t from 'tap';
import { FRAME, encodeFrame } from '../../src/daemon-link/frames.js';
import { daemonFolder } from '../../src/daemon-link/registry.js';
import { daemonBox, isRunning } from '../support/daemon-box.js';
import { buildFile, echoed } from '../support/java-projects.js';
import { needsRoot } from '../support/needs.js';
import { BINARY } from '../support/sandbox.js';
import { until } from '../support/until.js';

t.test('a daemon', needsRoot('ant', 'strace', 'util-linux'), async (t) => {
  const box = await daemonBox(t);
  const folder = daemonFolder(box.path('user/.cache/antkit'));
  buildFile(box, '<echo>hello</echo>', 'hello.xml');
  const hello = ['-f', box.path('hello.xml')];
  const started = async (options) => {
    await box.must('ant', hello, options);
    return box.latestDaemon();
  };
  const ends = (t, { pid, jvmPid }) =>
    t.resolves(
      until(() => !isRunning(pid) && !isRunning(jvmPid)),
      'it ends',
    );
  const stop = () => box.must('antkit', ['daemon', 'stop']);

  t.test('is off unless asked for, by an rc file or an option', async (t) => {
    const env = { ANTKIT_DAEMON: undefined };
    await box.must('ant', hello, { env });
    await box.must('ant', [...hello, '--no-daemon']);
    t.equal((await box.must('antkit', ['daemon', 'status'])).stdout, 'No daemon is running.');
    await box.must('ant', [...hello, '--daemon'], { env });
    box.write('user/.antrc', 'ANTKIT_DAEMON=on\n');
    await box.must('ant', hello, { env });
    box.write('user/.antrc', '');
    t.match(await box.daemons(), [
      { state: 'idle', builds: 2, folder: box.root, antHome: box.home },
    ]);
    await stop();
  });

  t.test(
    "holds none of the caller's descriptors or the project's files, and no port",
    async (t) => {
      await box.sh(
        'exec 7>seven; ant -lib data.jar -Dscenario=look; ant -lib data.jar -Dscenario=look',
      );
      const { pid, jvmPid, builds } = box.latestDaemon();
      t.equal(builds, 2);
      const held = () =>
        [pid, jvmPid].flatMap((id) =>
          fs
            .readdirSync(`/proc/${id}/fd`)
            .map((fd) =>
              fs.existsSync(`/proc/${id}/fd/${fd}`) ? fs.readlinkSync(`/proc/${id}/fd/${fd}`) : '',
            ),
        );
      const own = [`${box.home}/lib/`, folder];
      t.strictSame(
        held().filter(
          (file) => file.startsWith(box.root) && !own.some((start) => file.startsWith(start)),
        ),
        [],
      );
      const ports = ['tcp', 'tcp6', 'udp', 'udp6']
        .filter((kind) => fs.existsSync(`/proc/net/${kind}`))
        .map((kind) => fs.readFileSync(`/proc/net/${kind}`, 'utf8'))
        .join();
      t.strictSame(
        held().filter(
          (file) => file.startsWith('socket:') && ports.includes(` ${file.slice(8, -1)} `),
        ),
        [],
      );
      await stop();
    },
  );

  t.test('has a warm build start the engine once', async (t) => {
    await started();
    await box.must('strace', ['-f', '-e', 'trace=execve', '-o', 'trace', 'ant', ...hello]);
    t.strictSame(box.read('trace').match(/(?<=execve\("[^"]*\/)(antkit-[\w-]+|java)(?=")/g), [
      BINARY.replace(/.*\//, ''),
    ]);
  });

  t.test('serves only its own account, which must know the secret', async (t) => {
    const { address, builds } = box.latestDaemon();
    const socket = net.connect(`${folder}/${address}`);
    let answer = '';
    socket
      .on('data', (chunk) => (answer += chunk))
      .write(encodeFrame(FRAME.hello, '{"secret":"guess","wish":"stop"}'));
    await once(socket, 'close');
    t.equal(answer, '');

    const other = (...args) =>
      box.run('setpriv', ['--reuid=65534', '--regid=65534', '--clear-groups', ...args]);
    t.match((await other('ls', folder)).stderr, 'Permission denied');
    t.strictSame(echoed(await other('ant', ...hello)), ['hello'], 'another account builds, cold');
    t.match((await other('ant', '--explain')).stdout, 'no private cache folder');
    t.match(await box.daemons(), [{ builds }]);

    fs.chmodSync(folder, 0o755);
    t.match((await box.run('ant', ['--explain'])).stdout, 'is not private');
    await box.must('ant', hello);
    fs.chmodSync(folder, 0o700);
    t.match(await box.daemons(), [{ builds }], 'nor is one in an open folder used');
    await stop();
  });

  t.test('lets twenty builds at once succeed, and ant from ant', async (t) => {
    const results = await Promise.all(Array.from({ length: 20 }, () => box.run('ant', hello)));
    t.strictSame(results.flatMap(echoed), Array(20).fill('hello'));
    t.equal((await box.daemons()).length, 1);
    buildFile(
      box,
      '<exec executable="ant" failonerror="true"><arg line="-f hello.xml"/></exec>',
      'outer.xml',
    );
    t.match(await box.run('ant', ['-f', 'outer.xml']), { exitCode: 0, stdout: '[echo] hello' });
    await stop();
  });

  t.test('that was killed while idle is replaced', async (t) => {
    for (const victim of ['pid', 'jvmPid']) {
      const daemon = await started();
      process.kill(daemon[victim], 'SIGKILL');
      await ends(t, daemon);
      t.hasStrict(await started(), { builds: 1 }, victim);
    }
    await stop();
  });

  t.test('that does not answer stop is killed, but never a stranger with its ids', async (t) => {
    const daemon = await started();
    const stranger = box.run('sleep', ['600']);
    const record = box.read(`${folder}/0.json`);
    process.kill(daemon.pid, 'SIGSTOP');
    fs.linkSync(`${folder}/${daemon.address}`, `${folder}/kept`);
    box.write(
      `${folder}/0.json`,
      JSON.stringify({ ...daemon, pid: stranger.pid, jvmPid: stranger.pid }),
    );
    await stop();
    t.ok(isRunning(stranger.pid) && stranger.kill(), 'the stranger lives');
    box.write(`${folder}/0.json`, record);
    fs.renameSync(`${folder}/kept`, `${folder}/${daemon.address}`);
    await stop();
    await ends(t, daemon);
  });

  t.test('gives way to a cold start that shows why Java fails', async (t) => {
    t.match(await box.run('ant', hello, { env: { ANT_OPTS: '-XX:+NoSuch' } }), {
      exitCode: 1,
      stderr: 'NoSuch',
    });
    t.strictSame(await box.daemons(), []);
  });

  t.test('obeys a policy as a cold build does', async (t) => {
    await started();
    const policy = box.write('ant/antkit/policy.conf', 'format = 1\ndeny = rc, lib\n');
    box.write('user/.antrc', 'exit 3\n');
    t.equal((await box.run('ant', [...hello, '-lib', 'x'])).exitCode, 2);
    t.match((await box.run('ant', hello)).stderr.match(/ignoring.*/g), [/antrc: denied/]);
    t.equal(box.latestDaemon().builds, 2);
    box.write('user/.antrc', '');
    box.write(policy, 'format = 1\ndeny = daemon\n');
    t.match(await box.run('ant', hello), { exitCode: 0, stderr: 'ignoring ANTKIT_DAEMON: denied' });
    t.match(await box.run('ant', [...hello, '--daemon']), {
      exitCode: 2,
      stderr: '--daemon is denied',
    });
    t.equal(box.latestDaemon().builds, 2);
    fs.rmSync(policy);
    await stop();
  });

  t.test('looks at no file while nothing around it changes', async (t) => {
    const { pid } = await started({ cwd: box.mkdir('quiet/project') });
    const trace = `timeout 2 strace -e trace=%file -p ${pid} 2>&1`;
    const traces = await box.sh(
      `sleep 2; ${trace}; echo ===; (sleep 0.5; touch quiet/x) & ${trace}`,
    );
    const [quiet, disturbed] = traces.stdout.split('===');
    t.notMatch(quiet, 'quiet/project');
    t.match(disturbed, 'quiet/project');
    await stop();
  });

  const ENDINGS = {
    'when it has been idle': [{ env: { ANTKIT_DAEMON_IDLE: '1' } }, () => {}],
    "when the project's folder is gone": [
      { cwd: box.mkdir('doomed') },
      () => fs.rmdirSync(box.path('doomed')),
    ],
    'when its own folder is gone': [{}, () => box.remove(folder)],
    'when antkit is upgraded': [{}, () => box.must(BINARY, ['install', '--ant-home', box.home])],
    'when another account uninstalls antkit': [
      {},
      () =>
        box.must(BINARY, ['uninstall', '--ant-home', box.home], {
          env: { HOME: box.mkdir('admin') },
        }),
    ],
  };
  for (const [name, [options, action]] of Object.entries(ENDINGS)) {
    t.test(`ends ${name}`, async (t) => {
      const daemon = await started(options);
      await action();
      await ends(t, daemon);
    });
  }
});
