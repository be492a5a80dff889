import fs from 'node:fs';
import path from 'node:path';
import type { Cache } from './host.js';
import { loadEnvPaths } from './lazy-packages.js';
import { attempt, realFiles } from './real-files.js';
import { fromBytes, toBytes } from '../text/bytes.js';

const MOST_FILES_IN_A_FOLDER = 64;

export function userCacheFolder(): string | undefined {
  const folder =
    attempt(() => loadEnvPaths()('antkit', { suffix: '' }).cache) ?? folderWithNoHome();
  return folder !== undefined && path.isAbsolute(folder) ? folder : undefined;
}

/** env-paths does not load for an account with no home, even if it would not need one. */
function folderWithNoHome(): string | undefined {
  const { XDG_CACHE_HOME } = process.env;
  const followsXdg = process.platform !== 'win32' && process.platform !== 'darwin';
  return followsXdg && XDG_CACHE_HOME ? path.join(XDG_CACHE_HOME, 'antkit') : undefined;
}

/** The cache, unless another account could put files in it: the JVM runs what it finds there. */
export function openUserCache(): Cache | undefined {
  const folder = userCacheFolder();
  return folder !== undefined && isOursOrCanBe(folder) ? cacheIn(folder) : undefined;
}

export function cacheIn(folder: string): Cache {
  return {
    folder,
    read: (name) => {
      const bytes = realFiles.read(path.join(folder, name));
      return bytes && fromBytes(bytes);
    },
    write: (name, content) => writeWhole(folder, name, content),
  };
}

function isOursOrCanBe(folder: string): boolean {
  const user = process.geteuid?.();
  if (user === undefined) return true;
  const own = attempt(() => fs.statSync(folder, { throwIfNoEntry: false }));
  if (own !== undefined) return own.uid === user && (own.mode & 0o022) === 0;
  // Under `sudo -E`, HOME is someone else's: root must not leave folders there that they cannot use.
  for (let parent = path.dirname(folder); ; parent = path.dirname(parent)) {
    const stats = attempt(() => fs.statSync(parent, { throwIfNoEntry: false }));
    if (stats !== undefined) {
      const isRoot = parent === path.dirname(parent);
      return !isRoot && (stats.uid === user || user !== 0);
    }
  }
}

function writeWhole(folder: string, name: string, content: string): string | undefined {
  const file = path.join(folder, name);
  const partial = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}.partial`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
    if (!isOursOrCanBe(folder)) return undefined;
    fs.writeFileSync(partial, toBytes(content), { mode: 0o600, flag: 'wx' });
    fs.renameSync(partial, file);
    attempt(() => dropOldest(path.dirname(file)));
    return file;
  } catch {
    attempt(() => fs.unlinkSync(partial));
    return undefined;
  }
}

/** Keeps the cache bounded. A file written in the last minute may be about to be read by a JVM. */
function dropOldest(folder: string): void {
  const names = fs.readdirSync(folder);
  if (names.length <= MOST_FILES_IN_A_FOLDER) return;
  names
    .map((name) => path.join(folder, name))
    .map((file) => ({ file, time: fs.statSync(file).mtimeMs }))
    .sort((a, b) => b.time - a.time)
    .slice(MOST_FILES_IN_A_FOLDER)
    .filter(({ time }) => Date.now() - time > 60_000)
    .forEach(({ file }) => fs.unlinkSync(file));
}
