import type { Place } from '../element.js';
import { MOST_FOR_SEPARATE_GOALS } from '../limits.js';
import type { Project } from '../project.js';
import { checkDependencies, dependenciesOf, noteMissingTarget } from './dependencies.js';
import { branchOf, provided, type Scope } from './scope.js';
import { walkTarget } from './walk-targets.js';

/** Walks each target that a user could name, from what the top level of the build has left. */
export function walkGoals(top: Scope, root: Place, comesFirst: (target: string) => boolean): void {
  const { project, walk } = top;
  const { defaultTarget } = project;
  const named = namedTargets(project);
  const goals = [...named.filter(comesFirst), ...named];
  const after = new Map<string, Scope>();

  // With no default target, a plain `ant` runs nothing and checks nothing.
  checkDependencies({ ...top, goal: defaultTarget === undefined ? goals[0] : undefined });
  if (defaultTarget !== undefined) {
    if (!project.targets.has(defaultTarget)) noteMissingTarget(defaultTarget, root, top);
    walkGoal(defaultTarget, top, after);
  }

  const start = walk.reader.roomFor('elements');
  let shared: Scope | undefined;
  for (const goal of goals) {
    if (after.has(goal) || walk.reader.passed) continue;
    if (start - walk.reader.roomFor('elements') < MOST_FOR_SEPARATE_GOALS) {
      walkGoal(goal, { ...top, goal }, after);
      continue;
    }
    // The rest share one state, in which each target is walked once and nothing is sure.
    shared ??= provided('maybe', branchOf(top));
    walkTarget(goal, { ...shared, goal });
  }
}

/**
 * A goal begins just as its first dependency would as a goal. So the walk goes on from the state
 * `after` that one, and a chain of targets is walked once, however many of them are goals.
 */
function walkGoal(name: string, top: Scope, after: Map<string, Scope>): void {
  const chain = new Set<string>();
  let first: string | undefined = name;
  while (first !== undefined && !after.has(first) && !chain.has(first)) {
    chain.add(first);
    first = dependenciesOf(first, top.project.targets)[0];
  }
  let scope = (first === undefined ? undefined : after.get(first)) ?? top;
  for (const target of [...chain].reverse()) {
    scope = { ...branchOf(scope), goal: top.goal };
    walkTarget(target, scope);
    after.set(target, scope);
  }
}

/** One that starts with a hyphen cannot be named, and an imported one has a second name. */
function namedTargets({ targets }: Project): string[] {
  return [...targets]
    .filter(([name, { element, prefix }]) => name === prefix + (element.attributes.name ?? ''))
    .flatMap(([name]) => (name.startsWith('-') ? [] : name));
}
