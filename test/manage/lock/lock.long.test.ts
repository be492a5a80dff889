import fs from 'node:fs';
import t from 'tap';
import { buildFile, echoed, jar } from '../../support/java-projects.js';
import { needsRoot } from '../../support/needs.js';
import { BINARY, DEFAULT_JDK, OLD_ANT, Sandbox, snapshot } from '../../support/sandbox.js';

async function looseHome(t) {
  const box = new Sandbox(t);
  const home = box.stockHome('ant', OLD_ANT);
  await box.must('chmod', ['-R', 'go+w', home]);
  const stock = snapshot(home);
  const antkit = (...args) => box.run(BINARY, args, { env: { ANT_HOME: home } });
  await antkit('install');
  return { box, home, antkit, stock };
}
const writableByOthers = async (box) =>
  (await box.must('find', ['ant', '!', '-type', 'l', '-perm', '/022'])).stdout;

t.test('lock and unlock say what they change, and change nothing the second time', async (t) => {
  const { box, home, antkit } = await looseHome(t);
  const before = snapshot(home);
  t.match(await antkit('lock'), {
    exitCode: 0,
    stderr: /^$/,
    stdout: /^Locked[^]*Tightened the permissions of \d\d[^]*Wrote .*policy.conf[^]*nothing$/,
  });
  t.equal(await writableByOthers(box), '');
  const locked = snapshot(home);
  t.match((await antkit('lock')).stdout, 'already locked; nothing changed');
  t.strictSame(snapshot(home), locked);
  t.match((await antkit('unlock')).stdout, /^Unlocked[^]*Restored the permissions of \d\d/);
  t.strictSame(snapshot(home), before);
  t.match(await antkit('unlock'), { exitCode: 0, stdout: 'not locked' });
});

t.test(
  "options change only their own keys, and an administrator's edits are never lost",
  async (t) => {
    const { box, home, antkit } = await looseHome(t);
    await antkit('lock', '--deny', 'java');
    t.match(
      box.read('ant/antkit/policy.conf'),
      `\njava-home = ${DEFAULT_JDK}\n`,
      'denying java pins the present one',
    );
    t.match(
      (await antkit('lock', '--deny', 'none')).stdout,
      /nothing\n.*pinned to .*--java-home none/,
    );
    t.notMatch((await antkit('lock', '--java-home', 'none')).stdout, 'pinned');
    t.match(box.read('ant/antkit/policy.conf'), '\njava-home =\n');
    fs.appendFileSync(`${home}/antkit/policy.conf`, '# ours\njvm-options = -Dsite\n');
    await antkit('lock', '--deny', 'rc,lib', '--allow-lib', 'ant/etc');
    t.match(
      box.read('ant/antkit/policy.conf'),
      /\ndeny = rc, lib\n[^]*\nallow-lib = etc\n[^]*# ours\njvm-options = -Dsite/,
    );
    t.match((await antkit('unlock')).stdout, 'policy.conf.unlocked');
    t.match(box.read('ant/antkit/policy.conf.unlocked'), '# ours');
  },
);

t.test('bad input changes nothing', async (t) => {
  const { home, antkit } = await looseHome(t);
  const before = snapshot(home);
  t.match(await antkit('lock', '--deny', 'rcs'), { exitCode: 2, stderr: 'The choices are rc,' });
  t.match(await antkit('lock', '--java-home', '/nowhere'), {
    exitCode: 1,
    stderr: 'has no bin/java',
  });
  t.match(await antkit('lock', '--allow-lib', '/nowhere'), { exitCode: 1, stderr: 'not a folder' });
  t.strictSame(snapshot(home), before);
});

t.test('lock records checksums, and warns of what others can still change', async (t) => {
  const { box, antkit } = await looseHome(t);
  fs.chmodSync(box.write('shared/x.jar', ''), 0o666);
  box.link('../../shared/x.jar', 'ant/lib/x.jar');
  fs.chmodSync(box.root, 0o777);
  const { stdout, stderr } = await antkit('lock');
  t.match(stdout, 'Recorded new checksums for lib/x.jar');
  t.match(stderr, `${box.path('shared/x.jar')}, which this Ant uses, is writable by others`);
  t.match(stderr, `${box.root} is writable by others`);
  t.equal((await antkit('verify')).exitCode, 0);
});

t.test('install keeps the lock and the policy, and uninstall undoes it all', async (t) => {
  const { box, home, antkit, stock } = await looseHome(t);
  await antkit('lock', '--deny', 'lib');
  const policy = box.read('ant/antkit/policy.conf');
  box.stockHome('newer', OLD_ANT);
  for (const name of ['bin/ant', 'bin/runant.pl', 'README'])
    fs.appendFileSync(box.path('newer', name), '# newer\n');
  t.equal((await antkit('install', '--from', 'newer')).exitCode, 0);
  t.strictSame([box.read('ant/antkit/policy.conf'), await writableByOthers(box)], [policy, '']);
  t.equal(fs.statSync(`${home}/antkit/stock/ant`).mode & 0o777, 0o600);
  t.equal((await box.run(`${home}/bin/ant`, ['-lib', 'x'])).exitCode, 2);
  t.equal((await antkit('uninstall')).exitCode, 0);
  t.strictSame(snapshot(home), stock);
});

t.test('many accounts share a locked, read-only home', needsRoot('util-linux'), async (t) => {
  const { box, home, antkit } = await looseHome(t);
  await antkit('lock', '--deny', 'classpath');
  // Real accounts, in a passwd file that only this test's mount namespace sees. "carol" has no home.
  const accounts = { alice: 61001, bob: 61002, carol: 61003 };
  const lines = Object.entries(accounts).map(
    ([name, id]) => `${name}:x:${id}:${id}::${box.path(name)}:/bin/sh\n`,
  );
  box.write('passwd', fs.readFileSync('/etc/passwd', 'utf8') + lines.join(''));
  for (const name of ['alice', 'bob']) {
    await jar(box, `${name}/.ant/lib/own.jar`, { 'own.properties': `own=${name}` });
    await box.must('chown', ['-R', `${accounts[name]}`, name]);
  }
  fs.chmodSync(box.mkdir('tmp'), 0o1777);
  const as = (name, ...command) => {
    const script = `mount --bind passwd /etc/passwd && mount --bind -o ro ant ant &&
      exec setpriv --reuid ${accounts[name]} --regid ${accounts[name]} --clear-groups "$@"`;
    const env = { HOME: box.path(name), TMPDIR: box.path('tmp'), ANTKIT_TUNING: 'on' };
    return box.run('unshare', ['-m', 'sh', '-c', script, 'sh', ...command], { env });
  };
  buildFile(box, '<property resource="own.properties"/><echo>${user.name} ${own}</echo>');

  const before = snapshot(home);
  const names = Array.from({ length: 20 }, (_, index) => Object.keys(accounts)[index % 3]);
  const results = await Promise.all(names.map((name) => as(name, `${home}/bin/ant`)));
  t.strictSame(
    results.map((result) => [echoed(result)[0], result.stderr]),
    names.map((name) => [name === 'carol' ? 'carol ${own}' : `${name} ${name}`, '']),
  );
  t.strictSame(
    [snapshot(home), fs.readdirSync(box.path('tmp')), box.exists('carol')],
    [before, [], false],
  );

  t.match(await as('alice', 'sh', `${home}/antkit/stock/ant`), {
    failed: true,
    stderr: 'Permission denied',
  });
  t.match(JSON.parse((await as('carol', `${home}/bin/antkit`, 'verify', '--json')).stdout), {
    ok: true,
  });
  t.match(await as('bob', `${home}/bin/antkit`, 'unlock'), {
    exitCode: 1,
    stderr: /^antkit: cannot use/,
  });
});
