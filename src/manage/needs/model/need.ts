import { compareVersions } from '../../../base/jar/ant-version.js';
import { weakest, type Certainty } from '../../../build-file/certainty.js';
import type { Place } from '../../../build-file/element.js';
import type { Path } from '../../../build-file/walk/paths.js';
import type { Scope } from '../../../build-file/walk/scope.js';
import type { Library } from './libraries.js';

/** Something in a build that asks for a tool. */
export interface Need extends Place {
  /** As the build has it, such as `<javac source="1.5">`. */
  what: string;
  /** The target to name, if a plain `ant` does not get there. */
  goal?: string;
  certainty: Certainty;
  /** What the build itself says when the need is not met. */
  message?: string;
}

export interface JavaNeed extends Need {
  from?: number;
  to?: number;
  /** Java 8 does too, as Ant does not give it `release`. */
  allowsJava8?: boolean;
  /** The build is likely to fail on another Java, but may pass. */
  mayPass?: boolean;
  /** It keeps the project from moving to another Java, but is no reason to move. */
  isLimitOnly?: boolean;
  /** Why, where `what` does not show it. */
  reason?: string;
  /** A change to the project that would end the need. */
  alternative?: string;
}

export interface AntNeed extends Need {
  from: string;
  to?: string;
  /** The first Ant 1.9 that will do as well. */
  backport?: string;
}

export interface JarNeed extends Need {
  library: Library;
  /** The class or resource that the build names, if it names one. */
  entry?: string;
  /** Where the build itself looks for it. */
  paths: Path[];
  /** A program has been started by then, which may have written anything. */
  followsProgram: boolean;
}

/** Classes and resources that the build takes from Ant's classpath, if `path` lacks them. */
export interface ClassReference extends Need {
  entries: string[];
  path?: Path;
}

/** The names under which most builds compile, test and pack. */
const EVERYDAY_TARGET =
  /^(all|build|check|compile|dist|jar|junit|package|resolve|war|(run-?|unit-?)?tests?)$/i;

export function isEveryday(goal: string | undefined): boolean {
  return goal === undefined || EVERYDAY_TARGET.test(goal);
}

/** Whether a plain `ant` or an everyday target is sure to fail without it. */
export function stopsEverydayBuild({ goal, certainty }: Need): boolean {
  return certainty === 'sure' && isEveryday(goal);
}

/** For sorting: what is sure comes first, and then what a plain `ant` needs. */
export function byWeight(one: Need, other: Need): number {
  const weight = (need: Need): number =>
    (need.certainty === 'optional' ? 8 : 0) +
    (stopsEverydayBuild(need) ? 0 : 4) +
    (need.goal === undefined ? 0 : need.certainty === 'sure' ? 1 : 2);
  return weight(one) - weight(other);
}

/** `within` is the scope of a task, or the need that this one is a part of. */
export function needAt(
  { file, line }: Place,
  within: Pick<Scope | Need, 'goal' | 'certainty'>,
  what: string,
  ...doubts: (Certainty | undefined)[]
): Need {
  return { file, line, what, goal: within.goal, certainty: weakest(within.certainty, ...doubts) };
}

export function suitsJava(
  { from = 0, to = Infinity, allowsJava8 }: JavaNeed,
  java: number,
): boolean {
  return (from <= java && java <= to) || (java === 8 && allowsJava8 === true);
}

export function suitsAnt({ from, to, backport }: AntNeed, ant: string): boolean {
  const isAtLeast = (version: string): boolean => compareVersions(ant, version) >= 0;
  const hasBackport = backport !== undefined && isAtLeast(backport) && !isAtLeast('1.10');
  return (isAtLeast(from) || hasBackport) && compareVersions(ant, to ?? ant) <= 0;
}
