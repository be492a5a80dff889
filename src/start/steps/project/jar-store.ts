import path from 'node:path';
import type { FileSystem } from '../../../base/host/host.js';
import { jarName, type LockedJar } from '../../model/lock.js';

/**
 * In the cache folder. A jar lies in `<its SHA-256>/<its name>`, where it was renamed to once it was
 * checked, so it needs no record. The last name here is the format.
 */
export const JAR_STORE_FOLDER = 'jars/1';

export function jarStoreName(jar: LockedJar): string {
  return `${jar.sha256}/${jar.storedAs ?? jarName(jar)}`;
}

export function storedJarPath(cacheFolder: string, jar: LockedJar, separator: string): string {
  return cacheFolder + `/${JAR_STORE_FOLDER}/${jarStoreName(jar)}`.replaceAll('/', separator);
}

/** The file of each, in the order of their names. */
export function storedJars(files: FileSystem, cacheFolder: string): string[] {
  const store = path.join(cacheFolder, JAR_STORE_FOLDER);
  return files
    .list(store)
    .filter((digest) => /^[0-9a-f]{64}$/.test(digest))
    .flatMap((digest) => files.list(path.join(store, digest)).map((name) => ({ digest, name })))
    .sort((a, b) => a.name.localeCompare(b.name))
    .map(({ digest, name }) => path.join(store, digest, name));
}

/** By its size, as a digest would cost every build. Doctor and `cache warm` check that too. */
export function isStoredJar(files: FileSystem, file: string, { size }: LockedJar): boolean {
  return files.stat(file)?.size === size;
}
