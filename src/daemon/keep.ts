import fs from 'node:fs';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import { engineFile } from '../base/host/own-process.js';
import { identityOf, editionOf } from '../start/run/daemon/identity.js';
import { readSlot } from '../start/run/daemon/slots.js';
import type { KeeperOrders } from '../start/run/daemon/start-keeper.js';
import { Keeper } from './keeper.js';

const CHECK_EVERY_MS = 1000;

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

  const atStart = surroundings(orders);
  setInterval(() => surroundings(orders) !== atStart && keeper.stopWhenIdle(), CHECK_EVERY_MS);
}

/** Changes when the project's folder or the daemon's slot is gone, or antkit, Ant or Java is replaced. */
function surroundings({ daemonFolder, slot, record, watchedFiles }: KeeperOrders): string {
  const stamps = [engineFile(), ...watchedFiles].map(editionOf);
  return [identityOf(record.folder), readSlot(daemonFolder, slot)?.secret, ...stamps].join();
}
