import fs from 'node:fs';
import path from 'node:path';
import { engineFile } from '../base/host/own-process.js';
import { attempt } from '../base/host/real-files.js';
import { editionOf, identityOf } from '../base/host/file-identity.js';
import { readRecord } from '../daemon-link/registry.js';
import type { DaemonConfig } from '../daemon-link/config.js';

/** However busy the watched folders are, they are looked at no more often. */
const SOON_MS = 1000;
/** For what no watcher hears of: a folder that is moved further up, or a change from another host. */
const ANYWAY_MS = 60_000;

/** Reports when the project's folder or the daemon's slot is gone, or antkit, Ant or Java is replaced. */
export function watchSurroundings(config: DaemonConfig, onChange: () => void): void {
  const { daemonFolder, slot, record, watchedFiles } = config;
  const files = [engineFile(), ...watchedFiles];
  const look = (): string =>
    [
      identityOf(record.folder),
      readRecord(daemonFolder, slot)?.secret,
      files.map(editionOf),
    ].join();
  const folders = [record.folder, path.join(daemonFolder, slot), ...files]
    .flatMap((file) => [file, attempt(() => fs.realpathSync(file)) ?? file])
    .map((file) => path.dirname(file));

  const atStart = look();
  const check = (): void => {
    afterNextEvent([...new Set(folders)], () => setTimeout(check, SOON_MS));
    if (look() !== atStart) onChange();
  };
  check();
}

/** Where a folder cannot be watched, there is always something to look for. */
function afterNextEvent(folders: string[], action: () => void): void {
  // On Windows a watcher would hold its folder open.
  if (process.platform === 'win32') return action();
  const act = (): void => {
    clearTimeout(timer);
    for (const watcher of watchers) watcher?.removeAllListeners('change').close();
    action();
  };
  const timer = setTimeout(act, ANYWAY_MS);
  const watchers = folders.map((folder) => attempt(() => fs.watch(folder, act).on('error', act)));
  if (watchers.includes(undefined)) act();
}
