import { findBuildFile } from '../../../start/model/build-file.js';
import type { Given } from '../../../start/model/decisions.js';
import { gatherFacts, type BuildFacts } from '../facts/gather-facts.js';
import { ClassFinder } from './class-finder.js';
import { Clone } from './clone.js';
import { JarIndex } from './jar-index.js';
import { unfetchedJars } from './property-values.js';
import { SourceIndex } from './source-index.js';

/** One reading of a build, beside what the plan would give it. */
export interface ReadBuild {
  given: Given;
  facts: BuildFacts;
  classes: ClassFinder;
  sources: SourceIndex;
  clone: Clone;
  /** For a clone's reading that differs: the build with all the files of this machine. */
  onThisMachine?: ReadBuild;
}

/** Reads the build as a clone would have it. */
export function readBuild(
  given: Given,
  buildFile = findBuildFile(given, given.words ?? given.presets.antArguments),
  clone = new Clone(given, buildFile),
  sources = new SourceIndex(),
  index = new JarIndex(unfetchedJars(given)),
): ReadBuild {
  const read = (isAbsent?: (path: string) => boolean): ReadBuild => {
    const facts = gatherFacts(given, buildFile, isAbsent);
    return {
      given,
      facts,
      sources,
      clone,
      classes: new ClassFinder(given, facts, index, isAbsent),
    };
  };
  let differs = false;
  const build = read((path) => {
    const isAbsent = clone.lacks(path);
    differs ||= isAbsent;
    return isAbsent;
  });
  // The walk looks into file sets, but takes a jar that is named by itself on trust.
  const { compilations, jars } = build.facts;
  const paths = [...compilations.map(({ path }) => path), ...jars.flatMap(({ paths }) => paths)];
  for (const { locations } of new Set(paths))
    for (const location of locations) if (location.endsWith('.jar')) build.classes.exists(location);
  return differs ? { ...build, onThisMachine: read() } : build;
}
