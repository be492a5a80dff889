import { weakest, type Certainty } from '../certainty.js';
import type { Element } from '../element.js';

export { isTrue } from '../element.js';

/** An element as Ant would run it: its properties are filled in, and its attributes' names are in lower case. */
export interface Task extends Element {
  children: Task[];
  /** Of each attribute's value. */
  certainties: Record<string, Certainty | undefined>;
  /** The attributes before their properties were filled in. */
  raw: Element['attributes'];
  basedir: string;
}

const signatures = new WeakMap<Element, string>();

/** Of those attributes together. */
export function certaintyOf({ certainties }: Task, ...names: string[]): Certainty {
  return weakest(...names.map((name) => certainties[name]));
}

/** Whether the value has a part that only a run would fill in. */
export function isUnknown(task: Task, name: string): boolean {
  return certaintyOf(task, name) !== 'sure' && /[$@]\{/.test(task.attributes[name] ?? '');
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

/** The same for two elements that would do the same. */
export function signatureOf(element: Element): string {
  const signature = signatures.get(element) ?? JSON.stringify(partsOf(element));
  signatures.set(element, signature);
  return signature;
}

function partsOf(element: Element & Partial<Pick<Task, 'certainties' | 'basedir'>>): unknown[] {
  const { tag, attributes, certainties, text, doubt, basedir, children } = element;
  return [tag, attributes, certainties, text, doubt, basedir, children.map(partsOf)];
}
