import path from 'node:path';
import { realFiles } from '../../../base/host/real-files.js';
import { javaNeededBy } from '../../../base/jar/class-version.js';
import type { Compilation } from '../model/facts.js';
import { ADDED_FEATURES } from '../model/jdk-changes.js';
import { needAt, type JavaNeed } from '../model/need.js';
import type { ReadBuild } from './read-build.js';
import { entryOf } from './source-index.js';

const classVersions = new WeakMap<ReadBuild, Map<string, number | undefined>>();

/** The latest thing in the sources that came after that Java. */
export function featureNeed(
  compilation: Compilation,
  { sources }: ReadBuild,
  after: number,
): JavaNeed | undefined {
  const later = ADDED_FEATURES.filter(({ from }) => from > after);
  const feature = sources.latestFeatureIn(compilation.sources, later);
  if (feature === undefined) return undefined;
  // A method may be another library's, or the project's own. A `release` shows that it is the JDK's.
  const isLimitOnly = !feature.isSyntax && (compilation.release ?? 0) < feature.from;
  return { ...needAt(feature, compilation, feature.name), from: feature.from, isLimitOnly };
}

/** The jar on its path that was compiled for the latest Java after that one. */
export function jarNeed(
  compilation: Compilation,
  build: ReadBuild,
  after: number,
): JavaNeed | undefined {
  const { classes, sources } = build;
  const known = classVersions.get(build) ?? new Map<string, number | undefined>();
  classVersions.set(build, known);
  const needs = compilation.path.locations
    .filter((location) => /\.jar$/i.test(location) && classes.exists(location))
    .flatMap((jar): JavaNeed[] => {
      if (!known.has(jar)) known.set(jar, javaNeededBy(realFiles, jar));
      const from = known.get(jar) ?? 0;
      if (from <= after) return [];
      // javac opens only the classes that the sources use.
      const isUsed = sources
        .namesIn(compilation.sources)
        .some(({ name }) => classes.holderIn(compilation.path, [entryOf(name)]) === jar);
      const what = `${compilation.what} with ${path.basename(jar)}`;
      return [{ ...needAt(compilation, compilation, what), from, isLimitOnly: !isUsed }];
    });
  return needs.sort((one, other) => (other.from ?? 0) - (one.from ?? 0))[0];
}
