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

/** Whether the two would do the same. */
export function isSameElement(one: Element | Task, other: Element | Task): boolean {
  if (one === other) return true;
  const isSameTask =
    !('basedir' in one && 'basedir' in other) ||
    (one.basedir === other.basedir && isSameRecord(one.certainties, other.certainties));
  return (
    isSameTask &&
    one.tag === other.tag &&
    one.text === other.text &&
    one.doubt === other.doubt &&
    isSameRecord(one.attributes, other.attributes) &&
    one.children.length === other.children.length &&
    one.children.every((child, index) => isSameElement(child, other.children[index] as Element))
  );
}

function isSameRecord(one: Element['attributes'], other: Element['attributes']): boolean {
  for (const key in one) if (one[key] !== other[key]) return false;
  for (const key in other) if (!(key in one)) return false;
  return true;
}
