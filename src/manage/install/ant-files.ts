import { realFiles } from '../../base/host/real-files.js';
import { readHomesVersion } from '../../base/jar/ant-version.js';
import { ANT_JAR, LAUNCHER_JAR } from '../../base/jar/holds-ant.js';

// Every optional part that a release from 1.7 on has put in lib/. A pattern would not do: the names
// of the user's own jars, such as ant-contrib.jar, look the same.
const MODULES = `antlr apache-bcel apache-bsf apache-log4j apache-oro apache-regexp apache-resolver
  apache-xalan2 commons-logging commons-net imageio jai jakartamail javamail jdepend jmf jsch junit
  junit4 junitlauncher netrexx nodeps starteam stylebook swing testutil trax weblogic xz`.split(
  /\s+/,
);

export const MODULE_FILES = MODULES.flatMap((name) => [
  `lib/ant-${name}.jar`,
  `lib/ant-${name}.pom`,
]);

export function isAntsJar(name: string): boolean {
  return [ANT_JAR, LAUNCHER_JAR, ...MODULE_FILES].includes(name);
}

export function antVersionIn(folder: string): string | undefined {
  return readHomesVersion(realFiles, folder);
}

/** Puts the jars last and the two core jars together, so that versions mix for the least time. */
export function inSwapOrder(names: string[]): string[] {
  const rank = (name: string): number =>
    Number(name.startsWith('lib/')) + [LAUNCHER_JAR, ANT_JAR].indexOf(name);
  return names.toSorted((left, right) => rank(left) - rank(right));
}
