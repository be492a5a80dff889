import t from 'tap';
import { InstallBox } from '../../support/install-box.js';
import { BINARY } from '../../support/sandbox.js';

const box = new InstallBox(t);
const home = box.oldAnt('user/ant');

t.test('install expands a tilde, and says what to do next', async (t) => {
  t.match(await box.run(BINARY, ['install', '--ant-home=~/ant']), {
    stdout: new RegExp(`into ${home} [^]*antkit doctor.*antkit completion`),
    stderr: /^$/,
  });
  t.notOk(box.exists('~'));
});

t.test('with no Java, it ends with a warning', async (t) => {
  t.match(await box.antkit('install', home, [], { env: { PATH: '/nowhere' } }), {
    exitCode: 0,
    stderr: /^antkit: warning: Ant cannot run yet: no Java found/,
  });
});

t.test('a home that only ANT_HOME chose is announced, unless it is the expected one', async (t) => {
  const verify = (ANT_HOME) => box.run(`${home}/bin/antkit`, ['verify'], { env: { ANT_HOME } });
  t.match(
    (await verify(box.oldAnt('other'))).stderr,
    /acting on .*other, which ANT_HOME names, not on/,
  );
  t.equal((await verify(home)).stderr, '');
  const stale = await box.run(BINARY, ['install'], { env: { ANT_HOME: box.path('gone') } });
  t.match(stale.stderr, /acting on .*gone, which ANT_HOME names, though there is no Ant/);
});

t.test('doctor takes --ant-home, and uninstall mentions the cache', async (t) => {
  t.equal(JSON.parse((await box.antkit('doctor', home, ['--json'])).stdout).ant.home, home);
  const cache = box.mkdir('user/.cache/antkit');
  t.match((await box.antkit('uninstall', home)).stdout, `cache is still in ${cache}`);
});
