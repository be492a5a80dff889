import fs from 'node:fs';
import path from 'node:path';
import { attempt, realFiles } from '../../base/host/real-files.js';
import { resolvePath } from '../properties.js';
import { patternsOf, type Patterns } from './patterns.js';
import type { Scope, Walk } from './scope.js';
import { certaintyOf, isTrue, isUnknown, type Task } from './task.js';

export interface Listed {
  folder: string;
  found: string[];
  /** False if Ant might find other files, or fewer. */
  isKnown: boolean;
}

interface Item {
  name: string;
  isFolder: boolean;
  /** Where it leads, if it is a link. */
  target?: string;
}

const DEEPEST_FOLDER = 40;
/** What version control systems and editors leave about. */
const LEFT_OUT_BY_ANT =
  /^(\.(git|hg|bzr|svn)|\.(git|hg|bzr|cvs)ignore|\.git(attributes|modules)|\.hg(sub|substate|tags)|CVS|SCCS|vssver\.scc|\.DS_Store|.*~|#.*#|%.*%|\.[#_].*)$/;
const listings = new WeakMap<Walk, Map<string, Listed>>();

/** What a `<fileset>` or a `<dirset>` holds now. */
export function listFileSet(set: Task, scope: Scope): Listed {
  const { dir = '.', file, refid } = set.attributes;
  const isSure = certaintyOf(set, 'dir', 'file') === 'sure';
  const named = resolvePath(set.basedir, file ?? dir);
  if (file !== undefined) return { folder: named, found: [named], isKnown: isSure };
  if (isUnknown(set, 'dir') || refid) return { folder: named, found: [], isKnown: false };
  const { found, isKnown } = listMatching(named, set, scope);
  return { folder: named, found, isKnown: isSure && isKnown };
}

/** What the patterns of `set` take from `folder`. A task such as `<javac>` is such a set too. */
export function listMatching(folder: string, set: Task, scope: Scope): Listed {
  const { walk } = scope;
  const patterns = patternsOf(set, scope);
  const {
    defaultexcludes = 'true',
    casesensitive = 'true',
    followsymlinks = 'true',
  } = set.attributes;
  const wants = { folders: set.tag === 'dirset', leftOut: !isTrue(defaultexcludes) };
  const known = listings.get(walk) ?? new Map<string, Listed>();
  listings.set(walk, known);
  const key = JSON.stringify([folder, wants, patterns.written]);
  const listed = known.get(key) ?? search(folder, patterns, wants, walk);
  known.set(key, listed);
  const isUsual = isTrue(casesensitive) && isTrue(followsymlinks);
  return { ...listed, isKnown: listed.isKnown && patterns.isKnown && isUsual };
}

function search(
  folder: string,
  patterns: Patterns,
  wants: { folders: boolean; leftOut: boolean },
  { reader }: Walk,
): Listed {
  const listed: Listed = { folder, found: [], isKnown: true };
  // Folders that link to each other twice over would double the work at each level.
  const followed = new Set<string>();
  const enter = (names: string[]): void => {
    const here = path.join(folder, ...names);
    const items = itemsIn(here);
    if (names.length > DEEPEST_FOLDER || !reader.take('listed', items.length)) {
      listed.isKnown = false;
      return;
    }
    for (const { name, isFolder, target } of items) {
      if (!wants.leftOut && LEFT_OUT_BY_ANT.test(name)) continue;
      const inner = [...names, name];
      const isTaken = isFolder === wants.folders && patterns.takes(inner);
      const isEntered = isFolder && patterns.mayTakeFrom(inner);
      if ((!isTaken && !isEntered) || reader.isAbsent?.(path.join(here, name))) continue;
      if (isTaken) listed.found.push(path.join(here, name));
      if (!isEntered) continue;
      if (target !== undefined && (followed.has(target) || isWithin(here, target))) {
        listed.isKnown = false;
        continue;
      }
      if (target !== undefined) followed.add(target);
      enter(inner);
    }
  };
  if (reader.stat(folder)?.kind !== 'folder') return listed;
  if (wants.folders && patterns.takes([])) listed.found.push(folder);
  enter([]);
  return listed;
}

function isWithin(folder: string, realFolder: string): boolean {
  return `${realFiles.realPath(folder)}${path.sep}`.startsWith(realFolder + path.sep);
}

function itemsIn(folder: string): Item[] {
  const entries = attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries.flatMap((entry): Item[] => {
    const { name } = entry;
    if (entry.isFile() || entry.isDirectory()) return [{ name, isFolder: entry.isDirectory() }];
    const target = entry.isSymbolicLink() ? realFiles.realPath(path.join(folder, name)) : undefined;
    return target ? [{ name, target, isFolder: realFiles.stat(target)?.kind === 'folder' }] : [];
  });
}
