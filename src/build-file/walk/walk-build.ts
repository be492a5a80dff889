import type { Place } from '../element.js';
import { LimitedReader } from '../limited-reader.js';
import { BUILD_LIMITS } from '../limits.js';
import { Properties } from '../properties.js';
import type { Variables } from '../property-task.js';
import { startingProperties, type Start } from '../starting-properties.js';
import { BuildFiles } from './build-files.js';
import { followCall } from './calls.js';
import { newTable, type Walk } from './scope.js';
import type { Stop } from './stops.js';
import { enterProject, walkTarget } from './walk-targets.js';

export interface Build extends Start {
  file: string;
  variables: Variables;
  /**
   * Hides a file or a folder from the whole walk. It is asked only about paths that exist, and not
   * about the folders above them, so it must also hide what a hidden folder holds.
   */
  isAbsent?: (path: string) => boolean;
}

export interface Walked {
  /** False if the file is missing, or has no `<project>`. */
  isBuild: boolean;
  gaps: Walk['gaps'];
  /** Where a file is not well-formed. */
  faults: Place[];
  stops: Stop[];
  /** The limit at which the walk stopped. */
  passed?: string;
}

/**
 * Gives `visit` each task of a build: first what a plain `ant` would run, then the targets that
 * `comesFirst`, then the rest. Each target is walked once, so the time grows as the build does.
 */
export function walkBuild(
  build: Build,
  comesFirst: (target: string) => boolean,
  visit: Walk['visit'],
): Walked {
  const reader = new LimitedReader(BUILD_LIMITS, build.isAbsent);
  const fixed = startingProperties(reader, build);
  const walk: Walk = {
    reader,
    fixed,
    files: new BuildFiles(reader),
    stat: (path) => reader.stat(path),
    variables: build.variables,
    gaps: [],
    stops: new Map(),
    calls: new Set(),
    visit(task, scope) {
      visit(task, scope);
      followCall(task, scope);
    },
  };
  let isBuild = true;
  try {
    isBuild = walkGoals(build.file, comesFirst, walk);
  } catch (error) {
    // Macros that nest what they are given can pass the stack's size within the other limits.
    if (!(error instanceof RangeError)) throw error;
    reader.passed ??= 'depth';
  }
  return {
    isBuild,
    gaps: walk.gaps,
    faults: walk.files.faults,
    stops: [...walk.stops.values()],
    passed: reader.passed,
  };
}

function walkGoals(file: string, comesFirst: (target: string) => boolean, walk: Walk): boolean {
  const scope = enterProject(file, new Properties(walk.reader, walk.fixed), {
    ...{ walk, definitions: newTable(), references: newTable() },
    ...{ goal: undefined, certainty: 'sure', depth: 0 },
  });
  if (scope === undefined) return false;
  const { defaultTarget = '', targets } = scope.project;
  walkTarget(defaultTarget, scope);
  // One that starts with a hyphen cannot be named, and an imported one has a second name.
  const goals = [...targets]
    .filter(([name, { element, prefix }]) => name === prefix + (element.attributes.name ?? ''))
    .flatMap(([name]) => (name.startsWith('-') ? [] : name));
  for (const goal of [...goals.filter(comesFirst), ...goals]) walkTarget(goal, { ...scope, goal });
  return true;
}
