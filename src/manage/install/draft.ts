import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import { OWN_FOLDER } from '../../base/home/layout.js';
import { attempt } from '../../base/host/real-files.js';
import { isPresent } from '../staging/folders.js';
import type { Transaction } from '../staging/transaction.js';
import type { Original, Receipt } from './record/receipt.js';

/** The user's own files that stood in the way. Nothing ever deletes them. */
const DISPLACED_FOLDER = `${OWN_FOLDER}/displaced`;

/** A change being prepared: its steps, the receipt that will describe the result, and its notes. */
export interface Draft {
  home: string;
  change: Transaction;
  receipt: Receipt;
  /** In a locked home, the modes from before the lock: those are the ones that uninstall restores. */
  unlockedModes?: Record<string, number>;
  /** For the user, once the change is made. */
  warnings: string[];
}

/** Records the file `name` for uninstall to put back. */
export function keepOriginal(draft: Draft, name: string, keptAt: string): void {
  const file = path.join(draft.home, name);
  const link = attempt(() => fs.readlinkSync(file));
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  const mode = draft.unlockedModes?.[name] ?? (stats?.mode ?? 0) & 0o7777;
  const original: Original = { mode, link };
  if (stats?.isFile()) original.keptAt = keepCopy(draft, keptAt, file);
  draft.receipt.originals[name] = original;
}

/** Copies `file` to `name` in antkit's own folder, and returns that name. */
export function keepCopy({ change, receipt }: Draft, name: string, file: string): string {
  copyFaithfully(change, name, file, fs.statSync(file).mode);
  if (!receipt.copies.includes(name)) receipt.copies.push(name);
  return name;
}

export function restoreOriginal({ home, change }: Draft, name: string, original: Original): void {
  const { link, keptAt, mode } = original;
  if (link !== undefined) return change.putLink(name, link);
  if (keptAt === undefined) return change.remove(name);
  const kept = path.join(home, keptAt);
  if (fs.existsSync(kept)) return copyFaithfully(change, name, kept, mode);
  throw new UserError(
    `cannot restore ${name}: its copy, ${kept}, is gone.`,
    "Put that file back, from a backup or from Ant's archive, and run the command again.",
  );
}

/** Saves a file of the user's that is about to be replaced or removed. */
export function displace({ home, change, warnings }: Draft, name: string): void {
  const file = path.join(home, name);
  let saved = `${DISPLACED_FOLDER}/${name}`;
  for (let copy = 2; isPresent(path.join(home, saved)); copy++) {
    saved = `${DISPLACED_FOLDER}/${name}.${copy}`;
  }
  const stats = fs.lstatSync(file);
  if (stats.isSymbolicLink()) change.putLink(saved, fs.readlinkSync(file));
  else if (stats.isFile()) copyFaithfully(change, saved, file, stats.mode);
  warnings.push(`${name} was not as antkit left it. Yours is now ${path.join(home, saved)}`);
}

function copyFaithfully(change: Transaction, name: string, file: string, mode: number): void {
  const { atime, mtime, uid, gid } = fs.statSync(file);
  const copy = change.putCopy(name, 0o600, file);
  fs.utimesSync(copy, atime, mtime);
  // Only root can give a file away, and doing so clears some bits of the mode.
  attempt(() => fs.chownSync(copy, uid, gid));
  fs.chmodSync(copy, mode);
}
