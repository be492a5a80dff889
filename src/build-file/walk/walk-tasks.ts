import { all, not, type Truth } from '../certainty.js';
import { localName, type Element } from '../element.js';
import { DEEPEST } from '../limits.js';
import { followCall, isCall } from './calls.js';
import { evaluate } from './conditions.js';
import { setUnknownValues, takeEffect } from './effects.js';
import { expandAttributes, expandTask, isEnabled } from './expand-task.js';
import { followImport } from './imports.js';
import { define, expandMacro, withPreset } from './macros.js';
import { provided, type Scope } from './scope.js';
import type { Task } from './task.js';

/** Tasks that hold tasks, Ant's own and those of ant-contrib and JaCoCo, and whether they run them. */
const CONTAINERS = new Map<string, Truth>([
  ...['sequential', 'parallel', 'retry', 'coverage'].map((name) => [name, true] as const),
  ...['for', 'switch', 'outofdate', 'trycatch', 'forget', 'limit'].map(
    (name) => [name, 'maybe'] as const,
  ),
]);
/** The parts of a container that only group its tasks. The build does not wait for them, or may skip them. */
const GROUPS = ['daemons', 'try', 'catch', 'finally', 'case', 'default'];

/** Goes through tasks as Ant would, and runs none. */
export function walkTasks(elements: Element[], outer: Scope): void {
  const { reader } = outer.walk;
  if (outer.depth > DEEPEST) reader.passed ??= 'depth';
  const scope = { ...outer, depth: outer.depth + 1 };
  for (const given of elements) {
    if (reader.passed || !reader.take('elements')) return;
    const element = withPreset(given, scope);
    walkTask(element, provided(isEnabled(element, scope), scope));
  }
}

function walkTask(element: Element, scope: Scope): void {
  const { tag, children } = element;
  const { repeats } = scope.walk;
  const macro = scope.definitions.get(tag)?.element;
  const runs = CONTAINERS.get(localName(tag));
  if (macro?.tag === 'macrodef') walkTasks(expandMacro(macro, element, scope), scope);
  else if (tag === 'macrodef' || tag === 'presetdef')
    define(element, expandAttributes(element, scope), scope);
  else if (tag === 'import' || tag === 'include') followImport(expandTask(element, scope), scope);
  else if (localName(tag) === 'if') {
    repeats.visit(expandAttributes(element, scope), scope);
    walkBranches(element, scope);
  } else if (runs !== undefined) {
    const container = expandAttributes(element, scope);
    repeats.visit(container, scope);
    setUnknownValues(container, container, scope);
    for (const child of children) {
      if (GROUPS.includes(localName(child.tag)))
        walkTasks(child.children, provided('maybe', scope));
      else walkTasks([child], provided(runs, scope));
    }
  } else {
    const expand = (): Task => expandTask(element, scope);
    const task = scope.project.isLoading ? repeats.expand(element, scope, expand) : expand();
    repeats.visit(task, scope);
    if (isCall(task)) followCall(task, scope);
    else takeEffect(task, scope);
  }
}

/** ant-contrib's `<if>`. */
function walkBranches(element: Element, scope: Scope): void {
  const part = (name: string, { children }: Element = element): Element[] =>
    children.filter(({ tag }) => localName(tag) === name);
  let noneYet: Truth = true;
  // Each test sees the properties as they were before any branch.
  const branches = [element, ...part('elseif')].map((branch) => {
    const test = branch.children.find(({ tag }) => !/^(then|else|elseif)$/.test(localName(tag)));
    const truth = test ? evaluate(expandTask(test, scope), scope.properties) : 'maybe';
    return { branch, truth } as const;
  });
  for (const { branch, truth } of branches) {
    for (const { children } of part('then', branch))
      walkTasks(children, provided(all([noneYet, truth]), scope));
    noneYet = all([noneYet, not(truth)]);
  }
  for (const { children } of part('else')) walkTasks(children, provided(noneYet, scope));
}
