import type { Place } from '../../../build-file/element.js';
import { resolvePath } from '../../../build-file/properties.js';
import { mayBeMade } from '../../../build-file/walk/outputs.js';
import { pathOf } from '../../../build-file/walk/paths.js';
import type { Scope } from '../../../build-file/walk/scope.js';
import { certaintyOf, childrenNamed, isTrue, type Task } from '../../../build-file/walk/task.js';
import type { Facts } from '../model/facts.js';
import { needAt } from '../model/need.js';

type Required = Place & { folder: string };

const NEEDS_FOLDERS = /^(javac|java|taskdef|copy|move|jar|zip|war|ear|tar)$/;
const FILE_SETS = ['fileset', 'zipfileset', 'zipgroupfileset', 'tarfileset', 'lib', 'classes'];

/** Notes the folders whose absence makes a task fail. Git keeps no empty folder, so clones often lack one. */
export function noteMissingFolders(task: Task, scope: Scope, facts: Facts): void {
  if (!NEEDS_FOLDERS.test(task.tag)) return;
  if (!isTrue(task.attributes.failonerror ?? String(task.tag !== 'java'))) return;
  for (const place of requiredFolders(task, scope, facts)) {
    const { folder } = place;
    if (scope.walk.stat(folder) || mayBeMade(folder, scope)) continue;
    facts.missingFolders.push({ ...needAt(place, scope, `<${task.written}>`), folder });
  }
}

function requiredFolders(task: Task, scope: Scope, facts: Facts): Required[] {
  const onClasspath = (): Required[] => pathOf(task, 'classpath', scope).requiredFolders;
  if (task.tag === 'javac') {
    const { locations, isKnown } = pathOf(task, 'srcdir', scope, childrenNamed(task, 'src'));
    const last = facts.compilations.at(-1);
    // With nothing to compile, Ant never looks at the classpath.
    const hasSources = last?.file === task.file && last.line === task.line && last.sources[0];
    return [
      ...(isKnown ? locations : []).map((folder) => ({ file: task.file, line: task.line, folder })),
      ...named(task, 'destdir'),
      ...(hasSources ? onClasspath() : []),
    ];
  }
  if (task.tag === 'java' || task.tag === 'taskdef') return onClasspath();
  const sets = childrenNamed(task, ...FILE_SETS).filter(({ attributes }) =>
    isTrue(attributes.erroronmissingdir ?? 'true'),
  );
  return [...named(task, 'basedir'), ...sets.flatMap((set) => named(set, 'dir'))];
}

function named(task: Task, attribute: string): Required[] {
  const { file, line, basedir, attributes } = task;
  const text = attributes[attribute];
  if (text === undefined || certaintyOf(task, attribute) !== 'sure') return [];
  return [{ file, line, folder: resolvePath(basedir, text) }];
}
