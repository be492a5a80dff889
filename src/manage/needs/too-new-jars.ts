import { javaNeededBy } from '../../base/jar/class-version.js';
import { moduleFolder, moduleOf, parseCoordinates } from '../../start/model/coordinates.js';
import type { Given } from '../../start/model/decisions.js';
import { jarName, type LockedJar } from '../../start/model/lock.js';
import { storedJarPath } from '../../start/steps/project/jar-store.js';
import type { ExaminedBuild } from './examine-build.js';
import type { BuildProblem } from './model/problem.js';

export function tooNewProblems({ given, facts }: ExaminedBuild, java: number): BuildProblem[] {
  const tooNew = jarsTooNew(given, java);
  if (tooNew.length === 0) return [];
  const names = tooNew.map(({ name, needs }) => `${name} (Java ${needs})`).join(', ');
  const text = `${given.project?.file} pins jars that were compiled for a later Java than ${java}: ${names}.`;
  const failsNow = facts.jars.some(
    ({ goal, certainty, library }) =>
      !goal && certainty === 'sure' && tooNew.some(({ name }) => library.file?.test(name)),
  );
  return [{ kind: 'jar', failsNow, text, pin: repins(given, java) }];
}

/** With no version, pin takes the newest release that this Java can load. */
export function repins(given: Given, java: number): string[] {
  const lines = given.project?.jars.map(parseCoordinates) ?? [];
  const culprits = jarsTooNew(given, java).flatMap((jar) => {
    const own = lines.filter((line) => jar.path.startsWith(moduleFolder(line)));
    const kin = lines.filter(({ group }) => jar.path.startsWith(group.split('.', 2).join('/')));
    return [own, kin, lines].find((some) => some.length > 0) ?? [];
  });
  return [...new Set(culprits.map(moduleOf))].flatMap((module) => [
    // Before 11 the JDK has its own, and no release runs.
    module === 'org.openjdk.nashorn:nashorn-core' && java < 11 ? '--drop-jar' : '--jar',
    module,
  ]);
}

/** The fetched jars of the lock whose classes this Java cannot load. */
function jarsTooNew(given: Given, java: number): (LockedJar & { name: string; needs: number })[] {
  const { host, paths, lockedJars = [] } = given;
  const folder = host.cache()?.folder;
  return lockedJars.flatMap((jar) => {
    const needs = folder && javaNeededBy(host.files, storedJarPath(folder, jar, paths.native.sep));
    return needs && needs > java ? { ...jar, name: jarName(jar), needs } : [];
  });
}
