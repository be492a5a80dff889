import { weakest } from '../certainty.js';
import { localName, type Element } from '../element.js';
import { DEEPEST } from '../limits.js';
import { all, evaluate, not, passesAttributes, type Truth } from './conditions.js';
import { takeEffect } from './effects.js';
import { define, expandMacro, withPreset } from './macros.js';
import { branchOf, type Scope } from './scope.js';
import { expandAttributes, expandTask } from './task.js';

/** Tasks that hold tasks, Ant's own and those of ant-contrib and JaCoCo, and whether they run them. */
const CONTAINERS = new Map<string, Truth>([
  ...['sequential', 'parallel', 'retry', 'coverage'].map((name) => [name, true] as const),
  ...['for', 'switch', 'outofdate', 'trycatch', 'forget', 'limit'].map(
    (name) => [name, 'maybe'] as const,
  ),
]);
/** The parts of a container that only group its tasks. */
const GROUPS = ['daemons', 'try', 'catch', 'finally', 'case', 'default'];

/** Goes through tasks as Ant would, and runs none. */
export function walkTasks(elements: Element[], outer: Scope): void {
  const { reader } = outer.walk;
  if (outer.depth > DEEPEST) reader.passed ??= 'depth';
  const scope = { ...outer, depth: outer.depth + 1 };
  for (const given of elements) {
    if (reader.passed || !reader.take('elements')) return;
    const element = withPreset(given, scope);
    const hasGuard = Object.keys(element.attributes).some((name) => name.startsWith('ant:'));
    const guard = !hasGuard || passesAttributes(expandAttributes(element, scope), scope.properties);
    walkTask(element, provided(all([element.doubt ?? true, guard]), scope));
  }
}

/** The scope of what is run only if something holds. What is not run must leave nothing behind. */
export function provided(truth: Truth, scope: Scope): Scope {
  if (truth === true) return scope;
  if (truth === false) return { ...branchOf(scope), certainty: 'optional' };
  return { ...scope, certainty: weakest(scope.certainty, truth) };
}

function walkTask(element: Element, scope: Scope): void {
  const { tag, children } = element;
  const { visit } = scope.walk;
  const macro = scope.definitions[tag]?.element;
  const runs = CONTAINERS.get(localName(tag));
  if (macro?.tag === 'macrodef') walkTasks(expandMacro(macro, element, scope), scope);
  else if (tag === 'macrodef' || tag === 'presetdef')
    define(element, expandAttributes(element, scope), scope);
  else if (localName(tag) === 'if') {
    visit(expandAttributes(element, scope), scope);
    walkBranches(element, scope);
  } else if (runs !== undefined) {
    visit(expandAttributes(element, scope), scope);
    const tasks = children.flatMap((one) =>
      GROUPS.includes(localName(one.tag)) ? one.children : one,
    );
    walkTasks(tasks, provided(runs, scope));
  } else {
    const task = expandTask(element, scope);
    visit(task, scope);
    takeEffect(task, scope);
  }
}

/** ant-contrib's `<if>`. */
function walkBranches(element: Element, scope: Scope): void {
  const part = (name: string, { children }: Element = element): Element[] =>
    children.filter(({ tag }) => localName(tag) === name);
  let noneYet: Truth = true;
  for (const branch of [element, ...part('elseif')]) {
    const test = branch.children.find(({ tag }) => !/^(then|else|elseif)$/.test(localName(tag)));
    const truth = test ? evaluate(expandTask(test, scope), scope.properties) : 'maybe';
    for (const { children } of part('then', branch))
      walkTasks(children, provided(all([noneYet, truth]), scope));
    noneYet = all([noneYet, not(truth)]);
  }
  for (const { children } of part('else')) walkTasks(children, provided(noneYet, scope));
}
