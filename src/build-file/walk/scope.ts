import type { FileFacts } from '../../base/host/host.js';
import { weakest, type Certainty, type Truth } from '../certainty.js';
import type { Element, Place } from '../element.js';
import type { LimitedReader } from '../limited-reader.js';
import type { Project } from '../project.js';
import type { Properties, Value } from '../properties.js';
import type { Variables } from '../property-task.js';
import type { Table } from '../table.js';
import type { Targets } from '../targets.js';
import type { BuildFiles } from './build-files.js';
import type { Output } from './outputs.js';
import type { Repeats } from './repeats.js';
import type { Settled } from './settled.js';
import type { Stop } from './stops.js';
import type { Task } from './task.js';

/** One reading of a build, with all of its sub-builds. */
export interface Walk {
  reader: LimitedReader;
  files: BuildFiles;
  /** Looks at a file as the walk does: what `Build.isAbsent` hides is not there. */
  stat: (path: string) => FileFacts | undefined;
  variables: Variables;
  /** The properties of the command line and the JVM. */
  fixed: ReadonlyMap<string, Value>;
  /** Is given each task, in the order in which Ant would come to it. */
  visit: (task: Task, scope: Scope) => void;
  /** The parts that could not be followed. */
  gaps: (Place & { what: string })[];
  /** By the signature of their project. */
  targets: Map<string, Targets>;
  stops: Map<string, Stop>;
  repeats: Repeats;
}

export interface Definition {
  /** A `<macrodef>`, a `<presetdef>`, or another task that has taken over the name. */
  element: Element;
  certainty: Certainty;
}

/** What the tasks so far have left behind. */
export interface State {
  properties: Properties;
  definitions: Table<Definition>;
  references: Table<Task>;
  /** What may have happened to files. */
  outputs: Table<Output>;
  settled: Settled;
}

/** Where in a build the walk stands. */
export interface Scope extends State {
  walk: Walk;
  project: Project;
  /** The targets that have been walked. */
  done: Table<true>;
  /** The target whose tasks are being walked, as it is written. */
  target?: Element;
  /** The target that a user would name to get here. Undefined for a plain `ant`. */
  goal: string | undefined;
  /** That Ant gets here, given the goal, if no task has failed before. */
  certainty: Certainty;
  /** The same, given that Ant runs this project. What a task defines is as sure as this. */
  localCertainty: Certainty;
  /** Ant does not get here as things are. It is walked for what a user could switch on. */
  isSkipped?: boolean;
  depth: number;
}

/** What is defined in the new scope does not reach the old one. */
export function branchOf(scope: Scope): Scope {
  return {
    ...scope,
    properties: scope.properties.copy(),
    definitions: scope.definitions.copy(),
    references: scope.references.copy(),
    outputs: scope.outputs.copy(),
    done: scope.done.copy(),
  };
}

/** The scope of what is run only if something holds. What is not run must leave nothing behind. */
export function provided(truth: Truth | Certainty, scope: Scope): Scope {
  if (truth === true || truth === 'sure') return scope;
  if (truth === false) return { ...provided('optional', branchOf(scope)), isSkipped: true };
  return {
    ...scope,
    certainty: weakest(scope.certainty, truth),
    localCertainty: weakest(scope.localCertainty, truth),
  };
}

/** Whether the walk is at the top level of a build file, at a task that is run whenever the file is. */
export function isSurelyRun({ project, localCertainty }: Scope): boolean {
  return project.isLoading && localCertainty === 'sure';
}

export function noteGap({ walk }: Pick<Scope, 'walk'>, { file, line }: Place, what: string): void {
  if (walk.repeats.isFirst(`${file}:${line}: ${what}`)) walk.gaps.push({ file, line, what });
}
