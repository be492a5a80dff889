import { isFile, type Cache, type FileSystem } from '../../../base/host/host.js';
import { holdsAnt } from '../../../base/jar/holds-ant.js';
import path from 'node:path';
import type { WantedAnt } from '../../model/project.js';
import { mayServe, type Provenance } from '../../model/sites.js';

/** In the cache folder. Each Ant in it was unpacked elsewhere, and then renamed into place. */
export const STORE_FOLDER = 'ants';
export const STORE_RECORD = 'antkit-store.json';
export const STORE_FORMAT = 1;

export interface StoreRecord extends Required<WantedAnt>, Provenance {
  format: typeof STORE_FORMAT;
}

export interface StoredAnt extends StoreRecord {
  home: string;
}

/** The ones that are whole. */
export function storedAnts(files: FileSystem, cache: Cache): StoredAnt[] {
  const store = path.join(cache.folder, STORE_FOLDER);
  return files
    .list(store)
    .sort()
    .flatMap((name) => {
      const home = path.join(store, name);
      try {
        const record = JSON.parse(String(files.read(path.join(home, STORE_RECORD)))) as StoreRecord;
        const isWhole =
          name === storeName(record) &&
          holdsAnt(files, home) &&
          isFile(files, path.join(home, 'lib', 'ant.jar'));
        return record.format === STORE_FORMAT && isWhole ? { ...record, home } : [];
      } catch {
        return [];
      }
    });
}

/** `site` is the project's own `ant-site`, if that is in force. */
export function findStoredAnt(
  files: FileSystem,
  cache: Cache,
  { version, sha512 }: WantedAnt,
  site: string | undefined,
): StoredAnt | undefined {
  return storedAnts(files, cache).find(
    (ant) => ant.version === version && (sha512 ? sha512 === ant.sha512 : mayServe(ant, site)),
  );
}

export function storeName({ version, sha512 }: Required<WantedAnt>): string {
  return `${version}-${sha512.slice(0, 12)}`;
}
