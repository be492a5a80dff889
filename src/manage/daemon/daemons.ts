import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { realFiles } from '../../base/host/real-files.js';
import { openUserCache } from '../../base/host/user-cache.js';
import { askToStop, connect } from '../../start/run/daemon/connector.js';
import {
  ownDaemonFolders,
  unregister,
  isStillStarting,
  registeredDaemons,
  type DaemonRecord,
} from '../../daemon-link/registry.js';
import {
  HISTORY_FOLDER,
  parseHistory,
  writeHistory,
  type History,
} from '../../start/steps/daemon/history.js';
import { readLogs } from '../../daemon-link/log.js';
import { killDaemon } from './kill-daemon.js';

interface Daemon {
  folder: string;
  slot: string;
  record: DaemonRecord;
}

/** This account's daemons. Each is asked, and the record of one that is gone is cleared out. */
export async function runningDaemons(): Promise<Daemon[]> {
  const cache = openUserCache();
  const registered = (cache ? ownDaemonFolders(cache.folder) : []).flatMap((folder) =>
    registeredDaemons(folder).map((daemon) => ({ ...daemon, folder })),
  );
  const running: Daemon[] = [];
  for (const { folder, slot, record } of registered) {
    const connection = await connect(folder, record, { command: 'nothing' }, 2000);
    if (typeof connection !== 'string') connection.socket.destroy();
    if (connection === 'gone' && !isStillStarting(record)) unregister(folder, slot, record);
    else running.push({ folder, slot, record });
  }
  return running;
}

/** Stops them all, and returns their last records. A build that is running is ended. */
export async function stopDaemons(): Promise<DaemonRecord[]> {
  const daemons = await runningDaemons();
  await Promise.all(daemons.map(stop));
  const cache = openUserCache();
  // Whoever has mended a build wants it tried again now.
  for (const history of storedHistories().filter(({ streaks }) => streaks.length > 0))
    if (cache) writeHistory(cache, { ...history, streaks: [] });
  return daemons.map(({ record }) => record);
}

export function daemonLogs(): string[] {
  const cache = openUserCache();
  return readLogs(cache ? ownDaemonFolders(cache.folder) : []);
}

export function storedHistories(): History[] {
  const cache = openUserCache();
  const names = cache ? realFiles.list(path.join(cache.folder, HISTORY_FOLDER)) : [];
  return names.flatMap((name) => parseHistory(cache?.read(`${HISTORY_FOLDER}/${name}`)) ?? []);
}

/** Those of one home, or all. Windows cannot replace the files that they hold. A busy one ends by itself, after its build. */
export async function stopIdleDaemons(home?: string): Promise<void> {
  const isIt = (other: string): boolean =>
    home === undefined || realFiles.realPath(other) === realFiles.realPath(home);
  for (const { folder, record } of await runningDaemons()) {
    if (isIt(record.ownHome) || isIt(record.antHome))
      await askToStop(folder, record, 'stop if idle');
  }
}

async function stop({ folder, slot, record }: Daemon): Promise<void> {
  if (record.state === 'starting') await sleep(1000);
  if (!(await askToStop(folder, record, 'stop')) && record.state !== 'starting')
    killDaemon(folder, record);
  unregister(folder, slot, record);
}
