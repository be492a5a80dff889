import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import { cacheFault } from '../../base/host/cache-fault.js';
import { userCacheFolder } from '../../base/host/user-cache.js';
import { STORE_RECORD } from '../../start/steps/project/ant-store.js';
import { withInstallerMutex } from '../staging/installer-mutex.js';
import { renameFolder } from '../staging/move.js';
import type { Reporter } from '../reporter.js';

export interface Addition<Stored> {
  /** The store's name in the cache folder. */
  store: string;
  what: string;
  find: () => Stored | undefined;
  /** Downloads to `file`, unpacks into `folder`, and returns the name and the record to store it under. */
  fetch: (file: string, folder: string, store: string) => Promise<{ name: string; record: object }>;
}

/** Those that race wait for one download, and one that is killed leaves only what the next clears away. */
export async function findOrAdd<Stored>(
  addition: Addition<Stored>,
  reporter: Reporter,
): Promise<Stored> {
  const { what, find } = addition;
  const present = find();
  if (present !== undefined) return present;
  const fault = cacheFault();
  if (fault !== undefined)
    throw new UserError(`${what} cannot be fetched: ${fault.problem}`, fault.remedy);

  const store = path.join(userCacheFolder() ?? '', addition.store);
  fs.mkdirSync(store, { recursive: true, mode: 0o700 });
  const stored = await withInstallerMutex(
    store,
    async () => find() ?? add(store, addition).then(find),
    () => reporter.say(`Waiting for another build that is fetching into ${store}`),
    // A slow line may need hours, and the other gives up by itself on one that is silent.
    Infinity,
  );
  if (stored !== undefined) return stored;
  throw new UserError(`${what} was fetched into ${store}, and is gone again.`, 'Try once more.');
}

async function add(store: string, { fetch }: Addition<unknown>): Promise<void> {
  const work = path.join(store, 'partial');
  const clear = (folder: string): void =>
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  clear(work);
  fs.mkdirSync(work);
  try {
    const unpacked = path.join(work, 'home');
    const { name, record } = await fetch(path.join(work, 'archive'), unpacked, store);
    fs.writeFileSync(path.join(unpacked, STORE_RECORD), JSON.stringify(record), { flush: true });
    clear(path.join(store, name));
    await renameFolder(unpacked, path.join(store, name));
  } finally {
    clear(work);
  }
}
