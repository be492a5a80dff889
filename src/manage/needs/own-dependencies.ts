import path from 'node:path';
import { realFiles } from '../../base/host/real-files.js';
import type { ExaminedBuild } from './examine-build.js';
import { stopsEverydayBuild, type Need } from './model/need.js';

/** NetBeans keeps a library such as `${libs.junit_4.classpath}` in each user's own settings. */
const LIBRARY = /(?<!\b(rt|tools))\.jar$|^\$\{libs\..*\.classpath\}$/;

/**
 * The first everyday `<javac>` whose classpath names jars that are not there, and that the build does
 * not fetch. They are the project's own, so no pin gives them. The build may also do without them.
 */
export function absentDependencies({
  facts,
  classes,
}: ExaminedBuild): (Need & { names: string[] }) | undefined {
  const isAbsent = (location: string): boolean =>
    LIBRARY.test(path.basename(location)) &&
    realFiles.stat(location) === undefined &&
    classes.inPath(
      { locations: [location], folders: [], requiredFolders: [], isKnown: true },
      [],
      false,
    ) === 'lacks';
  for (const need of facts.classpaths.filter(
    (one) => stopsEverydayBuild(one) && one.path.isKnown,
  )) {
    const names = need.path.locations.filter(isAbsent).map((location) => path.basename(location));
    if (names.length > 0) return { ...need, names: [...new Set(names)] };
  }
  return undefined;
}
