import type { FileFacts } from '../../base/host/host.js';
import type { Certainty } from '../certainty.js';
import type { Element, Place } from '../element.js';
import type { LimitedReader } from '../limited-reader.js';
import type { Project } from '../project.js';
import { Properties, type Value } from '../properties.js';
import type { Variables } from '../property-task.js';
import type { BuildFiles } from './build-files.js';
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
  stops: Map<string, Stop>;
  /** The calls of targets and sub-builds so far. A like one would show nothing new. */
  calls: Set<string>;
}

/** Its keys come from the build, and it falls back on the one that it was made from. */
export type Table<Item> = Record<string, Item | undefined>;

export interface Definition {
  /** A `<macrodef>` or a `<presetdef>`. */
  element: Element;
  certainty: Certainty;
}

/** Where in a build the walk stands. */
export interface Scope {
  walk: Walk;
  project: Project;
  properties: Properties;
  definitions: Table<Definition>;
  references: Table<Task>;
  /** The targets that have been walked. */
  done: Table<true>;
  /** The target that a user would name to get here. Undefined for a plain `ant`. */
  goal: string | undefined;
  /** That Ant gets here, given the goal. */
  certainty: Certainty;
  depth: number;
}

export function newTable<Item>(parent: Table<Item> | null = null): Table<Item> {
  return Object.create(parent) as Table<Item>;
}

/** What is defined in the new scope does not reach the old one. */
export function branchOf(scope: Scope): Scope {
  const { walk, properties, definitions, references, done } = scope;
  return {
    ...scope,
    properties: new Properties(walk.reader, properties.given, properties),
    definitions: newTable(definitions),
    references: newTable(references),
    done: newTable(done),
  };
}

export function noteGap({ walk }: Pick<Scope, 'walk'>, { file, line }: Place, what: string): void {
  walk.gaps.push({ file, line, what });
}
