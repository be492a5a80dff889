import { oldestJavaFor } from '../../../start/steps/java/ant-needs.js';
import { LONG_TERM_RELEASES } from '../../../start/model/java-releases.js';
import { isEveryday, needAt, stopsEverydayBuild, suitsJava, type JavaNeed } from '../model/need.js';
import { featureNeed, jarNeed } from './java-limits.js';
import { javaNeeds } from './java-needs.js';
import type { ReadBuild } from './read-build.js';

export interface JavaChoice {
  major: number;
  needs: JavaNeed[];
  /** For a need that the chosen Java does not meet: the weightier one that stood in its way. */
  conflicts: Map<JavaNeed, JavaNeed>;
}

const OLDEST = 8;

/**
 * The present Java, unless an everyday build is sure to fail on it and another will do. `ant` is
 * one that has to stay.
 */
export function chooseJava(
  build: ReadBuild,
  present: number | undefined,
  ant?: string,
): JavaChoice {
  const needs = javaNeeds(build, present);
  const conflicts = new Map<JavaNeed, JavaNeed>();
  if (present !== undefined && !needs.some((need) => callsForAMove(need, present)))
    return { major: present, needs, conflicts };

  let left = candidates(needs, present, levelOf(build)).filter(
    (java) => java >= (ant ? oldestJavaFor(ant) : OLDEST),
  );
  const met: JavaNeed[] = [];
  const usual = [present, ...LONG_TERM_RELEASES];
  for (const need of inOrderOfWeight(needs, build, present)) {
    const rest = left.filter((java) => suitsJava(need, java));
    const isSure = stopsEverydayBuild(need);
    // A guess never moves a project. A Java that is hard to come by is worth it only for a sure need.
    if (!isSure && left[0] === present) continue;
    if (isSure ? rest.length > 0 : rest.some((java) => usual.includes(java))) {
      met.push(need);
      left = rest;
      continue;
    }
    const excludes = (other: JavaNeed): boolean =>
      (other.from ?? 0) > (need.to ?? Infinity) || (other.to ?? Infinity) < (need.from ?? 0);
    const other = met.find(excludes);
    if (other !== undefined) conflicts.set(need, other);
  }
  return { major: left[0] ?? present ?? OLDEST, needs, conflicts };
}

export function callsForAMove(need: JavaNeed, present: number): boolean {
  return stopsEverydayBuild(need) && !need.isLimitOnly && !suitsJava(need, present);
}

/** What keeps the everyday builds that work from an older Java: their sources, and the jars that they compile against. */
export function floorsOf(build: ReadBuild): { features: JavaNeed[]; jars: JavaNeed[] } {
  const compilations = build.facts.compilations.filter(
    ({ goal, certainty }) => isEveryday(goal) && certainty !== 'optional',
  );
  const asLimit = (need: JavaNeed | undefined): JavaNeed[] =>
    need ? [{ ...need, certainty: 'sure', isLimitOnly: true }] : [];
  return {
    features: compilations.flatMap((one) => asLimit(featureNeed(one, build, OLDEST))),
    jars: compilations.flatMap((one) => asLimit(jarNeed(one, build, OLDEST))),
  };
}

/** The level that the weightiest `<javac>` names. */
export function levelOf({ facts }: ReadBuild): number | undefined {
  const levels = facts.compilations.filter(({ certainty }) => certainty !== 'optional');
  return levels.find(({ level }) => level !== undefined)?.level;
}

/** The nearest long-term release comes first, and a later one before an earlier one. */
function candidates(needs: JavaNeed[], present: number | undefined, level?: number): number[] {
  const start = present ?? level ?? Infinity;
  const byNearness = (javas: number[]): number[] => [
    ...javas.filter((java) => java >= start),
    ...javas.filter((java) => java < start).reverse(),
  ];
  const highest = needs.reduce((most, { from = 0 }) => Math.max(most, from), 0);
  const length = Math.max(highest, ...LONG_TERM_RELEASES) - OLDEST + 1;
  const all = Array.from({ length }, (_, index) => OLDEST + index);
  return [...(present ? [present] : []), ...byNearness(LONG_TERM_RELEASES), ...byNearness(all)];
}

/** A plain `ant` comes before the everyday targets. Within each, what works now comes before what does not. */
function inOrderOfWeight(needs: JavaNeed[], build: ReadBuild, present?: number): JavaNeed[] {
  const floors = floorsOf(build);
  const isMet = (need: JavaNeed): boolean => present === undefined || suitsJava(need, present);
  const isPlain = ({ goal }: JavaNeed): boolean => goal === undefined;
  const sure = needs.filter(stopsEverydayBuild);
  const holding = [...floors.features, ...sure].filter(isMet);
  const refused = sure.filter((need) => !isMet(need) && !need.isLimitOnly);
  const jars = floors.jars.filter(isMet);
  return [
    ...(present === undefined ? [] : needsThatHoldHere(build, present)),
    ...holding.filter(isPlain),
    // A jar that no source uses must not keep a build from working.
    ...refused.filter((need) => isPlain(need) && !need.mayPass),
    ...jars.filter(isPlain),
    ...refused.filter((need) => isPlain(need) && need.mayPass),
    ...(present === undefined ? [] : classVersionLimits(build, present)),
    ...[...holding, ...jars, ...refused].filter((need) => !isPlain(need)),
    ...sure.filter((need) => !isMet(need) && need.isLimitOnly),
    ...needs.filter((need) => !stopsEverydayBuild(need) && isEveryday(need.goal)),
  ];
}

/** A plain `ant` that works with this machine's own files must go on working. */
function needsThatHoldHere({ onThisMachine }: ReadBuild, present: number): JavaNeed[] {
  const needs = (onThisMachine ? javaNeeds(onThisMachine, present) : []).filter(
    ({ goal, certainty }) => goal === undefined && certainty === 'sure',
  );
  return needs.some((need) => callsForAMove(need, present)) ? [] : needs;
}

/** With no target, javac makes classes for its own Java. Another Java would change what a plain `ant` makes. */
function classVersionLimits({ facts }: ReadBuild, present: number): JavaNeed[] {
  return facts.compilations
    .filter(({ goal, certainty }) => goal === undefined && certainty !== 'optional')
    .filter(({ target, sources }) => target === undefined && sources.length > 0)
    .map((one) => ({
      ...needAt(one, one, `${one.what} with no target`),
      certainty: 'sure',
      from: present,
      to: present,
      reason: 'On another Java, the build would make different class files.',
    }));
}
