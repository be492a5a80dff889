import type { Certainty } from '../../../build-file/certainty.js';
import type { Place } from '../../../build-file/element.js';
import type { PinnedProperty } from '../../../start/model/property.js';
import { isEveryday, type Need } from './need.js';

/** Why a build would fail, here or in a clone, and what to do about it. */
export interface Finding extends Place {
  kind: FindingKind;
  /** In whole sentences, which start with the place. */
  cause: string;
  /** The target that it stops. Undefined for a plain `ant`. */
  goal?: string;
  /** `likely` is enough to act on, and not enough to call an error. */
  certainty: Certainty | 'likely';
  /** This machine gets past it. A clone on another machine will not. */
  isOnlyElsewhere?: boolean;
  remedy: Remedy;
  /** How the remedy could change a target that works. init then leaves the remedy to the user. */
  risk?: string;
  /** Another way forward, as a sentence. */
  alternative?: string;
  /** The remedy gives the very jar that the build names, so it changes nothing where that jar is. */
  isSameJar?: boolean;
  /** A target that must be run before the others. */
  firstTarget?: string;
}

export type FindingKind =
  | 'java'
  | 'script engine'
  | 'ant'
  | 'jar'
  | 'jar left behind'
  | 'property'
  | 'address'
  | 'encoding'
  | 'build file';

export type Remedy =
  | { kind: 'conf'; lines: ConfLines }
  | { kind: 'command'; command: string }
  /** Jars of no known release, to be copied into the project. */
  | { kind: 'copy'; jars: string[] }
  | ({ kind: 'edit'; text: string } & Place)
  /** antkit has nothing to offer but a sentence. */
  | { kind: 'none'; advice: string };

/** Lines for antkit.conf. */
export interface ConfLines {
  ant?: string;
  java?: number;
  /** The Java that its author had. It is taken if the build allows it, and none is pinned. */
  likelyJava?: number;
  jars?: string[];
  /** The newest release of each of `jars` serves as well. */
  takesNewest?: boolean;
  dropJars?: string[];
  jvmOptions?: string[];
  antArguments?: string[];
  properties?: PinnedProperty[];
  /** What to set in the place of its one property, if the jars of that cannot be had. */
  otherwise?: PinnedProperty;
  /** Paths from antkit.conf. */
  libs?: string[];
}

export function findingAt(need: Need, kind: FindingKind, cause: string, remedy: Remedy): Finding {
  const { file, line, goal, certainty } = need;
  return { kind, file, line, goal, certainty, cause, remedy };
}

export function addToConf(lines: ConfLines): Remedy {
  return { kind: 'conf', lines };
}

export function advise(advice: string): Remedy {
  return { kind: 'none', advice };
}

export function isSureOrLikely({ certainty }: Finding): boolean {
  return certainty === 'sure' || certainty === 'likely';
}

/** Whether a plain `ant` is sure to fail on this machine. */
export function stopsPlainAnt({ goal, certainty, isOnlyElsewhere }: Finding): boolean {
  return goal === undefined && certainty === 'sure' && !isOnlyElsewhere;
}

/** Doctor and pin keep to what stops everyday work, and to the jars that a clone will miss. */
export function isWorthAWarning(finding: Finding): boolean {
  const { kind, goal, certainty, isOnlyElsewhere } = finding;
  const isJarOfThisMachine = kind === 'jar left behind' || (kind === 'jar' && isOnlyElsewhere);
  return isJarOfThisMachine
    ? certainty !== 'optional'
    : isSureOrLikely(finding) && isEveryday(goal);
}
