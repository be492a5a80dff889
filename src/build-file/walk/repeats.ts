import type { Element } from '../element.js';
import type { Unseen, Value } from '../properties.js';
import type { Reads, Table } from '../table.js';
import type { Output } from './outputs.js';
import type { Definition, Scope, State } from './scope.js';
import { isSameElement, type Task } from './task.js';

/** A piece of work that was done, with all that it looked up. */
interface Done<Result> {
  result: Result;
  values?: Reads<Value>;
  definitions?: Reads<Definition>;
  references?: Reads<Task>;
  outputs?: Reads<Output>;
}

/** Checking more earlier cases than this would cost more than the work. */
const MOST_CASES = 16;
const MOST_CHILDREN_IN_KEY = 4;

/**
 * Spares the walk what would show nothing new: the same task or call, in a state that differs in
 * nothing that it looked at the last time. That keeps many goals about as cheap as one.
 */
export class Repeats {
  private readonly seen = new Set<string>();
  /** By basedir. */
  private readonly visits = new Map<string, Map<string, Done<Task>[]>>();
  private readonly expansions = new WeakMap<Element, Done<[Task, Unseen]>[]>();
  private readonly calls = new Map<string, Done<Map<string, Output>>[]>();
  private readonly openCalls = new Set<string>();

  isFirst(key: string): boolean {
    return !this.seen.has(key) && this.seen.add(key).has(key);
  }

  /** For the tasks outside targets, which each call of a target goes through again. */
  expand(element: Element, scope: Scope, expand: () => Task): Task {
    const { unseen } = scope.properties;
    const [task] = once<Element, [Task, Unseen]>(
      this.expansions,
      element,
      scope,
      () => [expand(), unseen],
      ([, then]) => then === unseen || JSON.stringify(then) === JSON.stringify(unseen),
    );
    return task;
  }

  visit(task: Task, scope: Scope): void {
    const { certainty, properties, walk } = scope;
    const byKey = this.visits.get(task.basedir) ?? new Map<string, Done<Task>[]>();
    this.visits.set(task.basedir, byKey);
    const key = `${task.line} ${certainty} ${properties.isOpen} ${valuesOf(task)}`;
    const visit = (): Task => {
      walk.visit(task, scope);
      return task;
    };
    const isSame = (earlier: Task): boolean =>
      earlier.file === task.file && isSameElement(earlier, task);
    once(byKey, key, scope, visit, isSame);
  }

  /** Gives what the call did to files, now or the last time. */
  call(key: string, caller: State, walk: () => Map<string, Output>): Map<string, Output> {
    const outputs = this.withoutRecursion(key, () => once(this.calls, key, caller, walk));
    return outputs ?? new Map<string, Output>();
  }

  /** A call from inside itself is ended by what only a run would show. */
  withoutRecursion<Result>(key: string, walk: () => Result): Result | undefined {
    if (this.openCalls.has(key)) return undefined;
    this.openCalls.add(key);
    const result = walk();
    this.openCalls.delete(key);
    return result;
  }
}

function once<Key, Result>(
  earlier: Pick<Map<Key, Done<Result>[]>, 'get'> & { set(key: Key, cases: Done<Result>[]): void },
  key: Key,
  state: State,
  work: () => Result,
  isSameWork: (result: Result) => boolean = () => true,
): Result {
  const cases = earlier.get(key) ?? [];
  const alike = cases.find((done) => isSameWork(done.result) && isAlike(done, state));
  if (alike !== undefined) return alike.result;
  const done = record(state, work);
  earlier.set(key, [done, ...cases.slice(0, MOST_CASES)]);
  return done.result;
}

function record<Result>(state: State, work: () => Result): Done<Result> {
  const { properties, definitions, references, outputs } = state;
  properties.values.startRecording();
  definitions.startRecording();
  references.startRecording();
  outputs.startRecording();
  return {
    result: work(),
    values: properties.values.stopRecording(),
    definitions: definitions.stopRecording(),
    references: references.stopRecording(),
    outputs: outputs.stopRecording(),
  };
}

/** Whether a state gives the answers that an earlier piece of work got from its own. */
function isAlike(done: Done<unknown>, now: State): boolean {
  return (
    agree(done.values, now.properties.values, isSameValue) &&
    agree(done.definitions, now.definitions, isSameDefinition) &&
    agree(done.references, now.references, isSameElement) &&
    agree(done.outputs, now.outputs, (one, other) => String(one) === String(other))
  );
}

function agree<Item>(
  reads: Reads<Item> | undefined,
  table: Table<Item>,
  isSame: (one: Item, other: Item) => boolean,
): boolean {
  for (const [key, then] of reads ?? []) {
    const now = table.get(key);
    if (now !== then && (now === undefined || then === undefined || !isSame(now, then)))
      return false;
  }
  return true;
}

function isSameValue(one: Value, other: Value): boolean {
  return one.text === other.text && one.certainty === other.certainty;
}

function isSameDefinition(one: Definition, other: Definition): boolean {
  return one.certainty === other.certainty && isSameElement(one.element, other.element);
}

/** Enough to tell most tasks of one line apart. */
function valuesOf({ attributes, children }: Task): string {
  let values = '';
  for (const name in attributes) values += attributes[name];
  if (children.length <= MOST_CHILDREN_IN_KEY) for (const one of children) values += valuesOf(one);
  return values;
}
