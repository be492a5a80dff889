// The daemon's ways for macOS, run on Linux.
import fs from 'node:fs';
import os from 'node:os';
import { buffer } from 'node:stream/consumers';
import t from 'tap';
import { realPipes } from '../../src/daemon/real-pipes.js';
import { daemonFolder, ownDaemonFolders } from '../../src/daemon-link/registry.js';
import { Sandbox } from '../support/sandbox.js';

t.test('one large write gets through the pipe, and its end is seen', async (t) => {
  const [{ reader, writer }] = realPipes(new Sandbox(t).path('pipe'), 1, 'darwin');
  const bytes = Buffer.alloc(1_000_000, 'ab');
  fs.write(writer, bytes, () => fs.closeSync(writer));
  t.ok((await buffer(reader)).equals(bytes));
});

t.test('daemons are found after the host has changed its name', async (t) => {
  const { root } = new Sandbox(t);
  const before = [daemonFolder(root, 'darwin'), daemonFolder(root, 'linux')];
  for (const folder of before) fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  t.capture(os, 'hostname', () => 'elsewhere');
  t.equal(daemonFolder(root, 'darwin'), before[0]);
  t.strictSame(
    ownDaemonFolders(root, 'darwin').sort(),
    before.sort(),
    'those of the last release too',
  );
  t.strictSame(ownDaemonFolders(root, 'linux'), []);
});
