import fs from 'node:fs';
import net from 'node:net';
import { once } from 'node:events';
import t from 'tap';
import { FRAME, encodeFrame, encodeHello, frameReader } from '../../src/daemon-link/frames.js';
import { daemonFolder } from '../../src/daemon-link/registry.js';
import { daemonBox, isRunning } from '../support/daemon-box.js';
import { buildFile, compile, echoed } from '../support/java-projects.js';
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

  t.test('serves a build that it has accepted, though a stray child writes', async (t) => {
    const child = '(while [ ! -e go ]; do sleep 0.05; done; echo stray; touch written) &';
    const source = `public class Stray extends org.apache.tools.ant.Task { public void execute() {
      try { new ProcessBuilder("sh", "-c", "${child}").inheritIO().start().waitFor(); }
      catch (Exception failure) { throw new RuntimeException(failure); } } }`;
    const classes = await compile(box, box.home, 'Stray', source, 'stray');
    buildFile(
      box,
      `<taskdef name="stray" classname="Stray" classpath="${classes}"/><stray/>`,
      'stray.xml',
    );
    await box.must('ant', ['-f', 'stray.xml']);
    const { address, secret, jvmPid } = box.latestDaemon();

    const frames = [];
    const socket = net.connect(`${folder}/${address}`);
    socket.on(
      'data',
      frameReader(({ type, payload }) => void frames.push([type, String(payload)])),
    );
    socket.write(encodeHello({ secret, command: 'build' }));
    await until(() => frames.length > 0);
    box.write('go', '');
    await until(() => box.exists('written'));
    // The supervisor has then heard the child, as it has had to wake up for this.
    await once(
      net.connect(`${folder}/${address}`).end(encodeHello({ secret, command: 'nothing' })),
      'data',
    );
    t.ok(isRunning(jvmPid), 'the JVM is kept for that build');
    const request = { launcherArguments: hello, environment: {}, outputTraits: '' };
    socket.write(encodeFrame(FRAME.build, JSON.stringify(request)));
    await once(socket, 'close');
    t.strictSame(frames.at(-1), [FRAME.done, '0']);
    t.match(frames.join(), 'hello');
    t.notMatch(frames.join(), 'stray');
    await until(() => !isRunning(jvmPid));
    t.match(await started(), { lastRestart: 'a task left running wrote to its output' });
    await stop();
  });

  t.test('does not take a soft reference that has aged for a lack of memory', async (t) => {
    const source = `public class Collect { public void execute() throws Exception {
      for (int round = 0; round < 3; round++) { System.gc(); Thread.sleep(300); } } }`;
    const classes = await compile(box, box.home, 'Collect', source, 'collect');
    buildFile(
      box,
      `<taskdef name="collect" classname="Collect" classpath="${classes}"/><collect/>`,
      'collect.xml',
    );
    const env = { ANT_OPTS: '-XX:SoftRefLRUPolicyMSPerMB=0' };
    const { jvmPid } = await started({ env });
    await box.must('ant', ['-f', 'collect.xml'], { env });
    t.hasStrict(await started({ env }), { jvmPid, builds: 3 });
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
