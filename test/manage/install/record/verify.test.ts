import { hash } from 'node:crypto';
import fs from 'node:fs';
import t from 'tap';
import { InstallBox } from '../../../support/install-box.js';
import { needsRoot } from '../../../support/needs.js';
import { DEBIAN_ANT, snapshot } from '../../../support/sandbox.js';

t.test('verify names what was changed, removed and added', async (t) => {
  const box = new InstallBox(t);
  const home = box.oldAnt('ant');
  await box.install('ant');
  t.equal((await box.antkit('verify', 'ant')).exitCode, 0);

  const { atime, mtime } = fs.statSync(`${home}/lib/ant.jar`);
  box.write('ant/lib/ant.jar', fs.readFileSync(`${home}/lib/ant.jar`).reverse());
  fs.utimesSync(`${home}/lib/ant.jar`, atime, mtime);
  fs.rmSync(`${home}/bin/antRun`);
  box.write('ant/lib/deep/extra.jar', '');
  box.link('nowhere', 'ant/antkit/engine/.hidden');
  box.write('ant/README', 'not watched');

  t.match(await box.antkit('verify', 'ant'), {
    exitCode: 1,
    stdout: /^changed +lib\/ant.jar\nremoved +bin\/antRun\nadded +antkit\/engine\/.hidden\n/,
  });
  const json = await box.antkit('verify', 'ant', ['--json']);
  t.equal(json.exitCode, 1);
  t.hasStrict(JSON.parse(json.stdout), { format: 1, home, ok: false, unfinished: false });
  t.strictSame(JSON.parse(json.stdout).added, ['antkit/engine/.hidden', 'lib/deep/extra.jar']);

  t.match(await box.antkit('install', 'ant'), {
    exitCode: 1,
    stderr: /ant.jar is damaged[^]*--ant-version 1.8.4/,
  });
  box.write('ant/lib/ant.jar', fs.readFileSync(`${DEBIAN_ANT}/lib/ant.jar`));
  const optional = fs.readFileSync(`${home}/lib/ant-jmf.jar`);
  box.write('ant/lib/ant-jmf.jar', Buffer.from(optional).fill(0, 2000, 2100));
  for (const command of ['install', 'lock']) {
    const { stderr } = await box.antkit(command, 'ant');
    t.match(
      stderr,
      'lib/ant-jmf.jar is damaged, so it is not recorded',
      `${command} sees damage in the middle`,
    );
    if (command === 'install')
      t.match(stderr, /verify now accepts .*lib\/ant.jar/, 'but accepts a sound jar');
    t.match(
      (await box.antkit('verify', 'ant')).stdout,
      /^changed +lib.ant-jmf.jar\n\//,
      `after ${command}`,
    );
  }
  box.write('ant/lib/ant-jmf.jar', optional);
  t.equal((await box.antkit('verify', 'ant')).exitCode, 0);

  fs.writeFileSync(Buffer.from(`${home}/lib/caf\xe9.jar`, 'latin1'), '');
  t.match(await box.antkit('verify', 'ant'), { exitCode: 1, stdout: /^added +lib\/caf/ });
});

t.test(
  'an unprivileged account can verify, but not install',
  needsRoot('util-linux'),
  async (t) => {
    const box = new InstallBox(t);
    const home = box.oldAnt('ant');
    await box.install('ant');
    const asNobody = (...args) =>
      box.run('setpriv', [
        '--reuid=65534',
        '--regid=65534',
        '--clear-groups',
        `${home}/bin/antkit`,
        ...args,
      ]);
    const before = snapshot(box.root);
    t.equal((await asNobody('verify')).exitCode, 0);
    t.match(await asNobody('install'), { exitCode: 1, stderr: /antkit: permission denied/ });
    t.strictSame(snapshot(box.root), before);

    fs.chmodSync(`${home}/lib/ant.jar`, 0o600);
    const report = JSON.parse((await asNobody('verify', '--json')).stdout);
    t.strictSame([report.ok, report.changed, report.unreadable], [false, [], ['lib/ant.jar']]);
  },
);

t.test('in a locked home, verify fails when builds would stop or others can write', async (t) => {
  const box = new InstallBox(t);
  const home = box.oldAnt('ant');
  await box.install('ant');
  await box.antkit('lock', 'ant');
  const verify = async () => {
    const { stdout, exitCode } = await box.antkit('verify', 'ant', ['--json']);
    return { ...JSON.parse(stdout), exitCode };
  };
  const [policy, deployed] = ['antkit/policy.conf', 'format = 1\ndeny = lib\n'];
  const faults = {
    [`rm ${policy}`]: /policy.conf is missing/,
    [`echo nonsense >>${policy}`]: /policy.conf:3: /,
    [`echo java-home = /gone >>${policy}`]: /pins Java to .gone/,
    [`chmod 600 ${policy}`]: /not every user can read or run "antkit.policy.conf"/,
    'chmod 644 bin/ant': /not every user can read or run "bin.ant"/,
    'chmod 777 lib': /others can write to "lib"/,
  };
  for (const [command, problem] of Object.entries(faults)) {
    box.write(`ant/${policy}`, deployed);
    await box.must('sh', ['-c', command], { cwd: home });
    t.match(await verify(), { exitCode: 1, ok: false, problems: [problem] }, command);
    box.write(`ant/${policy}`, deployed);
    await box.must('chmod', ['755', policy, 'bin/ant', 'lib'], { cwd: home });
  }
  const healthy = { exitCode: 0, ok: true, locked: true, policyDigest: hash('sha256', deployed) };
  t.hasStrict(await verify(), healthy, 'a deployed policy is no failure, and its digest is given');
});
