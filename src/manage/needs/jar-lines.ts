import path from 'node:path';
import { moduleOf, parseCoordinates, spellCoordinates } from '../../start/model/coordinates.js';
import { releaseNamedIn } from './jar-index.js';
import type { LackingJar } from './jar-needs.js';
import { LIBRARIES, jarsOf } from './model/libraries.js';
import type { ClassFinder } from './class-finder.js';

export interface JarLines {
  /** For `antkit pin --jar`. Empty if the jar is not known. */
  jars: string[];
  /** They name the very version that this machine has. */
  isAsFound: boolean;
}

/** What to pin for a jar: the release that this machine builds with, or else one that suits this Java. */
export function jarLinesFor(
  { library, jar }: LackingJar,
  classes: ClassFinder,
  java: number,
): JarLines {
  const holds = (mark: string): boolean => jar !== undefined && classes.index.has(jar.path, mark);
  const known = library ?? LIBRARIES.find(({ marks }) => marks.some(holds));
  const usual = known ? jarsOf(known, java) : [];
  const [first] = usual.map(parseCoordinates);
  const named = jar && releaseNamedIn(jar.path);
  if (
    named &&
    (!first || moduleOf(first) === moduleOf(named) || first.artifact === named.artifact)
  ) {
    return { jars: [spellCoordinates(named)], isAsFound: true };
  }
  // Ivy and JUnit are not built with Maven, but their files are named as it would name them.
  const [, name, version] =
    /^(.*?)-(\d+(?:\.\d+)+(?:b\d)?)\.jar$/.exec(path.basename(jar?.path ?? '')) ?? [];
  if (first && name === first.artifact)
    return { jars: [spellCoordinates({ ...first, version })], isAsFound: true };
  return { jars: usual, isAsFound: false };
}
