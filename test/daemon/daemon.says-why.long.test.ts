// The user can learn whether a build is warm and why not, and a daemon that does not help steps aside.
import fs from 'node:fs';
import t from 'tap';
import { daemonBox, isRunning } from '../support/daemon-box.js';
import { buildFile, compile } from '../support/java-projects.js';
import { needs } from '../support/needs.js';
import { OLD_ANT, SHELLS } from '../support/sandbox.js';
import { until } from '../support/until.js';

const THREAD = 'a task left a thread running \\("Thread-0"\\)';
const notices = ({ stdout, stderr }) => `${stdout}\n${stderr}`.match(/^antkit: [^\r\n]*/gm) ?? [];

t.test('a daemon', needs('ant', 'bsdutils', 'strace', 'openssh-client', ...SHELLS), async (t) => {
  const box = await daemonBox(t);
  box.env.SHELL = '/bin/sh';
  const onTerminal = (line) => box.run('script', ['-qec', line, '/dev/null']);
  const status = async () => (await box.must('antkit', ['daemon', 'status'])).stdout;
  const explained = async (...args) =>
    JSON.parse((await box.must('ant', ['--explain=json', ...args])).stdout).daemon;
  t.afterEach(() => box.must('antkit', ['daemon', 'stop']));

  t.test('says whether the next build will be warm', async (t) => {
    const everywhere = async (name, warm, words) => {
      t.match(await explained(), { used: true, warm, whyNotWarm: warm ? null : words }, name);
      t.match((await box.run('ant', ['--explain'])).stdout, words, `${name}: --explain`);
      t.match((await box.run('antkit', ['doctor'])).stdout, words, `${name}: doctor`);
    };
    await everywhere('before any', false, /starts a new daemon for this folder/);
    t.strictSame(notices(await box.must('ant', ['-Dscenario=look'])), [], 'a log gets no line');
    await everywhere('after one', true, /Daemon +used, and warm/);
    t.match(await status(), /It serves this shell.\nThe next build will be warm.$/);
    await box.must('ant', ['-Dscenario=thread']);
    await everywhere('after a restart', false, new RegExp(`its JVM is new, because ${THREAD}`));
    t.match(await status(), new RegExp(`will not be warm.*${THREAD}`));
    t.match(await box.daemons(), [{ warm: false, whyNotWarm: new RegExp(THREAD) }]);
  });

  t.test('says which of two serves this shell, as --explain and doctor do', async (t) => {
    const shells = { plain: '', 'another zone': 'export TZ=Asia/Tokyo;' };
    const json = async (line) => JSON.parse((await box.sh(line)).stdout);
    const answers = async (start) => {
      const { daemons, nextBuild } = await json(`${start} antkit daemon status --json`);
      const { needsOption, ...next } = nextBuild;
      t.notOk(needsOption, `${start} the variable is enough`);
      for (const command of ['ant --explain=json', 'antkit doctor --json'])
        t.strictSame((await json(`${start} ${command}`)).daemon, next, `${start} ${command}`);
      return { next, serving: daemons.filter((one) => one.servesThisShell).map(({ pid }) => pid) };
    };
    for (const start of Object.values(shells)) await box.sh(`${start} ant -Dscenario=look`);
    const pids = new Set();
    for (const [name, start] of Object.entries(shells)) {
      const { next, serving } = await answers(start);
      t.strictSame([next.warm, serving], [true, [next.pid]], name);
      pids.add(next.pid);
    }
    t.equal(pids.size, 2, 'each has its own');
    t.match(await status(), 'It serves other calls, and is warm.');
    t.hasStrict(
      await answers('ulimit -S -n 200;'),
      { next: { warm: false, pid: null } },
      'a shell with another limit has none',
    );
    t.match(
      (await box.must('antkit', ['daemon', 'status'], { env: { ANTKIT_DAEMON: undefined } }))
        .stdout,
      'With --daemon, the next build will be warm.',
    );
  });

  t.test('runs cold only for the targets that can ask for a password', async (t) => {
    const ask = '<input addproperty="p"><handler type="secure"/></input>';
    box.write(
      'asks/deploy.xml',
      `<project name="d"><target name="deploy">${ask}</target></project>`,
    );
    const write = (usual) =>
      box.write(
        'asks/build.xml',
        `<project default="${usual}"><import file="deploy.xml"/><target name="jar"/></project>`,
      );
    const said = async (line) => (await box.sh(line, { cwd: 'asks' })).stdout;
    const commands = ['antkit daemon status', 'ant --explain', 'antkit doctor'];
    write('jar');
    await said('ant');
    for (const command of commands) t.match(await said(command), /(be|and) warm/, command);
    t.match(await said('ant --explain deploy'), /not used.*secure input handler/);
    write('deploy');
    for (const command of commands) t.match(await said(command), 'secure input handler', command);
  });

  t.test('names --no-daemon when a build fails for want of the terminal', async (t) => {
    await box.must('ssh-keygen', ['-q', '-t', 'ed25519', '-N', 'open sesame', '-f', 'key']);
    const keygen = (more) =>
      `<exec executable="ssh-keygen" failonerror="true" ${more}><arg line="-y -f key"/></exec>`;
    buildFile(box, keygen(''), 'key.xml');
    buildFile(box, keygen('outputproperty="said"'), 'quiet-key.xml');
    for (const file of ['key.xml', 'quiet-key.xml']) {
      const failed = await onTerminal(`ant -f ${file}`);
      t.match([failed.exitCode, notices(failed).at(-1)], [1, /--no-daemon/], file);
    }
    t.strictSame(notices(await onTerminal('ant -Dscenario=fail')), [], 'not for another failure');
    t.strictSame(
      notices(await box.run('setsid', ['-w', 'ant', '-f', 'key.xml'])),
      [],
      'nor where a cold build would have no terminal either',
    );
  });

  t.test('replaces a JVM that it finds unfit between builds, and logs why', async (t) => {
    const env = { ANT_OPTS: '--add-opens jdk.jartool/sun.tools.jar=ALL-UNNAMED' };
    const reasons = {
      keepJar: /a task left .*data.jar.* open/,
      spoilMessages: /could not put Java's settings back/,
    };
    for (const [scenario, reason] of Object.entries(reasons)) {
      await box.must('ant', [`-Dscenario=${scenario}`], { env });
      await until(() => reason.test(box.latestDaemon().lastRestart));
      t.match((await box.must('antkit', ['daemon', 'log'])).stdout, reason, scenario);
      t.match(
        await box.run('ant', ['-Dscenario=look'], { env }),
        { exitCode: 0, stderr: /^Picked up.*$/ },
        `${scenario}: the next build is not blamed`,
      );
      t.hasStrict(box.latestDaemon(), { jvmBuilds: 1 }, `${scenario}: it had a new JVM`);
    }
  });

  t.test('says that it is new, and what differs, on a terminal', async (t) => {
    const line = 'ant -q -Dscenario=soil';
    const session = await onTerminal(
      `${line}; ${line}; FOO=hunter2 ${line}; ${line} | cat; TZ=hunter2 ant --explain; TZ=hunter2 ${line}`,
    );
    const differs = 'antkit: started a new daemon, as this call differs from the running one in';
    t.strictSame(notices(session), [
      'antkit: started a new daemon for this folder.',
      `${differs} TZ.`,
    ]);
    t.match(session.stdout, /^Daemon +used, but not warm.* in TZ/m);
    t.notMatch(session.stdout, 'hunter2');
  });

  t.test('keeps a log, with no value of a variable and no output', async (t) => {
    for (const scenario of ['look', 'thread'])
      await box.must('ant', [`-Dscenario=${scenario}`], { env: { FOO: 'hunter2' } });
    const { pid } = box.latestDaemon();
    await box.must('antkit', ['daemon', 'stop']);
    const { stdout } = await box.must('antkit', ['daemon', 'log']);
    const events = stdout
      .split('\n')
      .flatMap((line) => line.split(` [${pid}] ${box.root}: `)[1] ?? []);
    t.match(
      [...events, 'end'],
      [
        /^started, with /,
        /^build 1 ended with status 0 after \d+ ms$/,
        /^build 2 ended/,
        new RegExp(`^starts a new JVM, because ${THREAD}`),
        /^ends, for antkit daemon stop$/,
        /^end$/,
      ],
    );
    t.notMatch(stdout, /hunter2|BUILD/);
  });

  t.test('gives a native library the real variables, and warns where it could not', async (t) => {
    const library = `${box.mkdir('native')}/libplain.so`;
    fs.copyFileSync(`${box.env.JAVA_HOME}/lib/libjaas.so`, library);
    await compile(
      box,
      OLD_ANT,
      'Load',
      `public class Load { public void execute() { System.load("${library}"); } }`,
    );
    buildFile(
      box,
      '<taskdef name="load" classname="Load" classpath="classes"/><load/>',
      'load.xml',
    );
    const load = () => box.must('ant', ['-f', 'load.xml'], { env: { FOO: 'mine' } });
    await box.must('ant', ['-Dscenario=look']);
    t.match(notices(await load()), [/native library.*Run the build again/]);
    t.strictSame(notices(await load()), []);
    await until(() => isRunning(box.latestDaemon().jvmPid));
    t.match(fs.readFileSync(`/proc/${box.latestDaemon().jvmPid}/environ`, 'utf8'), 'FOO=mine');
    await box.must('antkit', ['daemon', 'stop']);
    box.remove('user/.cache/antkit/daemons/history');
  });

  t.test('that was asked for by --daemon says why it is not used, once', async (t) => {
    const cases = {
      'ANT_OPTS=-verbose:jni ant': /-verbose:jni needs a JVM/,
      'ulimit -t 600; ant': /ulimit -t/,
      'XDG_CACHE_HOME=/dev/null/cache ant': /no private cache folder/,
      'ant <&-': /standard input is closed/,
    };
    for (const [start, reason] of Object.entries(cases)) {
      const result = await box.sh(`${start} -Dscenario=soil --daemon`);
      t.match([result.exitCode, ...notices(result), 'end'], [0, reason, 'end'], start);
      t.strictSame(notices(await box.sh(`${start} -Dscenario=soil`)), [], 'the variable is quiet');
    }
    t.strictSame(await box.daemons(), []);
  });

  t.test("gives way to the command line, with the manual's rc line", async (t) => {
    const manual = fs.readFileSync(new URL('../../docs/guides/daemon.md', import.meta.url), 'utf8');
    await box.sh(/^echo .*antrc/m.exec(manual)[0]);
    await box.must('ant', ['-Dscenario=soil'], { env: { ANTKIT_DAEMON: 'off' } });
    t.strictSame(await box.daemons(), []);
    await box.must('ant', ['-Dscenario=soil'], { env: { ANTKIT_DAEMON: undefined } });
    t.match(await box.daemons(), [{ builds: 1 }]);
    box.write('user/.antrc', '');
  });

  t.test('steps aside for a build that keeps ending its JVM', async (t) => {
    const targets = ['thread', 'soil'].map(
      (name) => `<target name="${name}" depends="main"><Scenario name="${name}"/></target>`,
    );
    const write = (comment) =>
      buildFile(
        box,
        `<taskdef name="Scenario" classname="Scenario" classpath="scenarios"/><!--${comment}-->`,
        'two.xml',
        targets.join(''),
      );
    const args = ['-f', 'two.xml', 'thread'];
    const isServed = async (run = () => box.must('ant', args)) => {
      const before = box.latestDaemon()?.builds ?? 0;
      await run();
      return box.latestDaemon().builds > before;
    };
    write('');
    const served = [];
    while (served.length < 5) served.push(await isServed());
    t.strictSame(served, [true, true, true, false, false]);
    t.ok(await isServed(() => box.must('ant', ['-f', 'two.xml', 'soil'])), 'but not for others');

    const reason = new RegExp(`keeps ending its JVM, because ${THREAD}`);
    t.match(await explained(...args), { used: false, reason });
    t.match(notices(await box.must('ant', [...args, '--daemon'])), [reason]);
    t.match(notices(await onTerminal(`ant ${args.join(' ')}`)), [reason]);
    t.strictSame(notices(await box.must('ant', args)), [], 'a log gets no line');
    for (const said of [await status(), (await box.run('antkit', ['doctor'])).stdout])
      t.match(said, new RegExp(`"thread" runs cold for 15 more minutes.*${THREAD}`), said);

    for (const name of SHELLS) {
      const trace = ['-f', '-e', 'trace=execve', '-o', 'trace', box.shell(name), 'ant/bin/ant'];
      await box.must('strace', ['--seccomp-bpf', ...trace, ...args]);
      t.strictSame(
        box.read('trace').match(/launch-sh[\w-]*/g),
        ['launch-sh'],
        `no client in ${name}`,
      );
    }

    write('mended');
    t.ok(await isServed(), 'it tries again when the build file changes');
    t.notOk(await isServed(), 'but only once');
    const folder = 'user/.cache/antkit/daemons/history';
    const file = `${folder}/${fs.readdirSync(box.path(folder))[0]}`;
    box.write(file, box.read(file).replace(/"lastMs":\d+/g, `"lastMs":${Date.now() - 901_000}`));
    t.ok(await isServed(), 'and after a quarter of an hour');
    await box.must('antkit', ['daemon', 'stop']);
    t.ok(await isServed(), 'and after daemon stop');
  });
});
