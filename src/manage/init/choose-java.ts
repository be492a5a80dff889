import { spellPin, wantedJdk } from '../../start/model/project.js';
import { isTooNewFor } from '../../start/steps/java/ant-needs.js';
import { judgeBuild } from '../needs/build-problems.js';
import type { ExaminedBuild } from '../needs/examine-build.js';
import { LONG_TERM_RELEASES, chooseJava } from '../needs/java-needs.js';
import { suitsJava } from '../needs/model/need.js';
import { withRemedy } from '../needs/warnings.js';
import { spellJavaNeed } from '../needs/wording.js';
import { chosen, kept, type Choice, type Remarks } from './choice.js';

export function settleJava(
  build: ExaminedBuild,
  { doubts, warnings }: Remarks,
): { java: Choice; major: number } {
  const { project, java } = build.given;
  const wanted = project && wantedJdk(project);
  const inUse = java?.version?.major;
  if (wanted !== undefined) {
    const major = wanted.orLater ? Math.max(inUse ?? 0, wanted.major) : wanted.major;
    const refused = judgeBuild(build).problems.filter(({ kind }) => kind === 'java');
    const unmet =
      refused.length > 0 ? undefined : build.java.find((need) => !suitsJava(need, major));
    warnings.push(...refused.map(withRemedy));
    if (unmet) doubts.push(`${spellJavaNeed(unmet)}, which the pinned Java is not.`);
    return { java: kept(spellPin(wanted)), major };
  }
  const { major, reasons, unmet } = chooseJava(build.java, inUse, project?.ant);
  for (const need of unmet)
    doubts.push(`${spellJavaNeed(need)}, which the rest of the build rules out.`);
  const lines = reasons.map((need) => `${spellJavaNeed(need)}.`);
  if (major !== inUse && project?.ant && isTooNewFor(project.ant, inUse ?? Infinity))
    lines.push(`The pinned Ant ${project.ant} is not for Java 24 or later.`);
  const [first] = build.java.filter((need) => suitsJava(need, major));
  if (major === inUse) {
    lines.push(...(first ? [`${spellJavaNeed(first)}.`] : []));
    lines.push('It is in use, and nothing in the build rules it out.');
  } else
    lines.push(
      `It is the newest ${LONG_TERM_RELEASES.includes(major) ? 'long-term release' : 'Java'} that will do.`,
    );
  return { java: chosen(String(major), ...lines), major };
}
