import path from 'node:path';
import { splitEitherList } from '../../base/paths/mount-table.js';
import type { Place } from '../element.js';
import { DEEPEST, LONGEST_VALUE } from '../limits.js';
import { resolvePath } from '../properties.js';
import { ANTS_CLASSPATH } from '../starting-properties.js';
import { listFileSet } from './file-sets.js';
import type { Scope } from './scope.js';
import { certaintyOf, childrenNamed, isTrue, type Task } from './task.js';

/** A path of Ant's, such as a classpath, as it would be now. */
export interface Path {
  /** They need not exist. */
  locations: string[];
  /** The folders of its file sets, to which the build may yet add. */
  folders: string[];
  /** Those of them that must exist, or Ant fails when it uses the path. */
  requiredFolders: (Place & { folder: string })[];
  /** False if it may hold more. */
  isKnown: boolean;
  /** It names java.class.path. */
  hasAntsClasspath?: boolean;
}

const PATHS = /^(path|pathelement|\w*classpath|buildpath|buildpathelement|src|union|resources)$/;
const SETTINGS = ['property', 'propertyset', 'reference', 'target'];

/** What a task gives as its `name`: in that attribute, by reference, or in nested elements. */
export function pathOf(
  task: Task,
  name: string,
  scope: Scope,
  nested: Task[] = childrenNamed(task, name),
): Path {
  const whole: Path = { locations: [], folders: [], requiredFolders: [], isKnown: true };
  const seen = new Set<Task>();
  /** How many of the elements that lead here Ant may leave out. */
  let doubts = 0;
  const addList = (from: Task, attribute: string, split = splitEitherList): void => {
    whole.isKnown &&= certaintyOf(from, attribute) === 'sure';
    for (const part of split(from.attributes[attribute] ?? '').filter(Boolean)) {
      if (part === ANTS_CLASSPATH) whole.hasAntsClasspath = true;
      else if (part.length <= LONGEST_VALUE) whole.locations.push(resolvePath(from.basedir, part));
    }
  };
  const addReference = (id: string | undefined, depth: number): void => {
    const referred = id === undefined ? undefined : scope.references.get(id);
    // Ivy and its like make their own.
    if (referred === undefined) whole.isKnown &&= id === undefined;
    else add(referred, depth);
  };
  const add = (element: Task, depth: number): void => {
    if (element.doubt) doubts++;
    addParts(element, depth);
    if (element.doubt) doubts--;
  };
  const addParts = (element: Task, depth: number): void => {
    const { attributes, children } = element;
    const tag = element.tag.toLowerCase();
    if (seen.has(element) || SETTINGS.includes(tag)) return;
    seen.add(element);
    whole.isKnown &&= element.doubt === undefined && certaintyOf(element, 'refid') === 'sure';
    if (depth > DEEPEST || !scope.walk.reader.take('elements')) whole.isKnown = false;
    else if (attributes.refid !== undefined) addReference(attributes.refid, depth + 1);
    else if (PATHS.test(tag)) {
      addList(element, 'location', (text) => [text]);
      addList(element, 'path');
      for (const child of children) add(child, depth + 1);
    } else if (tag === 'fileset' || tag === 'dirset') {
      const { folder, found, isKnown } = listFileSet(element, scope);
      scope.walk.reader.take('elements', found.length >> 2);
      whole.folders.push(folder);
      const required = requiredFolderOf(element);
      if (required !== undefined && doubts === 0)
        whole.requiredFolders.push({ file: element.file, line: element.line, folder: required });
      for (const one of found) whole.locations.push(one);
      whole.isKnown &&= isKnown;
    } else if (tag === 'filelist') {
      const basedir = resolvePath(element.basedir, attributes.dir ?? '.');
      whole.isKnown &&= certaintyOf(element, 'dir') === 'sure';
      addList({ ...element, basedir }, 'files', (text) => text.split(/[,\s]+/));
      for (const file of children) addList({ ...file, basedir }, 'name', (text) => [text]);
    } else if (tag === 'file') addList(element, 'file', (text) => [text]);
    else whole.isKnown = false;
  };
  addList(task, name);
  whole.isKnown &&= certaintyOf(task, `${name}ref`) === 'sure';
  addReference(task.attributes[`${name}ref`], 0);
  for (const element of nested) add(element, 0);
  return whole;
}

function requiredFolderOf(set: Task): string | undefined {
  const { dir, file, erroronmissingdir = 'true' } = set.attributes;
  const isSure = certaintyOf(set, 'dir', 'file', 'erroronmissingdir') === 'sure';
  if (!isSure || !isTrue(erroronmissingdir)) return undefined;
  if (file !== undefined) return path.dirname(resolvePath(set.basedir, file));
  return dir === undefined ? undefined : resolvePath(set.basedir, dir);
}
