import path from 'node:path';
import { weakest, type Certainty } from '../certainty.js';
import { resolvePath } from '../properties.js';
import { mayBeDeleted } from './outputs.js';
import { pathOf } from './paths.js';
import type { Scope } from './scope.js';
import { certaintyOf, isTrue, isUnknown, type Task } from './task.js';

export interface SubBuild {
  file: string;
  /** The basedir that the caller names. It also holds for what the sub-build calls in turn. */
  folder?: string;
  /** It keeps the basedir of its own file, whatever its callers have. */
  hasOwnBasedir: boolean;
  certainty: Certainty;
}

/** The builds that a call starts. `isWhole` is false if there may be more. */
export function subBuildsOf(task: Task, scope: Scope): { builds: SubBuild[]; isWhole: boolean } {
  if (task.tag === 'subant') return namedBySubant(task, scope);
  if (task.tag !== 'ant') {
    const file = scope.properties.get('ant.file')?.text ?? task.file;
    return { builds: [{ file, hasOwnBasedir: false, certainty: 'sure' }], isWhole: true };
  }
  if (isUnknown(task, 'dir') || isUnknown(task, 'antfile')) return { builds: [], isWhole: false };
  const { dir, antfile = 'build.xml', usenativebasedir } = task.attributes;
  const folder = resolvePath(task.basedir, dir ?? '.');
  const hasOwnBasedir = isTrue(usenativebasedir);
  const build = {
    file: resolvePath(folder, antfile),
    folder: dir === undefined || hasOwnBasedir ? undefined : folder,
    hasOwnBasedir,
    certainty: certaintyOf(task, 'dir', 'antfile', 'usenativebasedir'),
  };
  return { builds: [build], isWhole: true };
}

function namedBySubant(task: Task, scope: Scope): { builds: SubBuild[]; isWhole: boolean } {
  const { antfile = 'build.xml', genericantfile } = task.attributes;
  const { locations, folders, isKnown } = pathOf(task, 'buildpath', scope, task.children);
  const ofNames = weakest(
    isKnown ? 'sure' : 'maybe',
    certaintyOf(task, 'antfile', 'genericantfile'),
  );
  const builds = [...new Set(locations)].flatMap((location): SubBuild[] => {
    const kind = scope.walk.stat(location)?.kind;
    // A file set that names one file is empty without it.
    if (kind === undefined && folders.includes(location)) return [];
    const certainty = mayBeDeleted(location, scope) ? weakest(ofNames, 'maybe') : ofNames;
    if (kind !== 'folder') return [{ file: location, hasOwnBasedir: true, certainty }];
    if (genericantfile === undefined)
      return [{ file: path.join(location, antfile), hasOwnBasedir: true, certainty }];
    const file = resolvePath(task.basedir, genericantfile);
    return [{ file, folder: location, hasOwnBasedir: false, certainty }];
  });
  return { builds, isWhole: isKnown };
}
