import { all, weakest, type Truth } from '../certainty.js';
import type { Element } from '../element.js';
import { LONGEST_ATTRIBUTE } from '../limits.js';
import { resolvePath } from '../properties.js';
import { passesAttributes } from './conditions.js';
import { mayBeDeleted } from './outputs.js';
import type { Scope } from './scope.js';
import type { Task } from './task.js';

export function expandTask(element: Element, scope: Scope): Task {
  const task = expandAttributes(element, scope);
  const { file } = task.attributes;
  if (task.tag === 'available' && file && mayBeDeleted(resolvePath(task.basedir, file), scope))
    task.certainties.file = weakest(task.certainties.file, 'maybe');
  // What <echoxml> holds is only text.
  if (task.tag === 'echoxml' || !scope.walk.reader.take('elements', element.children.length))
    return task;
  for (const child of element.children) {
    const counts = isEnabled(child, scope);
    if (counts === false) continue;
    task.children.push(expandTask(counts === true ? child : { ...child, doubt: counts }, scope));
  }
  return task;
}

/** Leaves out the children, as those of a container must wait for their turn. */
export function expandAttributes(element: Element, { properties, walk }: Scope): Task {
  const task: Task = {
    tag: element.tag,
    written: element.written,
    text: element.text,
    file: element.file,
    line: element.line,
    doubt: element.doubt,
    basedir: properties.basedir,
    attributes: {},
    certainties: {},
    raw: {},
    children: [],
  };
  for (const given in element.attributes) {
    const name = given.toLowerCase();
    const value = element.attributes[given] ?? '';
    if (value.length > LONGEST_ATTRIBUTE) walk.reader.passed ??= 'the length of an attribute';
    if (walk.reader.passed) break;
    task.raw[name] = value;
    task.attributes[name] = properties.expand(value);
    task.certainties[name] = properties.certaintyOf(value);
  }
  return task;
}

/** Whether Ant heeds the element, as `if:set` and its like may switch it off. */
export function isEnabled(element: Element, scope: Scope): Truth {
  const hasGuard = Object.keys(element.attributes).some((name) => name.startsWith('ant:'));
  if (!hasGuard) return element.doubt ?? true;
  const guard = passesAttributes(expandAttributes(element, scope), scope.properties);
  return all([element.doubt ?? true, guard]);
}
