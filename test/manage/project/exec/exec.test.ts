import t from 'tap';
import { assertRefused } from '../../../support/install-box.js';
import { BINARY } from '../../../support/sandbox.js';
import { needsTeamProject, teamProject } from '../../../support/team-project.js';
import { until } from '../../../support/until.js';

t.test('antkit exec', needsTeamProject(), async (t) => {
  const { box, conf, releaseJdk, home } = await teamProject(t);
  await releaseJdk('21.0.9+10');
  conf(['java = 21'], '1.8.4');

  for (const [name, antkit] of Object.entries({
    installed: `${home}/bin/antkit`,
    'the binary alone': BINARY,
  })) {
    const exec = (args, options) => box.run(antkit, ['exec', ...args], { cwd: 'p', ...options });

    t.test(`${name}: it fetches the pins, and the command finds them`, async (t) => {
      box.remove('user/.cache');
      const script = 'command -v java; echo "$JAVA_HOME"; echo "$ANT_HOME"; ant -version';
      const { stdout, stderr } = await exec(['sh', '-c', script]);
      t.match(
        stdout,
        /^(\S+jdks.temurin-21\S+)\/bin\/java\n\1\n\S+ants.1.8.4\S+\n[^]* version 1.8.4 /,
      );
      t.match(stderr, /Downloading/, 'its own messages stay out of stdout');
      t.match((await exec(['java', '-version'])).stderr, 'version "21');
    });

    t.test(`${name}: arguments, input, variables and status pass unchanged`, async (t) => {
      const words = ['--help', '--version', '', ' a  $(b) "é" *', '--'];
      t.equal(
        (await exec(['printf', '[%s]', ...words])).stdout,
        words.map((word) => `[${word}]`).join(''),
      );
      t.match(await exec(['sh', '-c', 'cat; exit 7'], { input: 'typed' }), {
        exitCode: 7,
        stdout: 'typed',
      });
      const env = { NODE_OPTIONS: '--max-old-space-size=99' };
      const others = ({ stdout }) =>
        stdout
          .split('\n')
          .filter((line) => !/^(JAVA_HOME|ANT_HOME|PATH|PWD|_)=/.test(line))
          .sort();
      t.strictSame(others(await exec(['env'], { env })), others(await box.run('env', [], { env })));
    });

    t.test(`${name}: a signal reaches the command`, async (t) => {
      box.remove('p/started');
      const running = exec([
        'sh',
        '-c',
        'trap "exit 9" TERM; : >started; while :; do sleep 0.1; done',
      ]);
      await until(() => box.exists('p/started'));
      process.kill(running.pid, 'SIGTERM');
      t.equal((await running).exitCode, 9);
    });

    t.test(`${name}: a command that cannot run gets the status that a shell gives`, async (t) => {
      assertRefused(
        t,
        await exec(['no-such']),
        /cannot run no-such: there is no such program/,
        127,
      );
      assertRefused(t, await exec(['./build.xml']), /not an executable file/, 126);
      assertRefused(t, await exec([]), /command/, 2);
    });
  }
});
