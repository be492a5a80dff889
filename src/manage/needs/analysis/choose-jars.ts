// Which jars would give the classes that a compiler lacks.
import path from 'node:path';
import { spellCoordinates } from '../../../start/model/coordinates.js';
import {
  isKnownToHave,
  jarWithClass,
  jarWithFileName,
  withWhatTheyNeed,
  type CommonJar,
} from '../model/common-jars.js';
import { jarsInClone, type CloneJar } from './clone-jars.js';
import type { ReadBuild } from './read-build.js';
import { entryOf, type NameUse } from './source-index.js';

export interface ChosenJars {
  /** Jars that the project has, in places where its classpath does not look. */
  files: CloneJar[];
  /** From antkit's table, each with what a compiler needs beside it. */
  coordinates: string[];
  /** The same without those, for a resolver to complete. */
  roots: string[];
  unknown: NameUse[];
}

/** `absentJars` are the files that the build names in vain, whose names may give a version. */
export function chooseJars(uses: NameUse[], absentJars: string[], build: ReadBuild): ChosenJars {
  const committed = uses.length > 0 ? jarsInClone(build) : [];
  const named = absentJars.flatMap(
    (jar) => jarWithFileName(path.win32.basename(jar))?.coordinates ?? [],
  );
  const [files, common, unknown] = [new Set<CloneJar>(), new Set<CommonJar>(), [] as NameUse[]];
  const ofNamed = new Set<string>();
  for (const use of uses) {
    const has = ({ location }: CloneJar): boolean =>
      build.classes.index.has(location, entryOf(use.name));
    const file = [...files].find(has) ?? committed.find(has);
    const release = named.find((coordinates) => isKnownToHave(coordinates, use.name));
    const row = jarWithClass(use.name);
    // `ant clean` would take a jar in an output folder away, so the one that the build names is safer.
    if (file && !(file.isOutput && release)) files.add(file);
    else if (release) ofNamed.add(release);
    else if (row) common.add(row);
    else unknown.push(use);
  }
  const spelled = (jars: CommonJar[]): string[] =>
    jars.map(({ release }) => {
      const module = `${release.group}:${release.artifact}:`;
      return named.find((one) => one.startsWith(module)) ?? spellCoordinates(release);
    });
  const all = withWhatTheyNeed([...common]);
  // No resolver looks at a jar that differs by system, so each of them is a root.
  const roots = all.filter((jar) => common.has(jar) || jar.release.group === 'org.openjfx');
  return {
    files: [...files],
    coordinates: [...new Set([...ofNamed, ...spelled(all)])],
    roots: [...new Set([...ofNamed, ...spelled(roots)])],
    unknown,
  };
}
