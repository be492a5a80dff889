import path from 'node:path';
import { weakest } from '../certainty.js';
import { localName } from '../element.js';
import { Properties, resolvePath, type Value } from '../properties.js';
import { runPropertyTask } from '../property-task.js';
import { pathOf } from './paths.js';
import { branchOf, newTable, noteGap, type Scope } from './scope.js';
import { certaintyOf, childrenNamed, isTrue, isUnknown, type Task } from './task.js';
import { enterProject, walkTarget } from './walk-targets.js';
import { provided } from './walk-tasks.js';

interface SubBuild {
  file: string;
  /** In place of the file's own. */
  basedir?: string;
}

/** Follows a task that calls a target or another build. */
export function followCall(task: Task, caller: Scope): void {
  const name = localName(task.tag);
  const doubt = certaintyOf(task, 'target', 'dir', 'antfile');
  const mayNotMatter = name === 'foreach' || !isTrue(task.attributes.failonerror ?? 'true');
  const scope = provided(mayNotMatter ? 'maybe' : doubt === 'sure' || doubt, caller);
  if (['antcall', 'antcallback', 'foreach', 'runtarget'].includes(name)) callTargets(task, scope);
  if (task.tag !== 'ant' && task.tag !== 'subant') return;

  const { builds, isWhole } = task.tag === 'ant' ? namedByAnt(task) : namedBySubant(task, scope);
  const entered = builds.map((build) => callBuild(task, build, scope));
  if (!isWhole || entered.includes(false)) noteGap(scope, task, `what <${task.tag}> builds`);
}

function callTargets(task: Task, scope: Scope): void {
  const given = parameters(task, scope);
  if (task.attributes.param) given.set(task.attributes.param, { certainty: 'maybe' });
  if (isUnknown(task, 'target')) return;
  if (
    !isNewCall(
      task,
      [scope.properties.get('ant.file')?.text, scope.properties.basedir],
      given,
      scope,
    )
  )
    return;
  const inner = branchOf(scope);
  if (given.size > 0) {
    inner.properties = new Properties(scope.walk.reader, merged(scope, given), scope.properties);
    inner.done = newTable();
  }
  for (const target of targetsOf(task)) walkTarget(target, inner);
}

function callBuild(task: Task, { file, basedir }: SubBuild, scope: Scope): boolean {
  const given = parameters(task, scope);
  if (!isNewCall(task, [file, basedir], given, scope)) return true;
  const all = merged(scope, given);
  all.delete('basedir');
  if (basedir !== undefined) all.set('basedir', { text: basedir, certainty: 'sure' });
  const properties = new Properties(
    scope.walk.reader,
    all,
    inheritsAll(task) ? scope.properties : undefined,
  );
  // A set of properties is not followed, and may hold any.
  properties.isOpen ||= childrenNamed(task, 'propertyset').length > 0;
  const { definitions, references } = branchOf(scope);
  const inner = enterProject(file, properties, { ...scope, definitions, references });
  if (inner === undefined) return false;
  const targets = targetsOf(task);
  for (const target of targets.length > 0 ? targets : [inner.project.defaultTarget ?? ''])
    walkTarget(target, inner);
  return true;
}

function namedByAnt(task: Task): { builds: SubBuild[]; isWhole: boolean } {
  const { dir, antfile = 'build.xml', usenativebasedir } = task.attributes;
  const folder = resolvePath(task.basedir, dir ?? '.');
  const isNative = isTrue(usenativebasedir) || (dir === undefined && !inheritsAll(task));
  const build = { file: resolvePath(folder, antfile), basedir: isNative ? undefined : folder };
  return { builds: [build], isWhole: true };
}

function namedBySubant(task: Task, scope: Scope): { builds: SubBuild[]; isWhole: boolean } {
  const { antfile = 'build.xml', genericantfile } = task.attributes;
  const { locations, isKnown } = pathOf(task, 'buildpath', scope, task.children);
  const builds = locations.map((location): SubBuild => {
    if (scope.walk.stat(location)?.kind !== 'folder') return { file: location };
    if (genericantfile === undefined) return { file: path.join(location, antfile) };
    return { file: resolvePath(task.basedir, genericantfile), basedir: location };
  });
  return { builds, isWhole: isKnown };
}

function inheritsAll({ tag, attributes }: Task): boolean {
  return isTrue(attributes.inheritall ?? String(tag === 'ant'));
}

function targetsOf(task: Task): string[] {
  const nested = childrenNamed(task, 'target').map(({ attributes }) => attributes.name);
  return [task.attributes.target, ...nested].flatMap((name) => name || []);
}

function parameters(task: Task, { walk }: Scope): Map<string, Value> {
  const own = new Properties(walk.reader);
  own.override('basedir', task.basedir);
  for (const one of childrenNamed(task, 'param', 'property')) {
    const certainty = weakest(...Object.values(one.certainties));
    runPropertyTask(own, { ...one, tag: 'property' }, walk.variables, certainty);
  }
  return new Map(
    Array.from(own.declared, (name) => [name, own.get(name) ?? { certainty: 'maybe' }]),
  );
}

/** A parameter wins over an earlier call's, but not over the command line. */
function merged({ properties, walk }: Scope, given: Map<string, Value>): Map<string, Value> {
  walk.reader.take('properties', properties.given.size >> 4);
  const allowed = [...given].filter(([name]) => !walk.fixed.has(name));
  return new Map([...properties.given, ...allowed]);
}

function isNewCall(task: Task, where: unknown, given: Map<string, Value>, scope: Scope): boolean {
  const { calls } = scope.walk;
  const key = JSON.stringify([where, targetsOf(task), [...given], scope.certainty]);
  return !calls.has(key) && calls.add(key).has(key);
}
