import type { Given } from '../../start/model/decisions.js';
import { findBuildFile } from '../../start/model/build-file.js';
import { javaNeeds } from './java-needs.js';
import type { JavaNeed } from './model/need.js';
import { Supply } from './supply.js';
import { surveyBuild, type Survey } from './survey.js';

/** A build's needs, beside what the plan would give it. */
export interface ExaminedBuild {
  given: Given;
  survey: Survey;
  supply: Supply;
  java: JavaNeed[];
  /** Imports of what left the JDK, which a jar that the build fetches may supply. */
  unsettledImports: JavaNeed[];
}

export function examineBuild(given: Given): ExaminedBuild {
  const buildFile = findBuildFile(given, given.words ?? given.presets.antArguments);
  const survey = surveyBuild(given, buildFile);
  const supply = new Supply(given, survey);
  const { needs, unsettled } = javaNeeds(survey, supply);
  return { given, survey, supply, java: needs, unsettledImports: unsettled };
}
