import { weakest } from '../certainty.js';
import { localName } from '../element.js';
import { Properties, type Value } from '../properties.js';
import { runPropertyTask, valueGivenBy } from '../property-task.js';
import { Table } from '../table.js';
import { loadPropertyFile } from './property-files.js';
import type { Scope, State } from './scope.js';
import { Settled } from './settled.js';
import type { SubBuild } from './sub-builds.js';
import { certaintyOf, childrenNamed, isTrue, type Task } from './task.js';

/** The state in which a sub-build starts. It reads through to the caller's, and never changes that. */
export function stateFor(task: Task, build: SubBuild, caller: Scope): State {
  const inheritsReferences = isTrue(task.attributes.inheritrefs);
  return {
    properties: propertiesFor(task, build, caller),
    definitions: new Table((tag) => caller.definitions.get(tag)),
    references: new Table((id) => (inheritsReferences ? caller.references.get(id) : undefined)),
    outputs: new Table((key) => caller.outputs.get(key)),
    settled: new Settled(inheritsAll(task) ? caller.settled : undefined),
  };
}

/** Ant copies these after the top level of the sub-build has run, so they win over its own. */
export function passReferences(task: Task, caller: Scope, callee: Scope): void {
  for (const { attributes, doubt } of childrenNamed(task, 'reference')) {
    const { refid = '', torefid = refid } = attributes;
    const referred = caller.references.get(refid);
    // One that the reader does not know may exist all the same.
    const passed = referred ?? callee.references.get(torefid);
    if (passed === undefined) continue;
    callee.references.set(torefid, referred && !doubt ? passed : { ...passed, doubt: 'maybe' });
  }
}

function inheritsAll({ tag, attributes }: Task): boolean {
  return isTrue(attributes.inheritall ?? String(!/^(subant|foreach)$/.test(localName(tag))));
}

function propertiesFor(task: Task, build: SubBuild, caller: Scope): Properties {
  const { properties: outer, walk } = caller;
  const takesAll = inheritsAll(task);
  const inherited = (name: string): Value | undefined => {
    if (name === 'basedir' && build.hasOwnBasedir) return undefined;
    // Ant keeps the names of its files as it does the properties of the command line.
    return takesAll || /^ant\.(file|project)\./.test(name) ? outer.get(name) : undefined;
  };

  const own = new Properties(walk.reader, walk.fixed, inherited);
  if (takesAll) own.unseen = outer.unseen;
  // A set of properties is not followed, and may hold any.
  if (childrenNamed(task, 'propertyset').length > 0) own.noteUnseen('likely');
  const parameters = parametersOf(task, own, caller);

  walk.reader.take('properties', outer.given.size >> 4);
  const given = new Map(outer.given);
  if (build.hasOwnBasedir) given.delete('basedir');
  for (const [name, value] of parameters) {
    // A parameter wins over an earlier call's, except in a build that keeps its own basedir.
    const isTaken = build.hasOwnBasedir ? given.has(name) : walk.fixed.has(name);
    if (!isTaken) given.set(name, value);
  }
  if (build.folder !== undefined) given.set('basedir', { text: build.folder, certainty: 'sure' });
  const properties = new Properties(walk.reader, given, inherited);
  properties.unseen = own.unseen;
  return properties;
}

/** `own` stands for the sub-build, in which Ant runs the parameters as tasks. */
function parametersOf(task: Task, own: Properties, caller: Scope): Map<string, Value> {
  const elements = childrenNamed(task, 'param', 'property');
  // Of those with one name, the last counts.
  const last = new Map(elements.map((one) => [one.attributes.name, one]));
  const parameters = new Map<string, Value>();
  for (const one of elements) {
    const { name, file, environment } = one.attributes;
    const property = { ...one, tag: 'property' };
    if (certaintyOf(one, 'name') !== 'sure') own.noteUnseen('likely');
    if (name !== undefined) {
      if (last.get(name) !== one || parameters.has(name)) continue;
      const value = valueGivenBy({ ...one, attributes: one.raw }, caller.properties);
      parameters.set(name, { ...value, certainty: weakest(value.certainty, one.doubt) });
      own.values.set(name, parameters.get(name) as Value);
    } else if (file !== undefined) {
      loadPropertyFile(property, { ...caller, localCertainty: one.doubt ?? 'sure' }, own);
    } else if (environment !== undefined) runPropertyTask(own, property, caller.walk.variables);
    else own.noteUnseen('likely');
    for (const loaded of [...own.declared, ...own.values.entries().keys()])
      if (!parameters.has(loaded))
        parameters.set(loaded, own.get(loaded) ?? { certainty: 'maybe' });
  }
  // ant-contrib's <foreach> gives each item in turn.
  if (task.attributes.param) parameters.set(task.attributes.param, { certainty: 'maybe' });
  return parameters;
}
