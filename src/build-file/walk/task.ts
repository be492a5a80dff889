import { weakest, type Certainty } from '../certainty.js';
import type { Element } from '../element.js';
import { LONGEST_ATTRIBUTE } from '../limits.js';
import type { Scope } from './scope.js';

/** An element as Ant would run it: its properties are filled in, and its attributes' names are in lower case. */
export interface Task extends Element {
  children: Task[];
  /** Of each attribute's value. */
  certainties: Record<string, Certainty | undefined>;
  /** The attributes before their properties were filled in. */
  raw: Element['attributes'];
  basedir: string;
}

export function expandTask(element: Element, scope: Scope): Task {
  const task = expandAttributes(element, scope);
  // What <echoxml> holds is only text.
  if (task.tag !== 'echoxml' && scope.walk.reader.take('elements', element.children.length))
    task.children = element.children.map((child) => expandTask(child, scope));
  return task;
}

/** Leaves out the children, as those of a container must wait for their turn. */
export function expandAttributes(element: Element, { properties, walk }: Scope): Task {
  const { tag, written, text, file, line, doubt } = element;
  const task: Task = {
    ...{ tag, written, text, file, line, doubt, basedir: properties.basedir },
    ...{ attributes: {}, certainties: {}, raw: {}, children: [] },
  };
  for (const [given, value = ''] of Object.entries(element.attributes)) {
    const name = given.toLowerCase();
    if (value.length > LONGEST_ATTRIBUTE) walk.reader.passed ??= 'the length of an attribute';
    if (walk.reader.passed) break;
    task.raw[name] = value;
    task.attributes[name] = properties.expand(value);
    task.certainties[name] = properties.certaintyOf(value);
  }
  return task;
}

/** Of those attributes together. */
export function certaintyOf({ certainties }: Task, ...names: string[]): Certainty {
  return weakest(...names.map((name) => certainties[name]));
}

/** Whether the value has a part that only a run would fill in. */
export function isUnknown(task: Task, name: string): boolean {
  return certaintyOf(task, name) !== 'sure' && /[$@]\{/.test(task.attributes[name] ?? '');
}

export function isTrue(text: string | undefined): boolean {
  return /^(true|yes|on)$/i.test(text ?? '');
}

/** Nested elements may be in any letter case. */
export function childrenNamed<Kind extends Element>(
  { children }: { children: Kind[] },
  ...names: string[]
): Kind[] {
  return children.filter(({ tag }) => names.includes(tag.toLowerCase()));
}

/** The task and all that it holds. */
export function withDescendants(task: Task, found: Task[] = []): Task[] {
  found.push(task);
  for (const child of task.children) withDescendants(child, found);
  return found;
}
