import fs from 'node:fs';
import { buffer } from 'node:stream/consumers';
import zlib from 'node:zlib';
import t from 'tap';
import { Header } from 'tar';
import { ZipFile } from 'yazl';
import { InstallBox, assertRefused } from '../../support/install-box.js';
import { OLD_ANT } from '../../support/sandbox.js';

const box = new InstallBox(t);
const ANT = ['bin/antRun', 'lib/ant.jar', 'lib/ant-launcher.jar'].map((name) => ({
  path: `top/${name}`,
  content: fs.readFileSync(`${OLD_ANT}/${name}`),
}));

function tarEntry({ content = Buffer.alloc(0), ...fields }) {
  const header = new Header({ type: 'File', mode: 0o644, size: content.length, ...fields });
  header.encode();
  return Buffer.concat([header.block, content, Buffer.alloc(-content.length & 511)]);
}
const tar = (...extra) =>
  zlib.gzipSync(Buffer.concat([...ANT, ...extra].map(tarEntry)), { level: 1 });

function zip(...extra) {
  const file = new ZipFile();
  for (const { path, content = Buffer.from('x'), mode } of [...ANT, ...extra]) {
    file.addBuffer(content, path, { compress: false, mode });
  }
  file.end();
  return buffer(file.outputStream);
}

/** For names and contents that no zip writer would produce. */
const patched = (bytes, from, to) =>
  Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');

async function assertUnpacksNothing(t, bytes, pattern) {
  box.write('archive', bytes);
  assertRefused(t, await box.antkit('install', 'deep/ant', ['--from', 'archive']), pattern);
  t.strictSame(fs.readdirSync(box.root), ['archive', 'build.xml', 'user']);
}

t.test('entries that point outside the target are refused', async (t) => {
  const OUTSIDE = /points outside the target/;
  for (const entry of [
    { path: 'top/../../../../../escaped' },
    { path: box.path('escaped') },
    { path: 'top\\..\\..\\escaped' },
    { path: 'C:/escaped' },
    { path: 'top/link', type: 'SymbolicLink', linkpath: box.root },
    { path: 'top/link', type: 'SymbolicLink', linkpath: '..' },
    { path: 'top/link', type: 'Link', linkpath: '../build.xml' },
  ]) {
    await assertUnpacksNothing(t, tar(entry), OUTSIDE);
  }
  await assertUnpacksNothing(t, tar({ path: 'top/pipe', type: 'FIFO' }), /a device or a pipe/);
  await assertUnpacksNothing(
    t,
    patched(await zip({ path: 'UP/UP/x' }), 'UP/UP/', '../../'),
    OUTSIDE,
  );
  const link = { path: 'top/link', content: Buffer.from('../../x'), mode: 0o120777 };
  await assertUnpacksNothing(t, await zip(link), OUTSIDE);
});

t.test('archives past the limits are refused', async (t) => {
  await assertUnpacksNothing(t, tar({ path: 'top/big', size: 1_000_000_001 }), /more than 1 GB/);
  const folders = Buffer.alloc(512 * 100_001, tarEntry({ path: 'top/a/', type: 'Directory' }));
  await assertUnpacksNothing(t, zlib.gzipSync(folders), /more than 100,000 entries/);

  const links = Array.from({ length: 600 }, (_, n) => ({
    path: `top/${n}`,
    type: 'Link',
    linkpath: 'top/lib/ant.jar',
  }));
  await assertUnpacksNothing(t, tar(...links), /more than 1 GB/);

  await assertUnpacksNothing(t, await zip({ path: 'a'.repeat(4097) }), /too long a name/);

  const bomb = await zip({ path: 'top/big' });
  const record = bomb.lastIndexOf('PK\x01\x02', undefined, 'latin1');
  bomb.writeUInt16LE(8, record + 10);
  bomb.writeUInt32LE(2e9, record + 24);
  await assertUnpacksNothing(t, bomb, /more than 1 GB/);
});

t.test('damaged archives are refused', async (t) => {
  await assertUnpacksNothing(t, '', /is not an archive/);
  await assertUnpacksNothing(t, tar().subarray(0, 500_000), /is damaged/);
  await assertUnpacksNothing(t, zlib.gzipSync('not a tar'.repeat(99)), /is damaged/);
  await assertUnpacksNothing(t, (await zip()).subarray(0, 500_000), /is damaged/);
  await assertUnpacksNothing(t, patched(await zip(), '/bin/sh', '/bin/SH'), /fails its CRC/);
  await assertUnpacksNothing(t, tar({ path: 'top/lib/ant.jar' }), /ant.jar is missing or damaged/);
  await assertUnpacksNothing(t, zlib.gzipSync(tarEntry({ path: 'src/A.java' })), /holds no Ant/);
});

t.test('links become copies, and modes are made plain', async (t) => {
  box.write(
    'archive',
    tar(
      { path: './top/lib/alias.jar', type: 'SymbolicLink', linkpath: 'ant.jar' },
      { path: 'top/bin/tool', mode: 0o6777 },
      { path: 'top/antkit/policy.conf' },
    ),
  );
  await box.install('ant', '--from', 'archive');
  const mode = (name) => fs.lstatSync(box.path('ant', name)).mode.toString(8);
  t.strictSame(['lib/alias.jar', 'bin/tool', 'bin/antRun'].map(mode), [
    '100644',
    '100755',
    '100755',
  ]);
  t.notOk(box.exists('ant/antkit/policy.conf'), "an archive cannot write in antkit's own folder");
});
