import fs from 'node:fs';
import path from 'node:path';
import type { Archive, Entry } from './entry.js';
import { checkLimits } from './limits.js';
import { explainDamage } from './open-archive.js';
import { plainName, unsafe, type Survey } from './survey.js';

const LONGEST_CHAIN = 40;

/**
 * Writes the files under `prefix` into `folder`, and returns their names without it. A link becomes
 * a copy of its file, so no entry can be written through one, and Windows needs no privilege.
 */
export async function unpack(
  archive: Archive,
  survey: Survey,
  prefix: string,
  folder: string,
): Promise<string[]> {
  const copies = linksAsCopies(archive.label, survey, prefix);
  const names = new Set<string>();
  const place = (name: string): string => {
    const file = path.join(folder, name.slice(prefix.length));
    fs.mkdirSync(path.dirname(file), { recursive: true });
    names.add(name.slice(prefix.length));
    return file;
  };
  for await (const entry of archive.entries()) {
    const name = plainName(entry.name);
    if (entry.kind !== 'file' || !name.startsWith(prefix) || !survey.files.has(name)) continue;
    await writeEntry(entry, place(name)).catch((error) => {
      throw explainDamage(archive.label, error);
    });
  }
  for (const [name, original] of copies) fs.copyFileSync(place(original), place(name));
  return [...names];
}

function linksAsCopies(
  label: string,
  { files, links }: Survey,
  prefix: string,
): [string, string][] {
  const copies: [string, string][] = [];
  let bytes = [...files.values()].reduce((sum, size) => sum + size, 0);
  for (const name of [...links.keys()].filter((link) => link.startsWith(prefix))) {
    let target = name;
    for (let hops = 0; hops < LONGEST_CHAIN; hops++) target = links.get(target) ?? target;
    if (!`${target}/`.startsWith(prefix)) {
      throw unsafe(label, { name }, 'is a link that points outside the target folder');
    }
    const size = files.get(target);
    if (size === undefined) continue;
    checkLimits(label, { bytes: (bytes += size) });
    copies.push([name, target]);
  }
  return copies;
}

async function writeEntry(entry: Entry, file: string): Promise<void> {
  const descriptor = fs.openSync(file, 'w');
  try {
    for await (const chunk of entry.content()) fs.writeFileSync(descriptor, chunk);
  } finally {
    fs.closeSync(descriptor);
  }
  fs.chmodSync(file, entry.isExecutable ? 0o755 : 0o644);
}
