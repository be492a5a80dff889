import type { Element } from '../element.js';
import { isTarget } from '../targets.js';
import { Malformed } from '../xml/problems.js';

const OF_PROJECT = ['name', 'default', 'basedir', 'id'];
const OF_TARGET = [
  'name',
  'depends',
  'if',
  'unless',
  'description',
  'id',
  'extensionOf',
  'onMissingExtensionPoint',
];

/** What Ant refuses while it parses a `<project>` that is well-formed XML. */
export function mistakeIn(root: Element): Malformed | undefined {
  for (const element of [root, ...root.children.filter(isTarget)]) {
    const { written, attributes, text, file, line } = element;
    const allowed = element === root ? OF_PROJECT : OF_TARGET;
    // Ant passes over attributes in other namespaces.
    const stray = Object.keys(attributes).find(
      (name) => !name.includes(':') && !allowed.includes(name),
    );
    const refuse = (message: string): Malformed => new Malformed({ file, line }, message);
    if (stray !== undefined) return refuse(`<${written}> has no attribute ${stray}`);
    if (element !== root && !attributes.name) return refuse(`<${written}> needs a name`);
    if (text !== '') return refuse(`<${written}> holds stray text: ${text.trim().split('\n')[0]}`);
  }
  return undefined;
}

/** Ant lets this pass in an imported file if another file overrides the target, so ask only of a main file. */
export function secondTargetOfOneName(root: Element): Element | undefined {
  const names = new Set<string | undefined>();
  return root.children
    .filter(isTarget)
    .find(({ attributes: { name } }) => names.has(name) || !names.add(name));
}
