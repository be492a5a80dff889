import fs from 'node:fs';
import path from 'node:path';
import { attempt, realFiles } from '../../base/host/real-files.js';
import { resolvePath } from '../properties.js';
import { patternsOf } from './patterns.js';
import type { Scope, Walk } from './scope.js';
import { certaintyOf, isUnknown, type Task } from './task.js';

export interface Listed {
  folder: string;
  found: string[];
  /** False if Ant might find other files, or fewer. */
  isKnown: boolean;
}

type Item = [name: string, isFolder: boolean];

const DEEPEST_FOLDER = 40;
const LEFT_OUT_BY_ANT = ['.git', '.svn', '.hg', 'CVS'];
const listings = new WeakMap<Walk, Map<string, string[]>>();

/** What a `<fileset>` or a `<dirset>` holds now. */
export function listFileSet(set: Task, scope: Scope): Listed {
  const { dir = '.', file } = set.attributes;
  const isSure = certaintyOf(set, 'dir', 'file') === 'sure';
  const named = resolvePath(set.basedir, file ?? dir);
  if (file !== undefined) return { folder: named, found: [named], isKnown: isSure };
  if (isUnknown(set, 'dir')) return { folder: named, found: [], isKnown: false };
  const { found, isKnown } = listMatching(named, set, scope);
  return { folder: named, found, isKnown: isSure && isKnown };
}

/** What the patterns of `set` take from `folder`. A task such as `<javac>` is such a set too. */
export function listMatching(folder: string, set: Task, scope: Scope): Listed {
  const { walk } = scope;
  const patterns = patternsOf(set, scope);
  const wantsFolders = set.tag === 'dirset';
  const known = listings.get(walk) ?? new Map<string, string[]>();
  listings.set(walk, known);
  const key = JSON.stringify([folder, wantsFolders, patterns.written]);
  const found = known.get(key) ?? [];

  const search = (names: string[]): void => {
    if (names.length > DEEPEST_FOLDER) return;
    const here = path.join(folder, ...names);
    const items = itemsIn(here).filter(([name]) => !walk.reader.isAbsent?.(path.join(here, name)));
    if (!walk.reader.take('listed', items.length)) return;
    for (const [name, isFolder] of items) {
      const inner = [...names, name];
      if (isFolder === wantsFolders && patterns.takes(inner))
        found.push(path.join(folder, ...inner));
      if (isFolder && !LEFT_OUT_BY_ANT.includes(name) && patterns.mayTakeFrom(inner)) search(inner);
    }
  };
  if (!known.has(key) && walk.stat(folder)) search([]);
  known.set(key, found);
  return { folder, found, isKnown: patterns.isKnown };
}

function itemsIn(folder: string): Item[] {
  const entries = attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries.flatMap((entry): Item[] => {
    if (entry.isFile() || entry.isDirectory()) return [[entry.name, entry.isDirectory()]];
    if (!entry.isSymbolicLink()) return [];
    const target = realFiles.realPath(path.join(folder, entry.name));
    // A link to a folder above it would never end.
    const isLoop =
      target && `${realFiles.realPath(folder)}${path.sep}`.startsWith(target + path.sep);
    return target && !isLoop ? [[entry.name, realFiles.stat(target)?.kind === 'folder']] : [];
  });
}
