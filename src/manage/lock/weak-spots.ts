import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../../base/host/real-files.js';
import type { HomeItem } from '../install/protection/modes.js';

const STICKY = 0o1000;

/** The places outside the home's own modes through which another account could still change it. */
export function weakSpots(home: string, items: HomeItem[], policyFolders: string[]): string[] {
  const real = (file: string | Buffer): string[] =>
    [attempt(() => fs.realpathSync.native(file)) ?? []].flat();
  const realHome = real(home)[0] ?? home;
  const isOutside = (file: string): boolean => !`${file}/`.startsWith(`${realHome}/`);
  const linked = items
    .filter(({ stats }) => stats.isSymbolicLink())
    .flatMap(({ file }) => real(file));
  const used = [...linked, ...policyFolders.flatMap(real)].filter(isOutside).flatMap(withContents);

  const parents = new Set([home, realHome, ...used].flatMap(ancestorsOf));
  const spots = [
    ...[...new Set(used)]
      .filter((file) => isOpen(file, 0))
      .map((file) => `${file}, which this Ant uses, is writable by others.`),
    // In a sticky folder such as /tmp, others can add names but cannot replace ours.
    ...[...parents]
      .filter((folder) => isOpen(folder, STICKY) && !used.includes(folder))
      .map((folder) => `${folder} is writable by others, who could replace what is in it.`),
  ].map((spot) => `${spot} Fix that with chmod go-w.`);

  const foreign = items.find(({ stats }) => ![0, process.geteuid?.()].includes(stats.uid));
  if (foreign === undefined) return spots;
  return [
    ...spots,
    `${foreign.file.toString()} belongs to another account, which can still change it. Fix that with chown -R.`,
  ];
}

function withContents(file: string): string[] {
  return [
    file,
    ...(attempt(() => fs.readdirSync(file)) ?? []).map((name) => path.join(file, name)),
  ];
}

function ancestorsOf(file: string): string[] {
  const parent = path.dirname(file);
  return parent === file ? [] : [parent, ...ancestorsOf(parent)];
}

function isOpen(file: string, excusedBy: number): boolean {
  const mode = attempt(() => fs.statSync(file).mode) ?? 0;
  return (mode & 0o022) !== 0 && (mode & excusedBy) === 0;
}
