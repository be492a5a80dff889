import type { Place } from '../element.js';
import { LONGEST_TARGET_NAME } from '../limits.js';
import type { Targets } from '../targets.js';
import type { Scope } from './scope.js';
import { noteStop } from './stops.js';

type Graph = Map<string, string[]>;

const graphs = new WeakMap<Targets, Graph>();

/** The targets that Ant runs before this one: those that it names, and then those that extend it. */
export function dependenciesOf(name: string, targets: Targets): string[] {
  if (!graphs.has(targets)) graphs.set(targets, graphOf(targets));
  return graphs.get(targets)?.get(name) ?? [];
}

/** Before it runs any target, Ant checks the dependencies of all of them. */
export function checkDependencies(scope: Scope): void {
  if (!isNewCheck('dependencies', scope)) return;
  const { targets, isWhole } = scope.project;
  const isOpen = new Map<string, boolean>();
  for (const [start, { element }] of targets) {
    // A list in place of recursion, as a chain of targets may be thousands long.
    const waiting: { name: string; namedAt?: Place }[] = [{ name: start, namedAt: element }];
    for (let next; (next = waiting.pop());) {
      const { name, namedAt } = next;
      const target = targets.get(name);
      if (namedAt === undefined) isOpen.set(name, false);
      else if (target === undefined) noteMissingTarget(name, namedAt, scope);
      else if (isOpen.get(name)) {
        const ofTargets = isWhole ? 'sure' : 'maybe';
        noteStop(scope, namedAt, { kind: 'circular targets', detail: name }, ofTargets);
      } else if (!isOpen.has(name)) {
        isOpen.set(name, true);
        waiting.push({ name });
        for (const earlier of dependenciesOf(name, targets))
          waiting.push({ name: earlier, namedAt: target.element });
      }
    }
  }
}

/** Ant checks these as soon as it has read the files. */
export function checkExtensionPoints(scope: Scope): void {
  if (!isNewCheck('extension points', scope)) return;
  const { targets } = scope.project;
  for (const { element, prefix } of targets.values()) {
    const { extensionOf, onMissingExtensionPoint = 'fail' } = element.attributes;
    if (extensionOf === undefined || onMissingExtensionPoint !== 'fail') continue;
    for (const point of namesIn(extensionOf))
      if (!targets.has(prefix + point) && !targets.has(point))
        noteMissingTarget(point, element, scope);
  }
}

export function noteMissingTarget(name: string, namedAt: Place, scope: Scope): void {
  const { isWhole } = scope.project;
  const isSure = isWhole && !scope.walk.reader.passed && name.length <= LONGEST_TARGET_NAME;
  const certainty = isSure ? 'sure' : 'maybe';
  noteStop(scope, namedAt, { kind: 'missing target', detail: name }, certainty);
}

function isNewCheck(what: string, { project, walk, certainty }: Scope): boolean {
  return walk.repeats.isFirst(`${what} ${certainty} ${project.isWhole} ${project.signature}`);
}

function graphOf(targets: Targets): Graph {
  const graph: Graph = new Map();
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
