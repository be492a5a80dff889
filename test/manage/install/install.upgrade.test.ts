import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import t from 'tap';
import { InstallBox } from '../../support/install-box.js';
import { needs } from '../../support/needs.js';
import { BINARY, snapshot } from '../../support/sandbox.js';

const NEEDS = needs('ant', 'zip');

t.test("an upgrade keeps the user's files, and uninstall undoes it too", NEEDS, async (t) => {
  const box = new InstallBox(t);
  const home = box.oldAnt('ant');
  box.write('ant/lib/ant-contrib.jar', fs.readFileSync(`${home}/lib/ant-jmf.jar`));
  const before = snapshot(home);
  await box.install('ant');
  box.write('ant/antkit/policy.conf', 'format = 1');
  await box.pack(box.newAnt('apache-ant'), 'new.zip');

  t.match((await box.install('ant', '--from', 'new.zip')).stdout, /replaces Ant 1.8.4/);
  t.equal(await box.builtBy('ant'), '1.10');
  t.strictSame(fs.readdirSync(`${home}/lib`), ['ant-contrib.jar', 'ant-launcher.jar', 'ant.jar']);
  t.equal(box.read('ant/antkit/stock/ant'), box.read('apache-ant/bin/ant'));
  t.equal(box.read('ant/antkit/policy.conf'), 'format = 1');
  t.equal((await box.antkit('verify', 'ant')).exitCode, 0);

  fs.rmSync(`${home}/antkit/policy.conf`);
  await box.install('ant', '--from', box.oldAnt('old'));
  await box.install('ant', '--from', 'new.zip');
  await box.antkit('uninstall', 'ant');
  t.strictSame(snapshot(home), before);
});

t.test('a home that started empty is left as the stock Ant last installed', NEEDS, async (t) => {
  const box = new InstallBox(t);
  await box.install('ant', '--from', box.oldAnt('old'));
  box.write('ant/lib/ant-jmf.jar', 'patched');
  const { stderr } = await box.install('ant', '--from', box.newAnt('new'));
  t.match(stderr, /ant-jmf.jar was not as antkit left it/);
  await box.antkit('uninstall', 'ant');
  t.equal(box.read('ant/antkit/displaced/lib/ant-jmf.jar'), 'patched');
  fs.rmSync(box.path('ant/antkit'), { recursive: true });
  t.strictSame(snapshot(box.path('ant')), snapshot(box.path('new')));
});

t.test('--from takes a packaged Ant, or one that has antkit in it', NEEDS, async (t) => {
  const box = new InstallBox(t);
  await box.install('first', '--from', '/usr/share/ant');
  await box.install('second', '--from', 'first');
  t.notOk(fs.lstatSync(box.path('second/lib/ant.jar')).isSymbolicLink());
  t.equal(box.read('second/antkit/stock/ant'), box.read('/usr/share/ant/bin/ant'));
  t.equal(await box.builtBy('second'), '1.10');
});

t.test('with no home named, it says which it picks, and all can read it', async (t) => {
  const box = new InstallBox(t);
  const strict = [
    '-c',
    'umask 077; exec "$@"',
    'sh',
    BINARY,
    'install',
    '--from',
    box.oldAnt('old'),
  ];
  const { stdout } = await box.must('sh', strict);
  const home = box.path('user/.local/share/antkit/ant');
  t.match(stdout, `so using ${home}`);
  t.match(stdout, `export PATH=${home}/bin:`);
  const modes = Object.values(snapshot(box.path('user'))).map((entry) => entry.split(' ')[0]);
  t.strictSame([...new Set(modes)].sort(), ['100644', '100755', '40755']);
  t.match(await box.run(BINARY, ['verify']), { exitCode: 0, stdout: home });
});

t.test('a running build survives an upgrade of both Ant and antkit', NEEDS, async (t) => {
  const box = new InstallBox(t);
  await box.install('ant', '--from', box.oldAnt('old'));
  box.write(
    'long.xml',
    `<project default="a"><target name="a">
      <touch file="started"/>
      <waitfor maxwait="2" maxwaitunit="minute"><available file="upgraded"/></waitfor>
      <jar destfile="out.jar" basedir="old/bin"/><checksum file="out.jar"/>
    </target></project>`,
  );
  let hasEnded = false;
  const build = box
    .run(box.path('ant/bin/ant'), ['-f', 'long.xml'])
    .finally(() => (hasEnded = true));
  while (!box.exists('started') && !hasEnded) await sleep(50);
  await box.install('ant', '--from', box.newAnt('new'));
  box.write('upgraded', '');
  t.match(await build, { exitCode: 0, stdout: /Building jar/ });
});
