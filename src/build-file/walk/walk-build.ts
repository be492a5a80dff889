import type { Place } from '../element.js';
import { LimitedReader } from '../limited-reader.js';
import { BUILD_LIMITS } from '../limits.js';
import { Properties } from '../properties.js';
import type { Variables } from '../property-task.js';
import { startingProperties, type Start } from '../starting-properties.js';
import { Table } from '../table.js';
import { BuildFiles } from './build-files.js';
import { Repeats } from './repeats.js';
import type { Scope, Walk } from './scope.js';
import { Settled } from './settled.js';
import { noteStop, type Stop } from './stops.js';
import { walkGoals } from './walk-goals.js';
import { enterProject, walkRequested } from './walk-targets.js';

export interface Build extends Start {
  file: string;
  variables: Variables;
  /**
   * Hides a file or a folder from the whole walk. It is asked only about paths that exist, and not
   * about the folders above them, so it must also hide what a hidden folder holds.
   */
  isAbsent?: (path: string) => boolean;
  /** Walks this target alone, as if the user had named it. */
  onlyGoal?: string;
}

export interface Walked {
  /** False if the file is missing, or has no `<project>`. */
  isBuild: boolean;
  gaps: Walk['gaps'];
  /** Where Ant's parser refuses a file, or the file of an entity is missing. */
  faults: Place[];
  stops: Stop[];
  /** Those of the main file and its imports. */
  targets: string[];
  defaultTarget?: string;
  /** The limit at which the walk stopped. */
  passed?: string;
}

/**
 * Gives `visit` each task of a build: first what a plain `ant` would run, then the targets that
 * `comesFirst`, then the rest. A task is given again only if it differs, or if `visit` would get
 * another answer from the properties, the references or the outputs of its scope.
 */
export function walkBuild(
  build: Build,
  comesFirst: (target: string) => boolean,
  visit: Walk['visit'],
): Walked {
  const reader = new LimitedReader(BUILD_LIMITS, build.isAbsent);
  const walk: Walk = {
    reader,
    fixed: startingProperties(reader, build),
    files: new BuildFiles(reader),
    stat: (path) => reader.stat(path),
    variables: build.variables,
    visit,
    gaps: [],
    targets: new Map(),
    stops: new Map(),
    repeats: new Repeats(),
  };
  let top: Scope | undefined;
  try {
    top = enterMainFile(build.file, walk);
    const root = top && (walk.files.open(build.file)?.root ?? { file: build.file, line: 1 });
    if (top && root && build.onlyGoal !== undefined) walkRequested([build.onlyGoal], root, top);
    else if (top && root) walkGoals(top, root, comesFirst);
  } catch (error) {
    // Macros that nest what they are given can pass the stack's size within the other limits.
    if (!(error instanceof RangeError)) throw error;
    reader.passed ??= 'depth';
  }
  const { gaps, files, stops } = walk;
  const { passed } = reader;
  return {
    isBuild: top !== undefined || passed !== undefined,
    gaps,
    faults: files.faults,
    stops: [...stops.values()],
    targets: [...(top?.project.targets.keys() ?? [])],
    defaultTarget: top?.project.defaultTarget,
    passed,
  };
}

function enterMainFile(file: string, walk: Walk): Scope | undefined {
  const start = { walk, goal: undefined, certainty: 'sure' } as const;
  if (!walk.stat(file))
    noteStop(start, { file, line: 1 }, { kind: 'missing build file', detail: file, path: file });
  return enterProject(file, {
    ...start,
    properties: new Properties(walk.reader, walk.fixed),
    definitions: new Table(),
    references: new Table(),
    outputs: new Table(),
    settled: new Settled(),
    depth: 0,
  });
}
