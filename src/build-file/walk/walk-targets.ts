import path from 'node:path';
import type { Element } from '../element.js';
import { Project } from '../project.js';
import { resolvePath, type Properties } from '../properties.js';
import { passesGuards } from './conditions.js';
import { newTable, noteGap, type Scope } from './scope.js';
import { noteStop } from './stops.js';
import { expandAttributes, isTrue, isUnknown } from './task.js';
import { provided, walkTasks } from './walk-tasks.js';

const extensions = new WeakMap<Project, Map<string, string[]>>();

/** Reads a build file and its imports, and walks the tasks outside their targets. */
export function enterProject(
  file: string,
  properties: Properties,
  caller: Omit<Scope, 'project' | 'properties' | 'done'>,
): Scope | undefined {
  const { walk } = caller;
  const project = new Project(walk.reader, properties, {
    open: (one) => walk.files.open(one),
    run: (task) => walkTasks([task], scope),
    miss: (task) => missImport(task, scope),
  });
  const scope: Scope = { ...caller, project, properties, done: newTable() };
  return project.load(file) ? scope : undefined;
}

/** Walks a target after those that it depends on, each once. */
export function walkTarget(name: string, scope: Scope): void {
  // A list in place of recursion, as a chain of targets may be thousands long.
  const waiting: (string | Element)[] = [name];
  for (let next; (next = waiting.pop()) !== undefined && !scope.walk.reader.passed;) {
    if (typeof next !== 'string') {
      const runs = passesGuards(expandAttributes(next, scope), scope.properties);
      walkTasks(next.children, provided(runs, scope));
      continue;
    }
    const target = scope.project.targets.get(next);
    if (target === undefined || scope.done[next]) continue;
    scope.done[next] = true;
    const own = namesIn(target.element.attributes.depends).map((one) => target.prefix + one);
    waiting.push(target.element);
    for (const earlier of [...own, ...extensionsOf(next, scope.project)].reverse())
      waiting.push(earlier);
  }
}

function extensionsOf(point: string, project: Project): string[] {
  let byPoint = extensions.get(project);
  if (byPoint === undefined) {
    extensions.set(project, (byPoint = new Map<string, string[]>()));
    for (const [name, { element, prefix }] of project.targets) {
      for (const one of namesIn(element.attributes.extensionOf)) {
        const full = project.targets.has(prefix + one) ? prefix + one : one;
        if (byPoint.get(full)?.push(name) === undefined) byPoint.set(full, [name]);
      }
    }
  }
  return byPoint.get(point) ?? [];
}

function namesIn(list: string | undefined): string[] {
  return list?.split(',').map((name) => name.trim()) ?? [];
}

function missImport(element: Element, scope: Scope): void {
  const task = expandAttributes(element, scope);
  const isAbsent = task.attributes.file !== undefined && !isUnknown(task, 'file');
  if (isAbsent && isTrue(task.attributes.optional)) return;
  const detail = task.attributes.file ?? '';
  const file = resolvePath(path.dirname(task.file), detail);
  if (isAbsent && !scope.walk.stat(file))
    noteStop(scope, task, { kind: 'missing import', detail, path: file }, 'maybe');
  scope.properties.isOpen = true;
  noteGap(scope, task, `what <${task.written}> brings in`);
}
