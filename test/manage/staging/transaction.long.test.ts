import fs from 'node:fs';
import t from 'tap';
import { InstallBox } from '../../support/install-box.js';
import { serve } from '../../support/loopback.js';
import { needs, needsRoot } from '../../support/needs.js';
import { BINARY, snapshot } from '../../support/sandbox.js';

const CALLS = { rename: '/^rename', unlink: '/^unlink' };

/** Runs antkit, and has it killed as it is about to make its nth call of that kind. */
async function wasKilledAt(box, call, nth, args) {
  const inject = `inject=${CALLS[call]}:signal=KILL:when=${nth}`;
  const { signal } = await box.run('strace', ['-o', '/dev/null', '-e', inject, BINARY, ...args]);
  return signal === 'SIGKILL';
}

t.test('killed at each rename of an upgrade', needs('ant', 'strace'), async (t) => {
  const box = new InstallBox(t);
  const args = ['install', '--ant-home', 'ant', '--from', box.newAnt('new')];
  const stock = snapshot(box.oldAnt('ant'));
  await box.must(BINARY, args);
  const upgraded = Object.keys(snapshot(box.path('ant')));
  await box.antkit('uninstall', 'ant');

  let nth = 1;
  for (; await wasKilledAt(box, 'rename', nth, args); nth++) {
    t.match(await box.builtBy('ant'), /^1\.(8|10)$/, `builds run after a kill at rename ${nth}`);
    // Once the journal is written, an install that asks for no upgrade finishes that one.
    await box.must(BINARY, nth === 1 ? args : args.slice(0, 3));
    t.strictSame(Object.keys(snapshot(box.path('ant'))), upgraded, 'the next install finishes');
    await box.antkit('uninstall', 'ant');
    t.strictSame(snapshot(box.path('ant')), stock, `restored after kill ${nth}`);
  }
  t.ok(nth > 10, `${nth - 1} kills`);
});

t.test('killed at each removal of an uninstall', needs('strace'), async (t) => {
  const box = new InstallBox(t);
  const stock = snapshot(box.oldAnt('ant'));
  let nth = 1;
  for (; ; nth++) {
    await box.install('ant');
    if (!(await wasKilledAt(box, 'unlink', nth, ['uninstall', '--ant-home', 'ant']))) break;
    t.equal(await box.builtBy('ant'), '1.8', `builds after kill ${nth}`);
    t.equal((await box.antkit('verify', 'ant')).exitCode, 1, `verify fails after kill ${nth}`);
    await box.antkit('uninstall', 'ant');
    t.strictSame(snapshot(box.path('ant')), stock, `finished after a kill at removal ${nth}`);
  }
  t.ok(nth > 4, `${nth - 1} kills`);
});

t.test('a full disk changes nothing', needsRoot('ant', 'util-linux'), async (t) => {
  const box = new InstallBox(t);
  const script = `mount -t tmpfs -o size=20m none disk && cp -a old disk/ant || exit
    "$1" install --ant-home disk/ant --from new; echo "status $?"
    diff -r old disk/ant && echo unchanged
    mount -o remount,size=300m disk && "$1" install --ant-home disk/ant --from new >/dev/null
    disk/ant/bin/ant -version`;
  box.mkdir('disk');
  box.oldAnt('old');
  box.newAnt('new');
  t.match(await box.run('unshare', ['-m', 'sh', '-c', script, 'sh', BINARY]), {
    stdout: /^status 1\nunchanged\n.*version 1\.10/,
    stderr: /the disk is full/,
  });
});

t.test('lib/ may be on a volume of its own', needsRoot('ant', 'util-linux'), async (t) => {
  const box = new InstallBox(t);
  const script = `mount -t tmpfs none ant/lib && cp -a old/lib ant &&
    "$1" install --ant-home ant --from new && ant/bin/ant -version &&
    "$1" uninstall --ant-home ant && diff -r old ant`;
  box.oldAnt('old');
  box.oldAnt('ant');
  box.newAnt('new');
  const result = await box.run('unshare', ['-m', 'sh', '-c', script, 'sh', BINARY]);
  t.match(result, { exitCode: 0, stdout: /version 1\.10/ });
});

t.test('racing installers take turns', needs('ant'), async (t) => {
  const box = new InstallBox(t);
  const stock = snapshot(box.oldAnt('ant'));
  const sources = [box.newAnt('new'), box.oldAnt('old'), 'new', 'old'];
  await Promise.all(sources.map((source) => box.install('ant', '--from', source)));
  t.match(await box.builtBy('ant'), /^1\.(8|10)$/);
  t.equal((await box.antkit('verify', 'ant')).exitCode, 0);
  await box.antkit('uninstall', 'ant');
  t.strictSame(snapshot(box.path('ant')), stock);
});

t.test('a second installer waits for the first, and Ctrl-C leaves nothing behind', async (t) => {
  const box = new InstallBox(t);
  const server = await serve(t);
  const startStalled = async (home) => {
    const asked = new Promise((resolve) => (server.routes['/ant.zip'] = resolve));
    const installer = box.antkit('install', home, ['--from', `${server.url}/ant.zip`]);
    await asked;
    return { installer };
  };

  const { installer: interrupted } = await startStalled('fresh/ant');
  interrupted.kill('SIGINT');
  t.equal((await interrupted).signal, 'SIGINT');
  t.notOk(box.exists('fresh'));

  box.oldAnt('ant');
  const { installer: first } = await startStalled('ant');
  const second = box.antkit('install', 'ant');
  const line = await new Promise((resolve) => second.stdout.once('data', resolve));
  t.match(String(line), /^Waiting for another antkit/);
  t.notOk(box.exists('ant/bin/antkit'));
  first.kill('SIGKILL');
  t.equal((await second).exitCode, 0);
  t.strictSame(fs.readdirSync(box.path('ant/antkit')), ['engine', 'receipt.json', 'stock']);
});
