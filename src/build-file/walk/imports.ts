import path from 'node:path';
import { weakest, type Certainty } from '../certainty.js';
import type { Element } from '../element.js';
import type { Reading } from '../project.js';
import { resolvePath } from '../properties.js';
import { listFileSet } from './file-sets.js';
import { mayBeMade, mayBeWritten, noteUnknownOutputs } from './outputs.js';
import { isSurelyRun, noteGap, provided, type Scope } from './scope.js';
import { secondTargetOfOneName } from './project-syntax.js';
import { isPlainProperty } from './settled.js';
import { noteStop } from './stops.js';
import { certaintyOf, isTrue, isUnknown, type Task } from './task.js';
import { walkTasks } from './walk-tasks.js';

interface Imported {
  /** Undefined if it is no local file, or has no known name. */
  file?: string;
  /** As the build gives it. */
  name?: string;
  certainty: Certainty;
}

/** How the walk reads a build file: it notes what is wrong with it, and walks its top-level tasks. */
export function readingIn(scope: Scope): Reading {
  return {
    run(task) {
      if (scope.settled.has(task)) return;
      walkTasks([task], scope);
      if (isSurelyRun(scope) && isPlainProperty(task)) scope.settled.add(task);
    },
    open(file) {
      const document = scope.walk.files.open(file);
      if (document === undefined) return undefined;
      const { root, malformed, missing, gaps } = document;
      if (malformed) {
        const { place, message: detail } = malformed;
        // A project helper on Ant's classpath may read another language.
        const mayNotBeXml = root === undefined && !file.endsWith('.xml');
        const certainty = mayNotBeXml || mayBeMade(place.file, scope) ? 'maybe' : 'sure';
        noteStop(scope, place, { kind: 'malformed XML', detail }, certainty);
      } else if (root && !scope.project.isLoading) checkTargetNames(root, scope);
      for (const { address: detail, path, ...place } of missing) {
        const certainty = mayBeMade(path, scope) ? 'maybe' : 'sure';
        noteStop(scope, place, { kind: 'missing import', detail, path }, certainty);
      }
      for (const gap of gaps) noteGap(scope, gap, gap.what);
      if (malformed || missing.length + gaps.length > 0) noteUnread(scope);
      return root;
    },
  };
}

/** Follows an `<import>` or an `<include>`. */
export function followImport(task: Task, outer: Scope): void {
  const { project, walk } = outer;
  // Targets are not kept by branch, so an import that is switched off must not add any.
  const isSwitchedOff = outer.isSkipped && outer.localCertainty === 'optional';
  if (isSwitchedOff || !project.isLoading) return;
  const { as, prefixseparator: separator, optional } = task.attributes;
  const mode = task.tag === 'import' ? 'import' : 'include';
  for (const { file, name = '', certainty } of importedBy(task, outer)) {
    const ofContent = file !== undefined && mayBeWritten(file, outer) ? 'maybe' : 'sure';
    const ofNames = certaintyOf(task, 'as', 'prefixseparator');
    const scope = provided(weakest(certainty, ofContent, ofNames), outer);
    const doubt = scope.localCertainty === 'sure' ? undefined : scope.localCertainty;
    if (doubt) project.isWhole = false;
    if (file !== undefined && walk.stat(file)) {
      if (project.bringIn(file, { ...readingIn(scope), doubt }, { mode, as, separator })) continue;
    } else if (file !== undefined && isTrue(optional)) {
      if (!mayBeMade(file, scope) && certainty === 'sure') continue;
      project.isWhole = false;
      scope.properties.noteUnseen('possibly');
      continue;
    } else if (file !== undefined) {
      const stop = { kind: 'missing import', detail: name, path: file } as const;
      const ofAbsence = mayBeMade(file, scope) ? 'maybe' : 'sure';
      noteStop(scope, task, stop, ofAbsence, certaintyOf(task, 'optional'));
    }
    noteGap(scope, task, `what <${task.written}> brings in`);
    noteUnread(scope);
  }
}

function checkTargetNames(root: Element, scope: Scope): void {
  if (!scope.walk.repeats.isFirst(`names ${scope.certainty} ${root.file}`)) return;
  const twin = secondTargetOfOneName(root);
  if (twin === undefined) return;
  const detail = `Two targets are named ${twin.attributes.name}`;
  noteStop(scope, twin, { kind: 'malformed XML', detail });
}

/** A part of the build that was not read may have done anything. */
function noteUnread(scope: Scope): void {
  scope.project.isWhole = false;
  scope.properties.noteUnseen('likely');
  noteUnknownOutputs(scope);
}

/** A nested resource is relative to basedir, but `file` is relative to the importing file. */
function importedBy(task: Task, scope: Scope): Imported[] {
  const named = (holder: Task, from: string): Imported => {
    const name = holder.attributes.file;
    if (name === undefined || isUnknown(holder, 'file')) return { certainty: 'maybe' };
    const certainty = weakest(certaintyOf(holder, 'file'), holder.doubt);
    return { file: resolvePath(from, name), name, certainty };
  };
  const nested = task.children.flatMap((child): Imported[] => {
    if (child.tag === 'file' && !child.attributes.basedir) return [named(child, child.basedir)];
    if (child.tag !== 'fileset') return [{ certainty: 'maybe' }];
    const { folder, found, isKnown } = listFileSet(child, scope);
    const isWhole = isKnown && !child.doubt && !mayBeMade(folder, scope);
    const certainty = isKnown && !child.doubt ? 'sure' : 'maybe';
    const files = found
      .filter((file) => scope.walk.stat(file))
      .map((file): Imported => ({ file, certainty }));
    return isWhole ? files : [...files, { certainty: 'maybe' }];
  });
  if (task.attributes.file === undefined) return nested;
  return [...nested, named(task, path.dirname(task.file))];
}
