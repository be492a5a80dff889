import fs from 'node:fs';
import { attempt } from './real-files.js';

/** Changes when another file or folder takes the name. */
export function identityOf(file: string): string | undefined {
  const stats = attempt(() => fs.statSync(file, { bigint: true }));
  return stats && `${stats.dev}:${stats.ino}`;
}

/** Changes when the file is written to, too. */
export function editionOf(file: string): string | undefined {
  const stats = attempt(() => fs.statSync(file, { bigint: true }));
  return stats && `${stats.dev}:${stats.ino}:${stats.size}:${stats.mtimeNs}`;
}
