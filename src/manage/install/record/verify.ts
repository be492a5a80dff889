import { hasJournal } from '../../staging/journal.js';
import { UNREADABLE, scanHome } from './checksums.js';
import { requireReceipt } from './receipt.js';

/** Paths are relative to the home, with forward slashes, and sorted. */
export interface Differences {
  changed: string[];
  removed: string[];
  added: string[];
  /** This account cannot read them, so they could not be checked. */
  unreadable: string[];
}

/** Also the output of `antkit verify --json`: a change of meaning needs a new format. */
export interface Verification extends Differences {
  format: 1;
  home: string;
  antkitVersion: string;
  ok: boolean;
  /** An install or uninstall is under way, or was killed. */
  unfinished: boolean;
  /** How many files have a recorded checksum. */
  checked: number;
}

/** Compares bin/, lib/ and the engine with the receipt. It only reads. */
export function verifyHome(home: string): Verification {
  const { antkitVersion, checksums } = requireReceipt(home);
  const differences = compareChecksums(checksums, scanHome(home));
  const unfinished = hasJournal(home);
  const ok = !unfinished && Object.values(differences).flat().length === 0;
  const checked = Object.keys(checksums).length;
  return { format: 1, home, antkitVersion, ok, unfinished, checked, ...differences };
}

export function compareChecksums(
  recorded: Record<string, string>,
  found: Record<string, string>,
): Differences {
  const known = Object.keys(found).filter((name) => name in recorded);
  return {
    changed: known.filter((name) => ![recorded[name], UNREADABLE].includes(found[name])),
    removed: Object.keys(recorded).filter((name) => !(name in found)),
    added: Object.keys(found).filter((name) => !(name in recorded)),
    unreadable: known.filter((name) => found[name] === UNREADABLE),
  };
}
