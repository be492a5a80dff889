import type { Given } from '../../start/model/decisions.js';
import { findBuildFile } from '../../start/model/build-file.js';
import { javaNeeds } from './java-needs.js';
import type { JavaNeed } from './model/need.js';
import { ClassFinder } from './class-finder.js';
import { gatherFacts, type BuildFacts } from './gather-facts.js';

/** A build's needs, beside what the plan would give it. */
export interface ExaminedBuild {
  given: Given;
  facts: BuildFacts;
  classes: ClassFinder;
  java: JavaNeed[];
  /** Imports of what left the JDK, which a jar that the build fetches may supply. */
  unsettledImports: JavaNeed[];
}

export function examineBuild(given: Given): ExaminedBuild {
  const buildFile = findBuildFile(given, given.words ?? given.presets.antArguments);
  const facts = gatherFacts(given, buildFile);
  const classes = new ClassFinder(given, facts);
  const { needs, unsettled } = javaNeeds(facts, classes);
  return { given, facts, classes, java: needs, unsettledImports: unsettled };
}
