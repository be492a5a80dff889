import type { Place } from '../element.js';
import type { Project } from '../project.js';
import type { Scope } from './scope.js';
import { noteStop } from './stops.js';

const graphs = new WeakMap<Project, Map<string, string[]>>();

/** The targets that Ant runs before this one: those that it names, and then those that extend it. */
export function dependenciesOf(name: string, project: Project): string[] {
  const graph = graphs.get(project) ?? graphOf(project);
  // A top-level task may ask before all targets are in.
  if (!project.isLoading) graphs.set(project, graph);
  return graph.get(name) ?? [];
}

/** Before it runs any target, Ant checks the dependencies of all of them. */
export function checkDependencies(scope: Scope): void {
  const { project } = scope;
  const isOpen = new Map<string, boolean>();
  for (const [start, { element }] of project.targets) {
    // A list in place of recursion, as a chain of targets may be thousands long.
    const waiting: { name: string; namedAt?: Place }[] = [{ name: start, namedAt: element }];
    for (let next; (next = waiting.pop());) {
      const { name, namedAt } = next;
      const target = project.targets.get(name);
      if (namedAt === undefined) isOpen.set(name, false);
      else if (target === undefined) noteMissingTarget(name, namedAt, scope);
      else if (isOpen.get(name)) {
        const certainty = project.isWhole ? 'sure' : 'maybe';
        noteStop(scope, namedAt, { kind: 'circular targets', detail: name }, certainty);
      } else if (!isOpen.has(name)) {
        isOpen.set(name, true);
        waiting.push({ name });
        for (const earlier of dependenciesOf(name, project))
          waiting.push({ name: earlier, namedAt: target.element });
      }
    }
  }
}

/** Ant checks these as soon as it has read the files. */
export function checkExtensionPoints(scope: Scope): void {
  const { targets } = scope.project;
  for (const { element, prefix } of targets.values()) {
    const { extensionOf, onMissingExtensionPoint = 'fail' } = element.attributes;
    if (onMissingExtensionPoint !== 'fail') continue;
    for (const point of namesIn(extensionOf))
      if (!targets.has(prefix + point) && !targets.has(point))
        noteMissingTarget(point, element, scope);
  }
}

export function noteMissingTarget(name: string, namedAt: Place, scope: Scope): void {
  const certainty = scope.project.isWhole ? 'sure' : 'maybe';
  noteStop(scope, namedAt, { kind: 'missing target', detail: name }, certainty);
}

function graphOf({ targets }: Project): Map<string, string[]> {
  const graph = new Map<string, string[]>();
  for (const [name, { element, prefix }] of targets) {
    const own = namesIn(element.attributes.depends).map((one) => prefix + one);
    graph.set(name, own);
  }
  for (const [name, { element, prefix }] of targets) {
    const { name: ownName = '', extensionOf } = element.attributes;
    // An imported target extends under its second name only if the first is taken.
    if (name !== prefix + ownName && targets.get(ownName)?.element === element) continue;
    for (const point of namesIn(extensionOf))
      (graph.get(prefix + point) ?? graph.get(point))?.push(name);
  }
  return graph;
}

function namesIn(list: string | undefined): string[] {
  return list ? list.split(',').flatMap((name) => name.trim() || []) : [];
}
