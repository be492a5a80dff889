import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import { cacheFault } from '../../base/host/cache-fault.js';
import { attempt, realFiles } from '../../base/host/real-files.js';
import { userCacheFolder } from '../../base/host/user-cache.js';
import type { Provenance } from '../../start/model/sites.js';
import { STORE_RECORD } from '../../start/steps/project/ant-store.js';
import type { Reporter } from '../user/reporter.js';
import { isPresent } from '../staging/folders.js';
import { withInstallerMutex } from '../staging/installer-mutex.js';
import { renamePatiently } from '../staging/move.js';
import { replaceText } from '../staging/replace-file.js';

/** Ants, JDKs and jars each have one. All is fetched and checked in `work`, and then renamed into place. */
export class Store {
  readonly work: string;
  private setAside = 0;

  private constructor(readonly folder: string) {
    this.work = path.join(folder, 'partial');
  }

  /** Those that race wait for one download, and one that is killed leaves only what the next clears away. */
  static async change<Result>(
    { store: name, what }: Pick<Addition<unknown>, 'store' | 'what'>,
    reporter: Reporter,
    action: (store: Store) => Promise<Result>,
  ): Promise<Result> {
    const fault = cacheFault();
    if (fault !== undefined)
      throw new UserError(`${what} cannot be fetched: ${fault.problem}`, fault.remedy);
    const store = new Store(path.join(userCacheFolder() ?? '', name));
    fs.mkdirSync(store.folder, { recursive: true, mode: 0o700 });
    return withInstallerMutex(
      store.folder,
      async () => {
        store.clearWork();
        fs.mkdirSync(store.work);
        return action(store).finally(() => store.clearWork());
      },
      () => reporter.say(`Waiting for another build that is fetching into ${store.folder}`),
      // A slow line may need hours, and the other gives up by itself on one that is silent.
      Infinity,
    );
  }

  /** antw takes no lock, so it may have been quicker, and be running a build on what it put there. */
  async keep(made: string, name: string, isWhole: () => boolean): Promise<void> {
    const place = path.join(this.folder, name);
    if (isWhole()) return;
    if (isPresent(place))
      await renamePatiently(place, path.join(this.work, `damaged-${this.setAside++}`));
    fs.mkdirSync(path.dirname(place), { recursive: true });
    await renamePatiently(made, place).catch((error) => {
      if (!isWhole()) throw error;
    });
  }

  private clearWork(): void {
    fs.rmSync(this.work, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** An Ant or a JDK. */
export interface Addition<Stored> {
  /** The store's name in the cache folder. */
  store: string;
  what: string;
  find: () => Stored | undefined;
  /** Downloads to `file`, unpacks into `folder`, and returns the name and the record to store it under. */
  fetch: (
    file: string,
    folder: string,
    store: string,
  ) => Promise<{ name: string; record: Provenance }>;
}

export async function findOrAdd<Stored>(
  addition: Addition<Stored>,
  reporter: Reporter,
): Promise<Stored> {
  const { what, find, fetch } = addition;
  return (
    find() ??
    Store.change(addition, reporter, async (store) => {
      if (find() === undefined) {
        const home = path.join(store.work, 'home');
        const { name, record } = await fetch(path.join(store.work, 'archive'), home, store.folder);
        fs.writeFileSync(path.join(home, STORE_RECORD), JSON.stringify(record), { flush: true });
        addProvenance(path.join(store.folder, name, STORE_RECORD), record);
        await store.keep(home, name, () => find() !== undefined);
      }
      const stored = find();
      if (stored !== undefined) return stored;
      const problem = `${what} was fetched into ${store.folder}, and is gone again.`;
      throw new UserError(problem, 'Try once more.');
    })
  );
}

/** The same archive may be there already, from another project's site, and a build may be running on it. */
function addProvenance(file: string, fetched: Provenance): void {
  const stored = attempt(() => JSON.parse(String(realFiles.read(file))) as Provenance);
  if (!Array.isArray(stored?.sites)) return;
  const sites = fetched.sites && [...new Set([...stored.sites, ...fetched.sites])];
  replaceText(file, 0o600, JSON.stringify({ ...fetched, sites }));
}
