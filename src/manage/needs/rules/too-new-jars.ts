import { javaNeededBy } from '../../../base/jar/class-version.js';
import { moduleFolder, moduleOf, parseCoordinates } from '../../../start/model/coordinates.js';
import type { Given } from '../../../start/model/decisions.js';
import { jarName, type LockedJar } from '../../../start/model/lock.js';
import { storedJarPath } from '../../../start/steps/project/jar-store.js';
import type { ReadBuild } from '../analysis/read-build.js';
import { addToConf, type ConfLines, type Finding } from '../model/finding.js';
import type { Tools } from './rule.js';

const NASHORN = 'org.openjdk.nashorn:nashorn-core';

/** Pinned jars that the present Java cannot load. A move to another Java brings its own repins. */
export function tooNewJarFindings({ given, facts }: ReadBuild, tools: Tools): Finding[] {
  const { java, present } = tools;
  const tooNew = java === present ? jarsTooNew(given, java) : [];
  if (tooNew.length === 0) return [];
  const file = given.project?.file ?? '';
  const names = tooNew.map(({ name, needs }) => `${name} (Java ${needs})`).join(', ');
  const isUsed = facts.jars.some(
    ({ goal, certainty, library }) =>
      !goal && certainty === 'sure' && tooNew.some(({ name }) => library.file?.test(name)),
  );
  return [
    {
      kind: 'jar',
      file,
      line: 1,
      certainty: isUsed ? 'sure' : 'likely',
      cause: `${file} pins jars that were compiled for a later Java than ${java}: ${names}.`,
      remedy: addToConf(repins(given, java)),
    },
  ];
}

/** With no version, pin takes the newest release that this Java can load. */
export function repins(given: Given, java: number): ConfLines {
  const lines = given.project?.jars.map(parseCoordinates) ?? [];
  const culprits = jarsTooNew(given, java).flatMap((jar) => {
    const own = lines.filter((line) => jar.path.startsWith(moduleFolder(line)));
    const kin = lines.filter(({ group }) => jar.path.startsWith(group.split('.', 2).join('/')));
    return [own, kin, lines].find((some) => some.length > 0) ?? [];
  });
  const modules = [...new Set(culprits.map(moduleOf))];
  // Before 11 the JDK has its own, and no release runs.
  const dropJars = modules.filter((module) => module === NASHORN && java < 11);
  return { jars: modules.filter((module) => !dropJars.includes(module)), dropJars };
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
