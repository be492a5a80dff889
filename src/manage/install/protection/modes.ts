import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../base/errors/user-error.js';
import { ORIGINAL_FOLDER, POLICY_FILE, STOCK_FOLDER } from '../../../base/home/layout.js';
import { attempt, realFiles } from '../../../base/host/real-files.js';
import { toBytes } from '../../../base/text/bytes.js';
import type { Modes } from './lock-record.js';

export interface HomeItem {
  /** Relative to the home, which is itself `.`. */
  name: string;
  file: Buffer;
  stats: fs.Stats;
}

export interface ModeChange extends HomeItem {
  from: number;
  to: number;
}

const KEPT_SCRIPT = new RegExp(`^(${STOCK_FOLDER}|${ORIGINAL_FOLDER}/bin)/.`);
const OTHER_STARTER = /^bin\/runant\.(pl|py)$/;

/** The home and all in it. Links are listed but not followed: their targets are not ours. */
export function itemsOf(home: string, name = '.'): HomeItem[] {
  const file = toBytes(path.join(home, name));
  const stats = attempt(() => (name === '.' ? fs.statSync(file) : fs.lstatSync(file)));
  if (stats === undefined) return [];
  const children = stats.isDirectory() ? realFiles.list(path.join(home, name)).sort() : [];
  const below = children.flatMap((child) => itemsOf(home, path.posix.join(name, child)));
  return [{ name, file, stats }, ...below];
}

export function lockingChanges(items: HomeItem[]): ModeChange[] {
  return changesTo(items, ({ name, stats }) => {
    const mode = stats.mode & 0o7755;
    // A policy that users cannot read would stop their builds.
    if (name === POLICY_FILE) return mode | 0o444;
    // The stock scripts know nothing of the policy.
    if (KEPT_SCRIPT.test(name) && stats.isFile()) return mode & 0o600;
    return OTHER_STARTER.test(name) ? mode & 0o644 : mode;
  });
}

export function unlockingChanges(items: HomeItem[], earlier: Modes): ModeChange[] {
  return changesTo(items, ({ name }) => (Object.hasOwn(earlier, name) ? earlier[name] : undefined));
}

/** Finds now, while nothing has changed, what would stop the changes half way. */
export function checkChangeable(changes: ModeChange[]): void {
  const user = process.geteuid?.() ?? 0;
  const foreign = changes.find(({ stats }) => user !== 0 && stats.uid !== user);
  if (foreign === undefined) return;
  throw new UserError(
    `cannot change the permissions of ${foreign.file.toString()}: another account owns it.`,
    'Run the command as root, or as the owner of the whole home.',
  );
}

export function applyChanges(changes: ModeChange[]): void {
  for (const { file, to } of changes) fs.chmodSync(file, to);
}

function changesTo(
  items: HomeItem[],
  wanted: (item: HomeItem) => number | undefined,
): ModeChange[] {
  return items
    .filter(({ stats }) => !stats.isSymbolicLink())
    .flatMap((item) => {
      const [from, to] = [item.stats.mode & 0o7777, wanted(item)];
      return to === undefined || to === from ? [] : { ...item, from, to };
    });
}
