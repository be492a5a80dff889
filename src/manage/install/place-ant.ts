import path from 'node:path';
import { ORIGINAL_FOLDER } from '../../base/home/layout.js';
import { UserError } from '../../base/errors/user-error.js';
import { MODULE_FILES } from '../../base/jar/ants-own-jars.js';
import { inSwapOrder } from './ant-files.js';
import { checksumOf } from './record/checksums.js';
import type { Distribution } from '../archive/ant-distribution.js';
import { displace, keepOriginal, type Draft } from './draft.js';

/**
 * Lays a distribution over the home, file by file, so that lib/ is never missing and whatever else
 * the home holds stays. `launchers` names the scripts that are not to go in bin/.
 */
export function placeAnt(draft: Draft, { files }: Distribution, launchers: string[]): void {
  const { home, change, receipt } = draft;
  const isFirstAnt = receipt.startedEmpty && Object.keys(receipt.antFiles).length === 0;
  for (const name of inSwapOrder([...files.keys()].filter((name) => !launchers.includes(name)))) {
    const staged = files.get(name) as string;
    const [incoming, current] = [checksumOf(staged) as string, checksumOf(path.join(home, name))];
    if (current !== incoming) {
      if (current !== undefined && isFirstAnt) throw notAntsFile(path.join(home, name));
      if (current !== undefined) setAside(draft, name, current);
      change.put(name, staged);
    } else if (!receipt.startedEmpty && !(name in receipt.antFiles)) continue;
    receipt.antFiles[name] = incoming;
  }

  // A part of the old Ant that stayed in lib/ would be loaded in front of the new one.
  const oldFiles = [
    ...Object.keys(receipt.antFiles),
    ...(receipt.startedEmpty ? [] : MODULE_FILES),
  ];
  for (const name of new Set(oldFiles)) {
    if (files.has(name) || launchers.includes(name)) continue;
    const current = checksumOf(path.join(home, name));
    if (current !== undefined) {
      setAside(draft, name, current);
      change.remove(name);
    }
    delete receipt.antFiles[name];
  }
}

/** Only what antkit itself wrote may go without a copy. */
function setAside(draft: Draft, name: string, checksum: string): void {
  const { antFiles, originals, startedEmpty } = draft.receipt;
  if (antFiles[name] === checksum) return;
  if (startedEmpty || name in originals || name in antFiles) displace(draft, name);
  else keepOriginal(draft, name, `${ORIGINAL_FOLDER}/${name}`);
}

function notAntsFile(file: string): UserError {
  return new UserError(
    `${file} is not part of an Ant, and Ant has a file of that name.`,
    'Move it away, or install into another folder.',
  );
}
