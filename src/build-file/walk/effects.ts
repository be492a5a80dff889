import path from 'node:path';
import { weakest } from '../certainty.js';
import { definedTag, localName } from '../element.js';
import { dotted } from '../load-properties.js';
import { resolvePath } from '../properties.js';
import { runPropertyTask } from '../property-task.js';
import { evaluate } from './conditions.js';
import { CONTAINED, CONTRIB_PROPERTY_TASKS, RUNS_PROGRAMS, SCRIPTS } from './known-tasks.js';
import { noteOutputs } from './outputs.js';
import { loadPropertyFile } from './property-files.js';
import type { Scope } from './scope.js';
import { certaintyOf, isTrue, isUnknown, withDescendants, type Task } from './task.js';

const CONDITIONS = ['condition', 'available', 'antversion', 'uptodate'];
const SET_WITH_PREFIX = new Map([
  ['tstamp', ['DSTAMP', 'TSTAMP', 'TODAY']],
  ['hostinfo', ['NAME', 'DOMAIN', 'ADDR4', 'ADDR6']],
  ['buildnumber', ['build.number']],
]);

/** Takes in the properties, the references and the files that a task leaves behind. */
export function takeEffect(task: Task, scope: Scope): void {
  const { properties } = scope;
  const { tag, attributes } = task;
  // Patterns are many, and name nothing.
  const all = withDescendants(task).filter((one) => one.tag !== 'include' && one.tag !== 'exclude');
  for (const one of all) noteReference(one, scope);
  noteOutputs(task, scope);
  if (all.some((one) => one.tag.startsWith('script'))) properties.noteUnseen('possibly');

  if (tag === 'property' || tag === 'dirname') setByProperty(task, scope);
  else if (tag === 'basename') setByBasename(task, scope);
  else if (tag === 'pathconvert' && isOnePath(task)) setToOnePath(task, scope);
  else if (CONDITIONS.includes(tag)) setByCondition(task, scope);
  else if (tag === 'loadproperties' || tag === 'xmlproperty')
    loadPropertyFile(task, scope, properties);
  else if (tag === 'local' || localName(tag) === 'var') {
    for (const one of all) properties.override(one.attributes.name ?? one.text.trim(), undefined);
  } else if (tag === 'taskdef' && attributes.name !== undefined) {
    const defined = definedTag(attributes.name, attributes.uri);
    scope.definitions.set(defined, { element: task, certainty: scope.localCertainty });
  } else {
    noteUnknownEffects(task, scope);
    for (const one of all) setUnknownValues(one, task, scope);
  }
}

/** Makes unknown each property that `element`, a part of `task` or the task itself, names as its result. */
export function setUnknownValues(element: Task, task: Task, { properties }: Scope): void {
  const { tag, attributes } = element;
  if (tag === 'isset') return;
  const keys = Object.keys(attributes).filter(
    // By Ant's habit, such an attribute is named `property`, `outputproperty` or the like.
    (key) =>
      key.endsWith('property') ||
      key === 'result' ||
      key === 'currentpriority' ||
      (key === 'name' && /^(.*:)?property(copy)?$/.test(tag) && !isAntsOwn(task.tag)),
  );
  if (keys.length === 0 && !SET_WITH_PREFIX.has(tag)) return;
  const names = [...keys.map((key) => attributes[key]), ...(SET_WITH_PREFIX.get(tag) ?? [])];
  const prefix = SET_WITH_PREFIX.has(task.tag) ? dotted(task.attributes.prefix) : '';
  if (certaintyOf(element, ...keys) !== 'sure' || (prefix && isUnknown(task, 'prefix')))
    properties.noteUnseen('possibly');
  for (const name of names) {
    if (isTrue(attributes.override)) properties.override(prefix + name, undefined);
    else properties.define(prefix + name, undefined);
  }
}

function isAntsOwn(tag: string): boolean {
  return CONTAINED.has(tag) || RUNS_PROGRAMS.has(tag);
}

function noteReference(element: Task, { references, localCertainty }: Scope): void {
  // Ivy and Maven's tasks name the path that they make.
  const id = element.attributes.id ?? element.attributes.pathid;
  if (id === undefined) return;
  const earlier = references.get(id);
  // If it was not defined before, Ant either has this one or fails at its use.
  const sure = weakest(earlier ? localCertainty : 'sure', certaintyOf(element, 'id'));
  references.set(id, sure === 'sure' ? element : { ...element, doubt: sure });
}

function noteUnknownEffects({ tag, attributes }: Task, { properties, project }: Scope): void {
  const isScript = SCRIPTS.has(localName(tag));
  if (isScript || tag === 'scriptdef' || tag === 'propertyhelper') properties.noteUnseen('likely');
  if (isAntsOwn(tag) || CONTRIB_PROPERTY_TASKS.has(localName(tag))) return;
  properties.noteUnseen('possibly');
  if (attributes.prefix) properties.noteUnseen('likely', attributes.prefix);
  const isIvys = tag.startsWith('antlib:org.apache.ivy.ant:');
  if (isIvys) properties.noteUnseen('likely', 'ivy.');
  // It may import a file, or add targets in some other way.
  else if (project.isLoading) project.isWhole = false;
}

function setByProperty(task: Task, scope: Scope): void {
  const { properties, walk, localCertainty } = scope;
  const { tag, attributes, raw } = task;
  if (certaintyOf(task, 'name', 'property', 'environment') !== 'sure')
    properties.noteUnseen('possibly');
  const own = tag === 'property' ? { ...raw, file: undefined } : raw;
  runPropertyTask(properties, { ...task, attributes: own }, walk.variables, localCertainty);
  if (tag !== 'property') return;
  if (attributes.file !== undefined) loadPropertyFile(task, scope, properties);
  if ((attributes.resource ?? attributes.url ?? attributes.runtime) === undefined) return;
  const prefix = attributes.runtime ?? attributes.prefix;
  const isSure = certaintyOf(task, 'runtime', 'prefix') === 'sure';
  properties.noteUnseen('likely', isSure ? dotted(prefix) : '');
}

function setByBasename(task: Task, { properties, localCertainty }: Scope): void {
  const { property = '', file = '', suffix } = task.attributes;
  let name = path.basename(resolvePath(task.basedir, file));
  if (suffix && name.endsWith(suffix)) {
    name = name.slice(0, -suffix.length);
    if (!suffix.startsWith('.')) name = name.replace(/\.$/, '');
  }
  const sure = weakest(localCertainty, certaintyOf(task, 'property', 'file', 'suffix'));
  const from = { file: task.file, line: task.line };
  properties.define(property, isUnknown(task, 'file') ? undefined : name, sure, { from });
}

/** NetBeans uses this to give one folder forward slashes. */
function isOnePath(task: Task): boolean {
  const { property, dirsep, ...others } = task.attributes;
  const [only, second] = task.children;
  const isPlain = property !== undefined && dirsep === '/' && Object.keys(others).length === 0;
  return (
    isPlain &&
    second === undefined &&
    only?.tag === 'path' &&
    only.children.length === 0 &&
    Object.keys(only.attributes).join() === 'path' &&
    /^([A-Za-z]:)?[^:;]+$/.test(only.attributes.path ?? '') &&
    weakest(certaintyOf(task, 'property'), certaintyOf(only, 'path'), only.doubt) === 'sure'
  );
}

function setToOnePath(task: Task, { properties, localCertainty }: Scope): void {
  const location = resolvePath(task.basedir, task.children[0]?.attributes.path ?? '');
  const from = { file: task.file, line: task.line };
  properties.define(
    task.attributes.property ?? '',
    location.replaceAll(path.sep, '/'),
    localCertainty,
    { from },
  );
}

function setByCondition(task: Task, { properties, localCertainty }: Scope): void {
  const { property = '', value = 'true', else: otherwise } = task.attributes;
  if (certaintyOf(task, 'property') !== 'sure') properties.noteUnseen('possibly');
  const truth = evaluate(task, properties);
  const sure = weakest(localCertainty, certaintyOf(task, 'property', 'value', 'else'));
  const from = { file: task.file, line: task.line };
  const origin = { written: truth === false ? task.raw.else : task.raw.value, from };
  const earlier = properties.get(property);
  // Alone among Ant's tasks, <available> replaces a value, unless a user or a caller gave it.
  const replaces = task.tag === 'available' && !properties.given.has(property);
  if (replaces && earlier !== undefined && truth !== false) {
    if (truth === true && sure === 'sure') properties.override(property, value, sure, origin);
    else if (earlier.text !== value) {
      const doubt = weakest(earlier.certainty, sure, truth === true ? 'sure' : truth);
      properties.override(property, undefined, doubt);
    }
  } else if (truth === true) properties.define(property, value, sure, origin);
  else if (truth !== false) {
    const text = otherwise === undefined ? value : undefined;
    properties.define(property, text, weakest(sure, truth), origin);
  } else if (otherwise !== undefined) properties.define(property, otherwise, sure, origin);
}
