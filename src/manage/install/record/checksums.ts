import fs from 'node:fs';
import path from 'node:path';
import { ENGINE_FOLDER } from '../../../base/home/layout.js';
import { attempt } from '../../../base/host/real-files.js';
import { fromBytes, toBytes } from '../../../base/text/bytes.js';
import { hashFile } from '../../download/hash-file.js';
import { isPresent } from '../../staging/folders.js';
import type { Transaction } from '../../staging/transaction.js';
import { damagedJars } from './damaged-jars.js';

const WATCHED_FOLDERS = ['bin', 'lib', ENGINE_FOLDER];
export const UNREADABLE = 'unreadable';

/** What is at `file`, or undefined if nothing is. A link to a file counts as that file's content. */
export function checksumOf(file: string): string | undefined {
  if (attempt(() => fs.statSync(toBytes(file)))?.isFile()) {
    return attempt(() => `sha256:${hashFile(file, 'sha256')}`) ?? UNREADABLE;
  }
  if (!isPresent(file)) return undefined;
  const target = attempt(() => fs.readlinkSync(toBytes(file)));
  return target === undefined ? UNREADABLE : `link:${target}`;
}

/** The checksums of bin/, lib/ and the engine: as they are, or as `pending` will leave them. */
export function scanHome(home: string, pending?: Transaction): Record<string, string> {
  const isWatched = (name: string): boolean =>
    WATCHED_FOLDERS.some((folder) => name.startsWith(`${folder}/`));
  const names = new Set([
    ...WATCHED_FOLDERS.flatMap((folder) => filesUnder(home, folder)),
    ...(pending?.names().filter(isWatched) ?? []),
  ]);
  const checksums: Record<string, string> = {};
  for (const name of [...names].sort()) {
    const file = pending ? pending.locate(name) : path.join(home, name);
    const checksum = file && checksumOf(file);
    if (checksum) checksums[name] = checksum;
  }
  return checksums;
}

/** `found`, except that a jar among `names` that is damaged is not accepted, and stays for verify to report. */
export function acceptSound(
  home: string,
  recorded: Record<string, string>,
  found: Record<string, string>,
  names: string[],
): { checksums: Record<string, string>; refusals: string[]; accepted: string[] } {
  const damaged = damagedJars(home, names, recorded);
  const kept = Object.entries(found).flatMap(([name, checksum]) => {
    const wanted = damaged.includes(name) ? recorded[name] : checksum;
    return wanted === undefined ? [] : [[name, wanted] as const];
  });
  return {
    checksums: Object.fromEntries(kept),
    refusals: damaged.map(
      (name) =>
        `${name} is damaged, so it is not recorded and verify will fail. Restore or remove it.`,
    ),
    accepted: names.filter((name) => !damaged.includes(name)),
  };
}

/** Lists bytes, so a name that is not UTF-8 cannot hide. A closed folder stands for itself. */
function filesUnder(home: string, folder: string): string[] {
  const at = (name: string): Buffer => toBytes(path.join(home, name));
  const items = attempt(() => fs.readdirSync(at(folder), { encoding: 'buffer' }));
  if (items === undefined) return [folder];
  return items
    .map((item) => `${folder}/${fromBytes(item)}`)
    .flatMap((name) =>
      attempt(() => fs.lstatSync(at(name)))?.isDirectory() ? filesUnder(home, name) : name,
    );
}
