import { spellPin, wantedJdk } from '../../start/model/project.js';
import { levelOf } from '../needs/analysis/choose-java.js';
import type { ReadBuild } from '../needs/analysis/read-build.js';
import type { Assessment } from '../needs/assess-build.js';
import type { Finding } from '../needs/model/finding.js';
import { LONG_TERM_RELEASES } from '../../start/model/java-releases.js';
import { stopsEverydayBuild, suitsJava } from '../needs/model/need.js';
import { spellJavaNeed } from '../needs/model/wording.js';
import { chosen, kept, type Choice, type Lessons } from './choice.js';

/** The Java that init is not free to choose, if there is one. */
export function fixedJava({ given }: ReadBuild, lessons: Lessons): number | undefined {
  const wanted = given.project && wantedJdk(given.project);
  const inUse = wanted?.orLater ? given.java?.version?.major : undefined;
  return lessons.java?.major ?? (wanted && Math.max(inUse ?? 0, wanted.major));
}

/** `applied` are the findings whose remedies init carries out. */
export function settleJava(
  build: ReadBuild,
  { java, present, choice }: Assessment,
  applied: Finding[],
  lessons: Lessons,
): Choice {
  const wanted = build.given.project && wantedJdk(build.given.project);
  const value = String(java);
  if (lessons.java && java !== wanted?.major) {
    const change = wanted ? [`It takes the place of the pinned Java ${spellPin(wanted)}.`] : [];
    return chosen(value, lessons.java.reason, ...change);
  }
  if (wanted !== undefined) return kept(spellPin(wanted));

  const need = choice.needs.find((one) => stopsEverydayBuild(one) && suitsJava(one, java));
  const needs = need ? [`${spellJavaNeed(need)}.`] : [];
  if (java === present)
    return chosen(
      value,
      ...needs,
      'It is in use, and no everyday target is sure to need another Java.',
    );
  const kind = LONG_TERM_RELEASES.includes(java) ? 'long-term release' : 'Java';
  if (present === undefined) {
    const which = levelOf(build) === undefined ? 'newest' : 'lowest';
    return chosen(
      value,
      ...needs,
      `No Java is in use, and this is the ${which} ${kind} that suits the build.`,
    );
  }
  const causes = applied.filter(({ kind }) => kind === 'java').map(({ cause }) => cause);
  return chosen(value, ...causes, `It is the nearest ${kind} that suits the build.`);
}
