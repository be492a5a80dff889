import type { ExaminedBuild } from './examine-build.js';
import type { JunitImport } from './model/facts.js';

/** Puts Ant's own classpath, and so the pinned jars, at the end of each task's. */
export const SHARED_CLASSPATH = '-Dbuild.sysclasspath=last';

/**
 * The imports of JUnit that their own classpath does not serve. Such a build counts on an IDE, or on
 * a jar in Ant's lib.
 */
export function unservedJunit({ facts, classes }: ExaminedBuild): JunitImport[] {
  return facts.junitImports.filter(
    ({ certainty, path, entry }) =>
      certainty !== 'optional' && classes.inPath(path, [entry], true) === 'lacks',
  );
}

/** The first of them that will not compile here even with JUnit pinned. */
export function hiddenJunit(build: ExaminedBuild): JunitImport | undefined {
  const { index } = build.classes;
  return unservedJunit(build).find(
    ({ path, entry, seesAntsJars }) =>
      !seesAntsJars && !path.locations.some((location) => index.has(location, entry)),
  );
}
