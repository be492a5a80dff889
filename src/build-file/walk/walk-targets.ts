import { all } from '../certainty.js';
import type { Place } from '../element.js';
import { Project } from '../project.js';
import { Table } from '../table.js';
import type { Target } from '../targets.js';
import { passesGuards } from './conditions.js';
import {
  checkDependencies,
  checkExtensionPoints,
  dependenciesOf,
  noteMissingTarget,
} from './dependencies.js';
import { expandAttributes } from './expand-task.js';
import { readingIn } from './imports.js';
import { noteUnknownOutputs } from './outputs.js';
import { provided, type Scope } from './scope.js';
import { walkTasks } from './walk-tasks.js';

/** Reads a build file and its imports, and walks the tasks outside their targets. */
export function enterProject(
  file: string,
  start: Omit<Scope, 'project' | 'done' | 'localCertainty'>,
): Scope | undefined {
  const project = new Project(start.walk.reader, start.properties, start.walk.targets);
  const scope: Scope = { ...start, project, done: new Table(), localCertainty: 'sure' };
  if (!project.load(file, readingIn(scope))) return undefined;
  checkExtensionPoints(scope);
  return scope;
}

/** Walks the targets that a user or a task asks for at `namedAt`. */
export function walkRequested(names: string[], namedAt: Place, scope: Scope): void {
  if (names.length > 0) checkDependencies(scope);
  for (const name of names) {
    if (!scope.project.targets.has(name)) noteMissingTarget(name, namedAt, scope);
    walkTarget(name, scope);
  }
}

/** Walks a target after those that it depends on, each once. */
export function walkTarget(name: string, scope: Scope): void {
  const { project, done, walk } = scope;
  const { targets } = project;
  // A list in place of recursion, as a chain of targets may be thousands long.
  const waiting: (string | Target)[] = [name];
  for (let next; (next = waiting.pop()) !== undefined && !walk.reader.passed;) {
    if (typeof next !== 'string') {
      const runs = passesGuards(expandAttributes(next.element, scope), scope.properties);
      const inTarget = provided(all([runs, next.doubt ?? true]), scope);
      walkTasks(next.element.children, { ...inTarget, target: next.element });
      continue;
    }
    if (done.get(next) || !walk.reader.take('elements')) continue;
    done.set(next, true);
    const target = targets.get(next);
    if (target === undefined) noteUnknownOutputs(scope);
    else waiting.push(target);
    for (const earlier of dependenciesOf(next, targets).toReversed()) waiting.push(earlier);
  }
}
