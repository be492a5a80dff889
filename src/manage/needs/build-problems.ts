import path from 'node:path';
import { moduleFolder, moduleOf, parseCoordinates } from '../../start/model/coordinates.js';
import { wantedJdk } from '../../start/model/project.js';
import type { ExaminedBuild } from './examine-build.js';
import { jarLinesFor } from './jar-lines.js';
import { jarsLeftBehind, lackingJars, type LackingJar } from './jar-needs.js';
import { chooseJava, jarsTooNew } from './java-needs.js';
import { isPressing, suitsJava } from './model/need.js';
import { printable, spellJavaNeed, spellNeed } from './wording.js';

/** Why a build would fail, here or in a clone. All that one build has agree on the Java. */
export interface BuildProblem {
  kind: 'java' | 'script' | 'jar' | 'left behind';
  /** A plain `ant` is sure to fail here. */
  failsNow: boolean;
  text: string;
  /** The options of `antkit pin` that mend it. */
  pin: string[];
  /** Jars of no known release, to be copied into the project. */
  copy: string[];
  /** The installed Ant has the jar, and the pinned one does not. */
  isLeftBehind?: boolean;
}

export interface BuildVerdict {
  buildFile: string;
  problems: BuildProblem[];
  /** Whether the build could move to that Java. */
  allows: (java: number) => boolean;
  /** The Java to move to, if the present one cannot do the build. */
  java?: number;
}

export function judgeBuild(build: ExaminedBuild): BuildVerdict {
  const { given, survey, supply } = build;
  const present = given.java?.version?.major ?? (given.project && wantedJdk(given.project)?.major);
  const ant = given.antToFetch?.version ?? given.antVersion?.();
  const { major } = chooseJava(build.java, present, ant);
  // No fix is offered for a need that every Java would leave in conflict with another.
  const refused = build.java.find(
    (need) => present && isPressing(need) && !suitsJava(need, present) && suitsJava(need, major),
  );
  const java = refused ? major : (present ?? major);
  const move = refused ? ['--java', String(java), ...repins(build, java)] : [];
  const problems: BuildProblem[] = [];
  if (refused) {
    const text = `${spellJavaNeed(refused)}, but the build runs on Java ${present}.`;
    const failsNow = refused.goal === undefined && !refused.isMild;
    problems.push({ kind: 'java', failsNow, text, pin: move, copy: [] });
  }
  const tooNew = present ? jarsTooNew(given, present).filter(({ needs }) => needs > java) : [];
  if (tooNew[0] !== undefined) {
    const names = tooNew.map(({ name, needs }) => `${name} (Java ${needs})`).join(', ');
    const text = `${given.project?.file} pins jars that were compiled for a later Java than ${java}: ${names}.`;
    const failsNow = survey.jars.some(
      ({ goal, certainty, library }) =>
        !goal && certainty === 'sure' && tooNew.some(({ name }) => library.file?.test(name)),
    );
    problems.push({
      kind: 'jar',
      failsNow,
      text,
      pin: refused ? move : repins(build, java),
      copy: [],
    });
  }

  const lacking = lackingJars(survey, supply, java);
  const named = lacking.filter((one) => isWorthNaming(one, build));
  for (const one of named) {
    const pin = jarOptions(one, build, java);
    const isHere = one.jar !== undefined && one.jar.holder !== 'left behind';
    problems.push({
      kind: one.library?.inJdkBefore && !isHere ? 'script' : 'jar',
      failsNow: !isHere && one.goal === undefined && one.certainty === 'sure',
      text: describeLacking(one, build, java),
      pin: pin.length > 0 ? [...move, ...pin] : [],
      copy: pin.length === 0 && one.jar ? [one.jar.path] : [],
      isLeftBehind: one.jar !== undefined && !isHere,
    });
  }
  const copy = jarsLeftBehind(survey, supply, lacking).filter(
    (jar) => !named.some((one) => one.jar?.path === jar),
  );
  if (copy.length > 0) {
    const text = `${describeLeftBehind(copy, build)} If the build needs them, copy them into the project and name their folder with a lib line in ${given.project?.file}.`;
    problems.push({
      kind: 'left behind',
      failsNow: false,
      text,
      pin: [],
      copy,
      isLeftBehind: true,
    });
  }
  const pressing = build.java.filter((need) => isPressing(need) && suitsJava(need, java));
  const allows = (other: number): boolean => pressing.every((need) => suitsJava(need, other));
  return { buildFile: survey.buildFile, problems, allows, java: refused && java };
}

function isWorthNaming(lacking: LackingJar, { given, supply }: ExaminedBuild): boolean {
  const { jar, library, certainty, isUnsettled } = lacking;
  if (jar === undefined) return isPressing(lacking);
  if (certainty === 'optional' || isUnsettled || (library && supply.isDownloaded(library)))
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

function jarOptions(lacking: LackingJar, { supply }: ExaminedBuild, java: number): string[] {
  const { jars, isAsFound } = jarLinesFor(lacking, supply, java);
  const takesNewest = lacking.library?.takesNewest && !isAsFound;
  return jars.flatMap((jar) => ['--jar', takesNewest ? moduleOf(parseCoordinates(jar)) : jar]);
}

/** With no version, pin takes the newest release that this Java can load. */
function repins({ given }: ExaminedBuild, java: number): string[] {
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
