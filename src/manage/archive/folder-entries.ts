import fs from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import type { Archive, Entry } from './entry.js';

/** A folder, read like an archive. Links are followed: a packaged Ant's jars all lie elsewhere. */
export function openFolder(folder: string): Archive {
  return { label: folder, entries: () => Readable.from(walk(folder, '', [])) };
}

function* walk(folder: string, prefix: string, ancestors: string[]): Iterable<Entry> {
  const real = fs.realpathSync(folder);
  if (ancestors.includes(real)) return;
  for (const name of fs.readdirSync(folder)) {
    const file = path.join(folder, name);
    if (!fs.existsSync(file)) continue;
    const stats = fs.statSync(file);
    if (stats.isDirectory()) yield* walk(file, `${prefix}${name}/`, [...ancestors, real]);
    if (!stats.isFile()) continue;
    yield {
      name: prefix + name,
      kind: 'file',
      size: stats.size,
      isExecutable: (stats.mode & 0o111) !== 0,
      content: () => fs.createReadStream(file),
      linkTarget: () => fs.promises.readlink(file),
    };
  }
}
