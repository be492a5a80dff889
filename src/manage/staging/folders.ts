import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../../base/host/real-files.js';
import { toBytes } from '../../base/text/bytes.js';

/** Those of `folder` and its ancestors that do not exist, outermost first. */
export function missingFolders(folder: string): string[] {
  const parent = path.dirname(folder);
  return fs.existsSync(folder) || parent === folder ? [] : [...missingFolders(parent), folder];
}

/** Makes `folder`, open to all whatever the umask. Returns the folders that were missing. */
export function makeFolders(folder: string): string[] {
  const missing = missingFolders(folder);
  if (missing.length === 0) return missing;
  // A chmod afterwards would leave a closed folder behind if the process died between the two.
  const umask = process.umask(0o022);
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o755 });
  } finally {
    process.umask(umask);
  }
  return missing;
}

export function removeEmptyFolders(folders: string[]): void {
  for (const folder of folders.toSorted().reverse()) attempt(() => fs.rmdirSync(folder));
}

/** True for a dangling link too. */
export function isPresent(file: string): boolean {
  return attempt(() => fs.lstatSync(toBytes(file))) !== undefined;
}
