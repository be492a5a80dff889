import { isTooNewFor, oldestJavaFor } from '../../start/steps/java/ant-needs.js';
import { byWeight, stopsEverydayBuild, suitsJava, type JavaNeed } from './model/need.js';
import type { ClassFinder } from './class-finder.js';
import type { BuildFacts } from './gather-facts.js';

/** Newest first. */
export const LONG_TERM_RELEASES = [25, 21, 17, 11, 8];

export interface JavaChoice {
  major: number;
  /** The needs that ruled out each Java that would have been preferred. */
  reasons: JavaNeed[];
  /** Those that no Java meets together with the weightier ones. */
  unmet: JavaNeed[];
}

/** What the build asks of its Java, with the imports that no jar supplies. */
export function javaNeeds(
  facts: BuildFacts,
  classes: ClassFinder,
): { needs: JavaNeed[]; unsettled: JavaNeed[] } {
  const [needs, unsettled]: [JavaNeed[], JavaNeed[]] = [[...facts.java], []];
  for (const need of facts.imports) {
    const presence = classes.inPath(need.path, [need.entry], true);
    const isOnAntsPath =
      need.seesAntsJars && (classes.onAntsClasspath([need.entry]) ?? classes.isToBeFetched());
    if (presence === 'has' || isOnAntsPath) continue;
    (presence === 'lacks' ? needs : unsettled).push(need);
  }
  return {
    needs: needs.filter(({ certainty }) => certainty !== 'optional').sort(byWeight),
    unsettled,
  };
}

/** The Java in use if it will do, or else the newest long-term release that will. `ant` is one that has to stay. */
export function chooseJava(needs: JavaNeed[], inUse: number | undefined, ant?: string): JavaChoice {
  const preferred = [...(inUse === undefined ? [] : [inUse]), ...LONG_TERM_RELEASES];
  const highest = needs.reduce((most, { from = 0 }) => Math.max(most, from), 25);
  const others = Array.from({ length: highest - 8 }, (_, index) => highest - index);
  const all = [...preferred, ...others].filter((java) => java >= (ant ? oldestJavaFor(ant) : 8));
  let left = all;
  const [met, unmet]: [JavaNeed[], JavaNeed[]] = [[], []];
  for (const need of needs) {
    const rest = left.filter((java) => suitsJava(need, java));
    // A Java that is hard to come by is worth it only for an everyday build.
    const isMet = stopsEverydayBuild(need)
      ? rest.length > 0
      : rest.some((java) => preferred.includes(java));
    (isMet ? met : unmet).push(need);
    if (isMet) left = rest;
  }
  const suitsAnt = (java: number): boolean =>
    preferred.includes(java) && !(ant && isTooNewFor(ant, java));
  const major = left.find(suitsAnt) ?? left[0] ?? 8;
  const passedOver = all.slice(0, all.indexOf(major)).filter((java) => preferred.includes(java));
  const reasons = passedOver.flatMap((java) => met.find((need) => !suitsJava(need, java)) ?? []);
  return { major, reasons: [...new Set(reasons)], unmet };
}
