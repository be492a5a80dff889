import path from 'node:path';
import { localName } from '../element.js';
import { resolvePath } from '../properties.js';
import { CONTAINED, CONTRIB_PROPERTY_TASKS } from './known-tasks.js';
import type { Scope } from './scope.js';
import { certaintyOf, childrenNamed, isUnknown, type Task } from './task.js';

/** For a properties file that is only edited, the keys that are. */
export type Output = true | string[];

/**
 * - `written`: the file, or anything in the folder, may have been written.
 * - `made`: it may exist, as a folder that was made or that holds what was written.
 * - `edited`: some entries of a properties file may have been written.
 */
type Change = 'written' | 'made' | 'edited' | 'deleted';

const ANYWHERE = 'anywhere';
const DESTINATIONS =
  /^(dest|destdir|todir|output|out|outputdirectory|link|(dest|to|jar|zip|war|ear|tar)file)$/;
const WRITES_ITS_FILE = /^(echo|echoxml|touch|truncate|manifest|replace|replaceregexp|fixcrlf)$/;
const WRITES_ONLY_CODE = /^(javac|javadoc|javah|rmic|depend)$/;
const UNPACKS = /^(bunzip2|gunzip|unxz)$/;

/** Notes what a task may do to files, as the walk looks at them only as they are now. */
export function noteOutputs(task: Task, scope: Scope): void {
  const { tag, attributes } = task;
  const note = (change: Change, holder: Task, name: string): void =>
    noteAttribute(change, holder, name, scope);
  if (!CONTAINED.has(tag)) {
    if (!CONTRIB_PROPERTY_TASKS.has(localName(tag))) noteUnknownOutputs(scope);
    note('written', task, 'output');
  } else if (tag === 'mkdir') note('made', task, 'dir');
  else if (tag === 'propertyfile' || tag === 'buildnumber') noteEdit(task, scope);
  else if (WRITES_ONLY_CODE.test(tag)) note('made', task, 'destdir');
  else if (isCopyOfOneFile(task)) {
    const name = path.basename(resolvePath(task.basedir, attributes.file ?? ''));
    noteChange(
      'written',
      path.join(resolvePath(task.basedir, attributes.todir ?? ''), name),
      scope,
    );
  } else {
    for (const name in attributes) if (DESTINATIONS.test(name)) note('written', task, name);
    if (WRITES_ITS_FILE.test(tag)) {
      note('written', task, 'file');
      if (childrenNamed(task, 'fileset', 'filelist').length > 0) noteUnknownOutputs(scope);
    }
    if (UNPACKS.test(tag) && attributes.dest === undefined) noteUnknownOutputs(scope);
  }
  if (tag !== 'delete' && tag !== 'move') return;
  for (const holder of [task, ...task.children]) {
    note('deleted', holder, 'file');
    note('deleted', holder, 'dir');
  }
}

export function noteUnknownOutputs({ outputs }: Scope): void {
  outputs.set(ANYWHERE, true);
}

/** Whether a file or a folder that is missing now may be there by the time that Ant gets here. */
export function mayBeMade(file: string, scope: Scope): boolean {
  const { outputs } = scope;
  return !!(outputs.get(ANYWHERE) ?? outputs.get(`made ${file}`)) || mayBeWritten(file, scope);
}

/** Whether a task has named the file, or a folder above it, as a place to write to. */
export function mayBeWritten(file: string, scope: Scope): boolean {
  return isWithin('written', file, scope);
}

export function mayBeDeleted(file: string, scope: Scope): boolean {
  return isWithin('deleted', file, scope);
}

/** The keys of a properties file that tasks have given new values. */
export function editedKeys(file: string, { outputs }: Scope): string[] {
  const keys = outputs.get(`edited ${file}`);
  return Array.isArray(keys) ? keys : [];
}

function isWithin(change: Change, file: string, { outputs }: Scope): boolean {
  for (let at = file, below; at !== below; below = at, at = path.dirname(at))
    if (outputs.get(`${change} ${at}`)) return true;
  return false;
}

function isCopyOfOneFile(task: Task): boolean {
  const { tag, attributes, children } = task;
  const isCopy = (tag === 'copy' || tag === 'move') && children.length === 0;
  const isNamed = attributes.file !== undefined && attributes.todir !== undefined;
  return isCopy && isNamed && certaintyOf(task, 'file', 'todir') === 'sure';
}

function noteEdit(task: Task, scope: Scope): void {
  const entries = childrenNamed(task, 'entry');
  const isSure = [task, ...entries].every((one) => certaintyOf(one, 'file', 'key') === 'sure');
  if (!isSure) return noteAttribute('written', task, 'file', scope);
  const file = resolvePath(task.basedir, task.attributes.file ?? 'build.number');
  const keys = entries.map(({ attributes }) => attributes.key ?? '');
  if (task.tag === 'buildnumber') keys.push('build.number');
  scope.outputs.set(`edited ${file}`, [...new Set([...editedKeys(file, scope), ...keys])]);
  noteChange('made', file, scope);
}

function noteAttribute(change: Change, task: Task, name: string, scope: Scope): void {
  const text = task.attributes[name];
  if (text === undefined) return;
  if (certaintyOf(task, name) !== 'sure' && change !== 'deleted') noteUnknownOutputs(scope);
  if (!isUnknown(task, name)) noteChange(change, resolvePath(task.basedir, text), scope);
}

function noteChange(change: Change, file: string, { outputs }: Scope): void {
  outputs.set(`${change} ${file}`, true);
  if (change === 'deleted') return;
  for (let at = path.dirname(file); !outputs.wasJustSet(`made ${at}`); at = path.dirname(at))
    outputs.set(`made ${at}`, true);
}
