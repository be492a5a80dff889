import fs from 'node:fs';
import t from 'tap';
import { InstallBox, assertRefused } from '../../support/install-box.js';
import { needs } from '../../support/needs.js';
import { BINARY, OLD_ANT, snapshot } from '../../support/sandbox.js';

t.test('uninstall restores every byte and mode, also after several installs', async (t) => {
  const box = new InstallBox(t);
  const home = box.stockHome('ant', OLD_ANT);
  fs.chmodSync(`${home}/bin/ant`, 0o750);
  const before = snapshot(home);
  await box.install('ant');
  await box.must(`${home}/bin/antkit`, ['install']);
  t.strictSame(fs.readFileSync(`${home}/antkit/stock/ant`), fs.readFileSync(`${OLD_ANT}/bin/ant`));
  t.equal(JSON.parse(box.read('ant/antkit/receipt.json')).format, 1);
  t.notMatch(box.read('ant/antkit/receipt.json'), box.root, 'the home can be moved');

  await box.must(BINARY, ['generate', '--dialect', 'sh', '--out', 'generated']);
  t.equal(box.read('generated/ant'), box.read('ant/bin/ant'));

  fs.renameSync(home, box.path('moved'));
  await box.must(box.path('moved/bin/antkit'), ['uninstall']);
  t.strictSame(snapshot(box.path('moved')), before);
  assertRefused(t, await box.antkit('uninstall', 'moved'), /not installed in/);
});

t.test('a bin/ant that is a link comes back as that link, its target untouched', async (t) => {
  const box = new InstallBox(t);
  const home = box.oldAnt('usr/ant');
  fs.renameSync(`${home}/bin/ant`, box.path('usr/script'));
  box.link('../../script', 'usr/ant/bin/ant');
  const before = snapshot(box.path('usr'));
  await box.install('usr/ant');
  t.equal(box.read('usr/ant/antkit/stock/ant'), box.read('usr/script'));
  await box.antkit('uninstall', 'usr/ant');
  t.strictSame(snapshot(box.path('usr')), before);
});

t.test("uninstall deletes none of the user's files", async (t) => {
  const box = new InstallBox(t);
  box.oldAnt('ant');
  box.write('ant/bin/antkit', 'an unrelated program');
  await box.install('ant');
  const mine = ['lib/mine.jar', 'bin/mine', 'antkit/notes', 'antkit/engine/notes'];
  for (const name of mine) box.write(`ant/${name}`, name);
  box.write('ant/bin/ant', 'my own wrapper');

  t.match(await box.antkit('uninstall', 'ant'), { exitCode: 0, stdout: /Left alone: .*notes/ });
  for (const name of mine) t.equal(box.read(`ant/${name}`), name, name);
  t.equal(box.read('ant/bin/antkit'), 'an unrelated program');
  t.equal(box.read('ant/antkit/displaced/bin/ant'), 'my own wrapper');
  t.equal(await box.builtBy('ant'), '1.8');
});

t.test('a script that the package manager put back becomes the stock one', async (t) => {
  const box = new InstallBox(t);
  const home = box.oldAnt('Cellar/ant/1.8.4/libexec');
  const newer = `${box.read(`${home}/bin/ant`)}# revised\n`;
  t.match((await box.install(home)).stderr, /warning: .* belongs to Homebrew/);
  box.write(`${home}/bin/ant`, newer);
  await box.install(home);
  await box.antkit('uninstall', home);
  t.equal(box.read(`${home}/bin/ant`), newer);
});

t.test('a damaged receipt is refused, and a lost one does not cost the stock script', async (t) => {
  const box = new InstallBox(t);
  const before = snapshot(box.oldAnt('ant'));
  await box.install('ant');
  const receipt = JSON.parse(box.read('ant/antkit/receipt.json'));
  for (const [text, message] of [
    ['{"format":1,', /is damaged/],
    [JSON.stringify({ ...receipt, copies: ['../build.xml'] }), /is damaged/],
    [JSON.stringify({ ...receipt, format: 2 }), /is in format 2/],
  ]) {
    box.write('ant/antkit/receipt.json', text);
    assertRefused(t, await box.antkit('uninstall', 'ant'), message);
  }
  fs.rmSync(box.path('ant/antkit/receipt.json'));
  await box.install('ant');
  await box.antkit('uninstall', 'ant');
  t.strictSame(snapshot(box.path('ant')), before);
});

t.test("another host's engine stays if it is of this version, and goes if not", async (t) => {
  const box = new InstallBox(t);
  box.oldAnt('ant');
  await box.install('ant');
  const receipt = JSON.parse(box.read('ant/antkit/receipt.json'));
  const [same, stale] = ['antkit/engine/antkit-macos-x64', 'antkit/engine/antkit.cjs'];
  Object.assign(receipt.engines, { [same]: receipt.antkitVersion, [stale]: '0.0.1' });
  box.write('ant/antkit/receipt.json', JSON.stringify(receipt));
  for (const engine of [same, stale]) box.write(`ant/${engine}`, 'engine');
  t.match((await box.install('ant')).stderr, `removed ${stale}`);
  t.strictSame([box.exists(`ant/${same}`), box.exists(`ant/${stale}`)], [true, false]);
});

t.test('bad input gets one message and changes nothing', async (t) => {
  const box = new InstallBox(t);
  box.oldAnt('ant');
  box.write('ant/bin/antkit/notes', 'mine');
  box.write('documents/README', 'mine');
  box.write(`${box.oldAnt('source')}/README`, "Ant's");
  const before = snapshot(box.root);
  for (const [home, args, message, status] of [
    ['ant', [], /antkit is a folder/],
    ['ant/bin', [], /Did you mean --ant-home .*ant\?/],
    ['documents', [], /is not empty, but holds no Ant/],
    ['documents', ['--from', 'source'], /README is not part of an Ant/],
    ['build.xml', [], /a file is in the way/],
    ['a/b', ['--from', 'nowhere.zip'], /nowhere.zip: it does not exist/],
    ['a/b', ['--from', 'documents'], /holds no Ant/],
    ['a/b', ['--from', 'source', '--ant-version', '1.9.0'], /holds Ant 1.8.4, not 1.9.0/],
    ['source/inner', ['--from', 'source'], /lies inside/],
    ['a:b', ['--from', 'source', '--modify-path'], /cannot go on PATH/],
    ['a/b', ['--from', 'ftp://127.0.0.1/ant.zip'], /not an http, https or file: address/, 2],
    ['a/b', ['--ant-version', '../1'], /Give a full version/, 2],
    ['a/b', ['--sha512', 'abc'], /128 hex digits/, 2],
    ['source', ['--sha512', 'a'.repeat(128)], /no archive to check/, 2],
  ]) {
    assertRefused(t, await box.antkit('install', home, args), message, status);
  }
  assertRefused(t, await box.run(BINARY, ['install', '--ant-home', '']), /is empty/, 2);
  assertRefused(t, await box.run(BINARY, ['verify']), /no Ant home/, 2);
  t.strictSame(snapshot(box.root), before);
});

t.test('the generated launchers are clean under shellcheck', needs('shellcheck'), async (t) => {
  const box = new InstallBox(t);
  await box.must(BINARY, ['generate', '--dialect', 'sh', '--out', '.']);
  t.match(await box.run('shellcheck', ['ant', 'antkit']), { exitCode: 0, stdout: /^$/ });
});
