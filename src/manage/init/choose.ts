import { compareVersions } from '../../base/jar/ant-version.js';
import { moduleOf, parseCoordinates } from '../../start/model/coordinates.js';
import { spellPin, wantedJdk } from '../../start/model/project.js';
import { isTooNewFor, oldestJavaFor } from '../../start/steps/java/ant-needs.js';
import { judgeBuild } from '../needs/build-problems.js';
import { withRemedy } from '../needs/warnings.js';
import type { ExaminedBuild } from '../needs/examine-build.js';
import { jarLinesFor } from '../needs/jar-lines.js';
import { lackingJars, type LackingJar } from '../needs/jar-needs.js';
import { chooseJava } from '../needs/java-needs.js';
import { suitsJava, type AntNeed } from '../needs/model/need.js';
import { printable, spellJavaNeed, spellNeed, spellPlace } from '../needs/wording.js';
import { RECENT_ANT } from '../sites/ant-releases.js';

export interface Choice {
  /** As antkit.conf spells it. */
  value: string;
  isKept: boolean;
  reasons: string[];
}

export interface Choices {
  /** `otherwise` is the Ant in use, where the build itself asks for no other. */
  ant: Choice & { otherwise?: string };
  java: Choice;
  jars: Choice[];
  /** What could not be worked out, or could not be met. */
  doubts: string[];
  /** Where a pin that is kept cannot do the build. */
  warnings: string[];
}

const kept = (value: string): Choice => ({
  value,
  isKept: true,
  reasons: ['It is pinned already.'],
});
const chosen = (value: string, ...reasons: string[]): Choice => ({ value, isKept: false, reasons });

/** Java comes first, as it decides which Ants run and which releases of a jar load. */
export function choosePins(build: ExaminedBuild): Choices {
  const { given, survey, supply, unsettledImports } = build;
  const doubts = survey.unknowns.map((one) => `${spellPlace(one)}: ${printable(one.what)}.`);
  const warnings: string[] = [];
  const { java, major } = settleJava(build, doubts, warnings);
  const ant = settleAnt(build, major, warnings);
  for (const need of unsettledImports.filter(
    (one) => one.certainty !== 'optional' && !suitsJava(one, major),
  ))
    doubts.push(`${spellJavaNeed(need)}, unless a jar that is not here yet supplies it.`);

  const pinned = given.project?.jars ?? [];
  const jars = new Map(pinned.map((line) => [moduleOf(parseCoordinates(line)), kept(line)]));
  for (const lacking of lackingJars(survey, supply, major)) {
    const lines = jarLinesFor(lacking, supply, major);
    const why = `${spellNeed(lacking)} needs ${printable(lacking.library?.name ?? 'it')}`;
    const obstacle = whyNotPinned(lacking, lines.jars);
    if (obstacle !== undefined) {
      // What a build can do without is worth a line only if a pin would give it.
      const isPinnable = lacking.library && lines.jars.length > 0 && !lacking.hasOwnPath;
      if (lacking.certainty !== 'optional' || isPinnable) doubts.push(`${why}${obstacle}`);
      continue;
    }
    const source = lines.isAsFound ? [`That is the version of ${lacking.jar?.path}.`] : [];
    for (const line of lines.jars) {
      const module = moduleOf(parseCoordinates(line));
      if (!jars.has(module)) jars.set(module, chosen(line, `${why}.`, ...source));
    }
  }
  return { ant, java, jars: [...jars.values()], doubts: [...new Set(doubts)], warnings };
}

function whyNotPinned(
  { certainty, isUnsettled, jar }: LackingJar,
  lines: string[],
): string | undefined {
  const command = `antkit pin --jar ${lines[0] ?? 'GROUP:ARTIFACT'}`;
  if (isUnsettled) return `, which its classpath may have. If not, run: ${command}`;
  if (certainty === 'optional' && !(jar && lines.length > 0))
    return `, but the build can do without it. To have it, run: ${command}`;
  if (lines.length > 0) return undefined;
  return jar
    ? `, and ${jar.path} does not name its release. Commit that jar, and run: antkit pin --lib PATH`
    : `, and antkit does not know which jar has that. Find it, and run: ${command}`;
}

function settleJava(
  build: ExaminedBuild,
  doubts: string[],
  warnings: string[],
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
      `It is the newest ${[8, 11, 17, 21, 25].includes(major) ? 'long-term release' : 'Java'} that will do.`,
    );
  return { java: chosen(String(major), ...lines), major };
}

function settleAnt(
  { given, survey }: ExaminedBuild,
  java: number,
  warnings: string[],
): Choices['ant'] {
  const needs = survey.ant.filter(({ certainty }) => certainty !== 'optional');
  const spell = (need: AntNeed): string =>
    `${spellNeed(need)} needs Ant ${need.from}${need.to ? '' : ' or later'}`;
  const refusal = (ant: string): AntNeed | undefined =>
    needs.find(
      ({ from, to = ant }) => compareVersions(ant, from) < 0 || compareVersions(ant, to) > 0,
    );
  const exact = needs.find(({ to }) => to !== undefined);
  const later = [RECENT_ANT, ...needs.map(({ from }) => from)].sort(compareVersions).at(-1) ?? '';
  const newest =
    exact?.from ?? (java < oldestJavaFor(later) ? '1.9.16' : later.replace(/^\d+\.\d+$/, '$&.0'));
  const pinned = given.project?.ant;
  if (pinned !== undefined) {
    const need = refusal(pinned);
    if (need)
      warnings.push(
        `${spell(need)}, but Ant ${pinned} is pinned.\nTo mend that, run: antkit pin --ant ${newest}`,
      );
    return kept(pinned);
  }

  const inUse = given.antVersion?.();
  const need = inUse === undefined ? exact : refusal(inUse);
  if (need !== undefined) return chosen(newest, `${spell(need)}.`);
  if (inUse === undefined) return chosen(newest, 'No Ant is in use, and this is a recent one.');
  if (java < oldestJavaFor(inUse))
    return chosen(newest, `Ant ${inUse} does not run on Java ${java}.`);
  if (!isTooNewFor(inUse, java) || exact) return chosen(inUse, 'It is in use, and will do.');
  const reason = `Ant ${inUse}, which is in use, cannot run an unforked <java> on Java ${java}.`;
  return { ...chosen(newest, reason), otherwise: inUse };
}
