import path from 'node:path';
import { moduleOf, parseCoordinates } from '../../start/model/coordinates.js';
import type { ExaminedBuild } from './examine-build.js';
import { jarLinesFor } from './jar-lines.js';
import { jarsLeftBehind, lackingJars, type LackingJar } from './jar-needs.js';
import { stopsEverydayBuild } from './model/need.js';
import type { BuildProblem } from './model/problem.js';
import { printable, spellNeed } from './wording.js';

/** The jars that are missing on this Java, here or in a clone. `move` are the options that pin that Java. */
export function jarProblems(build: ExaminedBuild, java: number, move: string[]): BuildProblem[] {
  const { given, facts, classes } = build;
  const lacking = lackingJars(facts, classes, java);
  const named = lacking.filter((one) => isWorthNaming(one, build));
  const problems = named.map((one): BuildProblem => {
    const options = jarOptions(one, build, java);
    const isLeftBehind = one.jar?.holder === 'left behind';
    const isHere = one.jar !== undefined && !isLeftBehind;
    return {
      kind: one.library?.inJdkBefore && !isHere ? 'script' : 'jar',
      failsNow: !isHere && one.goal === undefined && one.certainty === 'sure',
      text: describeLacking(one, build, java),
      isLeftBehind,
      ...(options.length > 0
        ? { pin: [...move, ...options] }
        : { copy: one.jar && [one.jar.path] }),
    };
  });
  const copy = jarsLeftBehind(facts, classes, lacking).filter(
    (jar) => !named.some((one) => one.jar?.path === jar),
  );
  if (copy.length === 0) return problems;
  const text = `${describeLeftBehind(copy, build)} If the build needs them, copy them into the project and name their folder with a lib line in ${given.project?.file}.`;
  return [...problems, { kind: 'left behind', failsNow: false, text, copy, isLeftBehind: true }];
}

function isWorthNaming(lacking: LackingJar, { given, classes }: ExaminedBuild): boolean {
  const { jar, library, certainty, isUnsettled } = lacking;
  if (jar === undefined) return stopsEverydayBuild(lacking);
  if (certainty === 'optional' || isUnsettled || (library && classes.isDownloaded(library)))
    return false;
  if (jar.holder === 'left behind') return library !== undefined;
  // Without a pin, a clone is built by whatever Ant its machine has.
  return jar.holder === 'account' || given.project?.ant !== undefined;
}

function describeLacking(lacking: LackingJar, build: ExaminedBuild, java: number): string {
  const { jar, library } = lacking;
  const start = `${spellNeed(lacking)} needs ${printable(library?.name ?? path.basename(jar?.path ?? ''))}`;
  if (jar === undefined)
    return library?.inJdkBefore
      ? `${start}, and Java ${java} has none.`
      : `${start}, which neither Ant nor the build's own classpath has.`;
  if (jar.holder === 'left behind') return `${start}, but ${describeLeftBehind([jar.path], build)}`;
  const who = jar.holder === 'account' ? 'this account' : 'the Ant that is installed here';
  return `${start}, which only ${who} has: ${jar.path}. A clone will not have it.`;
}

function describeLeftBehind(jars: string[], { given }: ExaminedBuild): string {
  const names = jars.map((jar) => path.basename(jar)).join(', ');
  return `the pinned Ant ${given.project?.ant} does not have these jars of ${path.dirname(jars[0] ?? '')}: ${names}.`;
}

function jarOptions(lacking: LackingJar, { classes }: ExaminedBuild, java: number): string[] {
  const { jars, isAsFound } = jarLinesFor(lacking, classes, java);
  const takesNewest = lacking.library?.takesNewest && !isAsFound;
  return jars.flatMap((jar) => ['--jar', takesNewest ? moduleOf(parseCoordinates(jar)) : jar]);
}
