import { weakest, type Certainty } from '../certainty.js';
import { localName } from '../element.js';
import { Table } from '../table.js';
import { passReferences, stateFor } from './inheritance.js';
import { mayBeMade, mayBeWritten, noteUnknownOutputs } from './outputs.js';
import { noteGap, provided, type Scope } from './scope.js';
import { noteStop } from './stops.js';
import { subBuildsOf, type SubBuild } from './sub-builds.js';
import { certaintyOf, childrenNamed, isTrue, isUnknown, type Task } from './task.js';
import { enterProject, walkRequested } from './walk-targets.js';

const CONTRIB_CALLS = ['antcallback', 'foreach', 'runtarget'];

export function isCall({ tag }: Task): boolean {
  return ['ant', 'antcall', 'subant'].includes(tag) || CONTRIB_CALLS.includes(localName(tag));
}

/** Follows a task that calls a target or another build. */
export function followCall(task: Task, caller: Scope): void {
  const name = localName(task.tag);
  const named = childrenNamed(task, 'target');
  const mayNotMatter = name === 'foreach' || !isTrue(task.attributes.failonerror ?? 'true');
  const certainty = weakest(
    mayNotMatter ? 'maybe' : 'sure',
    certaintyOf(task, 'target', 'failonerror', 'inheritall', 'inheritrefs'),
    ...named.map((one) => weakest(certaintyOf(one, 'name'), one.doubt)),
  );
  const scope = provided(certainty, caller);
  if (certaintyOf(task, 'target') !== 'sure') noteUnknownOutputs(scope);
  if (name === 'runtarget') return runTarget(task, scope);
  for (const returned of task.attributes.return?.split(',') ?? [])
    scope.properties.override(returned.trim(), undefined);
  if (isUnknown(task, 'target') && name !== 'ant' && name !== 'subant') return;

  const { builds, isWhole } = subBuildsOf(task, scope);
  const entered = builds.map((build) => callBuild(task, build, provided(build.certainty, scope)));
  if (isWhole && !entered.includes(false)) return;
  noteGap(scope, task, `what <${task.tag}> builds`);
  noteUnknownOutputs(scope);
}

/** ant-contrib's `<runtarget>` stays in the project, so what it sets is kept. */
function runTarget(task: Task, scope: Scope): void {
  if (certaintyOf(task, 'target') !== 'sure') scope.properties.noteUnseen('likely');
  if (isUnknown(task, 'target')) return;
  const key = JSON.stringify([task.file, task.line, task.basedir, targetsOf(task)]);
  scope.walk.repeats.withoutRecursion(key, () =>
    walkRequested(targetsOf(task), task, { ...scope, done: new Table() }),
  );
}

/** Whether the build could be read. As in Ant, `<antcall>` too starts from the top of the file. */
function callBuild(task: Task, build: SubBuild, outer: Scope): boolean {
  const { file } = build;
  const { walk } = outer;
  if (walk.stat(file)?.kind !== 'file') {
    const detail = task.attributes.antfile ?? 'build.xml';
    const certainty = mayBeMade(file, outer) ? 'maybe' : 'sure';
    noteStop(outer, task, { kind: 'missing build file', detail, path: file }, certainty);
    return false;
  }
  const caller = provided(certaintyOfContent(file, outer), outer);
  const state = stateFor(task, build, caller);
  const { given, unseen } = state.properties;
  const key = JSON.stringify([
    build,
    targetsOf(task),
    [task.tag, task.attributes.inheritall, task.attributes.inheritrefs],
    childrenNamed(task, 'reference').map(({ attributes }) => attributes),
    [...given].flatMap(([name, value]) =>
      value === walk.fixed.get(name) ? [] : [name, value.text, value.certainty],
    ),
    unseen,
    caller.certainty,
  ]);
  const outputs = walk.repeats.call(key, caller, () => {
    const callee = enterProject(file, { ...caller, ...state, depth: caller.depth + 1 });
    if (callee !== undefined) {
      passReferences(task, caller, callee);
      const { defaultTarget } = callee.project;
      const named = targetsOf(task);
      walkRequested(named.length > 0 || !defaultTarget ? named : [defaultTarget], task, callee);
    }
    return state.outputs.entries();
  });
  walk.reader.take('elements', 1 + (outputs.size >> 4));
  for (const [name, output] of outputs) caller.outputs.set(name, output);
  return walk.files.open(file)?.root !== undefined;
}

/** A build that writes to its own folder does not replace the file that is being run. */
function certaintyOfContent(file: string, scope: Scope): Certainty {
  const isRunning = file === scope.properties.get('ant.file')?.text;
  return !isRunning && mayBeWritten(file, scope) ? 'maybe' : 'sure';
}

function targetsOf(task: Task): string[] {
  const nested = childrenNamed(task, 'target').map(({ attributes }) => attributes.name);
  return [task.attributes.target, ...nested].flatMap((name) => name || []);
}
