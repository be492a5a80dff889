// What antkit 0.1.0 stored must keep working. The fixture's README says how it was made.
import fs from 'node:fs';
import t from 'tap';
import { VERSION } from '../../../src/base/home/version.js';
import { InstallBox } from '../../support/install-box.js';
import { BINARY, FIXTURES, OLD_ANT, snapshot } from '../../support/sandbox.js';

const RELEASED = `${FIXTURES}/released-0.1.0`;

function releasedHome(t) {
  const box = new InstallBox(t);
  const home = box.oldAnt('ant');
  fs.chmodSync(`${home}/lib`, 0o777);
  const stock = snapshot(home);
  fs.chmodSync(`${home}/lib`, 0o755);
  const stored = (name) => fs.readFileSync(`${RELEASED}/${name}.stored`);
  for (const name of ['receipt.json', 'lock.json', 'policy.conf'])
    box.write(`ant/antkit/${name}`, stored(name));
  for (const name of ['ant', 'antkit']) box.write(`ant/bin/${name}`, stored(name), 0o755);
  box.write('ant/antkit/stock/ant', fs.readFileSync(`${OLD_ANT}/bin/ant`), 0o600);
  box.write('ant/antkit/engine/antkit-linux-x64', '', 0o755);
  box.write('user/.profile', stored('profile').toString().replaceAll('/opt/ant', home));
  return { box, home, stock };
}

t.test('it verifies, and uninstalls exactly', async (t) => {
  const { box, home, stock } = releasedHome(t);
  const verified = JSON.parse((await box.antkit('verify', 'ant', ['--json'])).stdout);
  t.hasStrict(verified, { ok: true, locked: true, antkitVersion: '0.1.0' });
  t.equal((await box.antkit('uninstall', 'ant')).exitCode, 0);
  t.strictSame(snapshot(home), stock);
  t.notOk(box.exists('user/.profile'), 'its line on PATH goes too');
});

t.test('it upgrades, keeps its lock and policy, and then uninstalls exactly', async (t) => {
  const { box, home, stock } = releasedHome(t);
  const policy = box.read('ant/antkit/policy.conf');
  await box.must(BINARY, ['install', '--ant-home', home, '--modify-path']);
  const verified = JSON.parse((await box.antkit('verify', 'ant', ['--json'])).stdout);
  t.hasStrict(verified, { ok: true, locked: true, antkitVersion: VERSION });
  t.equal(box.read('ant/antkit/policy.conf'), policy);
  t.equal(
    box.read('user/.profile').match(/added by antkit/g).length,
    1,
    'its line on PATH is replaced',
  );
  t.equal(await box.builtBy('ant'), '1.8');
  t.equal(
    (await box.run(`${home}/bin/ant`, ['-lib', 'x'])).exitCode,
    2,
    'the policy still denies -lib',
  );
  t.equal((await box.antkit('uninstall', 'ant')).exitCode, 0);
  t.strictSame(snapshot(home), stock);
});
