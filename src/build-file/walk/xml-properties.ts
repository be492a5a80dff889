import type { Element, Place } from '../element.js';
import { isTrue, type Task } from './task.js';

type Entries = Map<string, { written: string; from: Place }>;

const PLAIN_SETTINGS = ['file', 'prefix', 'keeproot', 'collapseattributes', 'validate', 'taskname'];

/** What an `<xmlproperty>` defines, without its prefix. Undefined unless the task and its file are plain. */
export function xmlPropertiesOf(task: Task, root: Element | undefined): Entries | undefined {
  const isPlain = Object.entries(task.certainties).every(
    ([name, certainty]) => PLAIN_SETTINGS.includes(name) && certainty === 'sure',
  );
  if (root === undefined || !isPlain) return undefined;
  const { keeproot = 'true', collapseattributes } = task.attributes;
  const entries: Entries = new Map();

  const add = (key: string, text: string, { file, line }: Place): void => {
    const earlier = entries.get(key);
    const written = earlier ? `${earlier.written},${text.trim()}` : text.trim();
    entries.set(key, { written, from: earlier?.from ?? { file, line } });
  };
  const addElement = (element: Element, above: string): boolean => {
    const { tag, written, attributes, children, text } = element;
    const key = above + written;
    for (const [name, value = ''] of Object.entries(attributes))
      add(isTrue(collapseattributes) ? `${key}.${name}` : `${key}(${name})`, value, element);
    if (text !== '' || children.length === 0) add(key, text, element);
    const isMixed = text !== '' && children.length > 0;
    return tag === written && !isMixed && children.every((one) => addElement(one, `${key}.`));
  };
  const tops = isTrue(keeproot) ? [root] : root.children;
  return tops.every((one) => addElement(one, '')) ? entries : undefined;
}
