// A stand-in speaks as the daemons of 0.2.0 do: they know no field that was added since.
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import t from 'tap';
import { daemonFolder } from '../../src/daemon-link/registry.js';
import { BINARY, FIXTURES, Sandbox } from '../support/sandbox.js';

t.test('a daemon that 0.2.0 left running is listed and stopped', async (t) => {
  const box = new Sandbox(t);
  const folder = daemonFolder(box.path('user/.cache/antkit'));
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  const stored = fs.readFileSync(`${FIXTURES}/released-0.2.0/daemon.json.stored`, 'utf8');
  const record = { ...JSON.parse(stored), address: 's', pid: process.pid, jvmPid: null };
  fs.writeFileSync(`${folder}/0.json`, JSON.stringify(record));

  const heard = [];
  const server = net.createServer((socket) =>
    socket.once('data', (frame) => {
      const { secret, wish } = JSON.parse(frame.subarray(5));
      heard.push([frame.toString('latin1', 0, 1), secret === record.secret, wish]);
      socket.end(`A\0\0\0\x20${record.countersign}`);
    }),
  );
  await once(server.listen(`${folder}/s`), 'listening');
  t.teardown(() => server.close());

  t.match(
    (await box.must(BINARY, ['daemon', 'status'])).stdout,
    /^\/home\/user\/shop: idle, 2 builds\n.*\n.*earlier antkit.*\n.*java.net.InetAddress/,
  );
  t.equal((await box.must(BINARY, ['daemon', 'stop'])).stdout, 'Stopped 1 daemon.');
  t.strictSame(heard.at(-1), ['H', true, 'stop']);
  t.notOk(box.exists(`${folder}/0.json`));
});
