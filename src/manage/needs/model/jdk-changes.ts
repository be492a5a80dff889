// What has come to the JDK and what has left it. `npm run check:data` holds these to real compilers.
import { compareVersions } from '../../../base/jar/ant-version.js';
import changes from '../data/jdk-changes.json' with { type: 'json' };

export interface RemovedClasses {
  /** The last Java that has them. */
  last: number;
  /** A name that ends in a dot is a package, with those below it. */
  names: string[];
  /** No build of OpenJDK has ever had them. */
  isOraclesOnly?: boolean;
  /** A jar that has them. */
  jar?: string;
  /** A pattern for the names of the artifacts that have them or bring them. */
  artifacts?: string;
  /** What a source can use in their place. */
  instead?: string;
}

export const REMOVED_CLASSES: RemovedClasses[] = changes.removedClasses;

/** From Java 9, javac sees these only with `--add-exports`, or for a target of 8 or less. */
export const HIDDEN_PACKAGES = changes.hiddenPackages;

/** Programs in its bin, and Ant's tasks of the same name. */
export const REMOVED_PROGRAMS = new Map(Object.entries(changes.removedPrograms));

/** A later JVM refuses to start with these. */
export const REMOVED_JVM_OPTIONS = changes.removedJvmOptions.map((row) => ({
  ...row,
  pattern: new RegExp(row.pattern),
}));

/** Signs that a source was written for a later Java. They match code without comments and strings. */
export const ADDED_FEATURES = changes.addedFeatures.map((row) => ({
  ...row,
  pattern: new RegExp(row.pattern),
}));

/** Lombok reaches into javac, so each release runs only on the Javas of its time. */
export const OLD_LOMBOKS = changes.lombok;

export const LAST_TO_RUN_PROCESSORS_UNASKED = changes.lastToRunProcessorsUnasked;
export const FIRST_TO_DEFAULT_TO_UTF8 = changes.firstToDefaultToUtf8;

/** Whether `name`, a class or a package, is or lies in one of the names of a table. */
export function isWithin(name: string, listed: string): boolean {
  return `${name}.`.startsWith(listed.replace(/\.?$/, '.'));
}

/** The last javac that takes this level as its source, target or release. */
export function lastJavaFor(level: number): number | undefined {
  return changes.levels.find((row) => level <= row.level)?.last;
}

/** The last javac that does not warn that this level is obsolete. */
export function lastJavaWithoutWarning(level: number): number | undefined {
  return changes.levels.find((row) => level <= row.level)?.lastWithoutWarning;
}

/** Some releases fail on a later Java only in a source that uses them. */
export function lastJavaForLombok(version: string, isUsed: boolean): number | undefined {
  return OLD_LOMBOKS.find(
    ({ before, failsUnused }) => compareVersions(version, before) < 0 && (isUsed || failsUnused),
  )?.last;
}

/** 5 for "1.5" or "5". */
export function parseLevel(text: string | undefined): number | undefined {
  const [, old, plain] = /^\s*(?:1\.([1-9]|10)|([1-9]\d?))\s*$/.exec(text ?? '') ?? [];
  return Number(old ?? plain) || undefined;
}
