import fs from 'node:fs';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import { unregister } from '../daemon-link/registry.js';
import type { DaemonConfig } from '../daemon-link/config.js';
import { Supervisor } from './supervisor.js';
import { watchSurroundings } from './watch-surroundings.js';
import { passesSelfCheck } from './self-check.js';

/** The supervisor's process. It reads its configuration, listens, and says so on its output. */
export async function runDaemon(): Promise<void> {
  const config = JSON.parse(await text(process.stdin)) as DaemonConfig;
  if (!passesSelfCheck(config)) return unregister(config.daemonFolder, config.slot, config.record);
  // The socket is then named by a short path.
  if (process.platform !== 'win32') process.chdir(config.daemonFolder);
  const supervisor = new Supervisor(config);
  process.on('uncaughtExceptionMonitor', (error) => supervisor.log(`failed: ${error.stack}`));
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP'])
    process.on(signal, () => supervisor.stop(`a ${signal} to the daemon`));

  const server = net.createServer((socket) => supervisor.receive(socket));
  await new Promise<void>((resolve) => server.listen(config.record.address, resolve));
  supervisor.open();
  fs.writeSync(1, 'listening');
  watchSurroundings(config, () =>
    supervisor.stopWhenIdle('a change of its folder, antkit, Ant or Java'),
  );
}
