import fs from 'node:fs';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import type { KeeperOrders } from '../start/run/daemon/start-keeper.js';
import { Keeper } from './keeper.js';
import { watchSurroundings } from './watch-surroundings.js';

/** The keeper's process. It reads its orders, listens, and says so on its output. */
export async function keep(): Promise<void> {
  const orders = JSON.parse(await text(process.stdin)) as KeeperOrders;
  // The socket is then named by a short path.
  if (process.platform !== 'win32') process.chdir(orders.daemonFolder);
  const keeper = new Keeper(orders);
  for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => keeper.stop());

  const server = net.createServer((socket) => keeper.receive(socket));
  await new Promise<void>((resolve) => server.listen(orders.record.address, resolve));
  keeper.open();
  fs.writeSync(1, 'listening');
  watchSurroundings(orders, () => keeper.stopWhenIdle());
}
