import { weakest } from '../certainty.js';
import { localName } from '../element.js';
import { resolvePath } from '../properties.js';
import { runPropertyTask } from '../property-task.js';
import { evaluate } from './conditions.js';
import type { Scope } from './scope.js';
import { certaintyOf, isUnknown, withDescendants, type Task } from './task.js';

const CONDITIONS = ['condition', 'available', 'antversion', 'uptodate'];
const SETS_ANY_PROPERTY = ['loadproperties', 'xmlproperty', 'script', 'scriptdef', 'groovy'];

/** Takes in the properties and the references that a task leaves behind. */
export function takeEffect(task: Task, scope: Scope): void {
  const { properties, references, certainty, walk } = scope;
  const { tag, attributes, raw } = task;
  const all = withDescendants(task);
  for (const one of all) {
    if (one.attributes.id !== undefined) references[one.attributes.id] = one;
  }

  if (tag === 'property' || tag === 'dirname') {
    runPropertyTask(properties, { ...task, attributes: raw }, walk.variables, certainty);
    if (isUnknown(task, 'file') || (attributes.resource ?? attributes.url) !== undefined)
      properties.isOpen ||= tag === 'property';
  } else if (CONDITIONS.includes(tag)) setByCondition(task, scope);
  else if (tag === 'loadproperties' && isPlainFile(task)) {
    const file = resolvePath(task.basedir, attributes.srcfile ?? '');
    properties.loadFile(file, '', weakest(certainty, certaintyOf(task, 'srcfile')));
  } else if (SETS_ANY_PROPERTY.includes(tag)) properties.isOpen = true;
  else if (tag === 'local' || localName(tag) === 'var')
    properties.override(attributes.name ?? '', undefined);
  else for (const name of all.flatMap(propertiesSetBy)) properties.define(name, undefined);
}

function setByCondition(task: Task, { properties, certainty }: Scope): void {
  const { property = '', value = 'true', else: otherwise } = task.attributes;
  const truth = evaluate(task, properties);
  const sure = weakest(certainty, certaintyOf(task, 'value', 'else'));
  if (truth === true) properties.define(property, value, sure);
  else if (truth !== false)
    properties.define(property, otherwise === undefined ? value : undefined, weakest(sure, truth));
  else if (otherwise !== undefined) properties.define(property, otherwise, sure);
}

function isPlainFile(task: Task): boolean {
  const { attributes, children } = task;
  const isPlain = attributes.prefix === undefined && children.length === 0;
  return isPlain && attributes.srcfile !== undefined && !isUnknown(task, 'srcfile');
}

/** By Ant's habit, such an attribute is named `property`, `outputproperty` or the like. */
function propertiesSetBy({ tag, attributes }: Task): string[] {
  if (tag === 'isset') return [];
  if (localName(tag) === 'propertycopy') return [attributes.name ?? attributes.property ?? ''];
  if (tag === 'tstamp') return ['DSTAMP', 'TSTAMP', 'TODAY'];
  return Object.keys(attributes).flatMap((name) =>
    name.endsWith('property') ? (attributes[name] ?? []) : [],
  );
}
