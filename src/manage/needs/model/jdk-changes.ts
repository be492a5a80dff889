// What has left the JDK, by the last Java that has it.
import changes from '../data/jdk-changes.json' with { type: 'json' };

/** For a source's import. A name that ends in a dot is a package, with those below it. */
export const REMOVED_CLASSES: { last: number; names: string[] }[] = changes.removedClasses;

/** Programs in its bin, and Ant's tasks of the same name. */
export const REMOVED_PROGRAMS = new Map(Object.entries(changes.removedPrograms));

/** A later JVM refuses to start with these. */
export const REMOVED_JVM_OPTIONS = changes.removedJvmOptions.map((row) => ({
  ...row,
  pattern: new RegExp(row.pattern),
}));

/** The last javac that takes this level as its source, target or release. */
export function lastJavaFor(level: number): number | undefined {
  return changes.levels.find((row) => level <= row.level)?.last;
}

/** 5 for "1.5" or "5". */
export function parseLevel(text: string | undefined): number | undefined {
  const [, old, plain] = /^\s*(?:1\.([1-9]|10)|([1-9]\d?))\s*$/.exec(text ?? '') ?? [];
  return Number(old ?? plain) || undefined;
}
