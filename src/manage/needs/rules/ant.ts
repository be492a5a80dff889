import { compareVersions } from '../../../base/jar/ant-version.js';
import {
  FIRST_WITHOUT_MANAGER,
  isTooNewFor,
  oldestJavaFor,
} from '../../../start/steps/java/ant-needs.js';
import { RECENT_ANT } from '../../sites/ant-releases.js';
import { unforkedRuns } from '../analysis/java-needs.js';
import type { ReadBuild } from '../analysis/read-build.js';
import { addToConf, findingAt, type Finding } from '../model/finding.js';
import { stopsEverydayBuild, suitsAnt, type AntNeed } from '../model/need.js';
import { spellMessage, spellNeed } from '../model/wording.js';
import type { Tools } from './rule.js';

const LAST_FOR_OLD_JAVAS = '1.9.16';
const RISK = 'Another Ant may change what the other targets make.';

/** The weightiest thing that the present Ant cannot do. */
export function antFindings(build: ReadBuild, { ant, java, isPinning }: Tools): Finding[] {
  if (ant === undefined) return [];
  const remedy = addToConf({ ant: suitableAnt(build, java) });
  const findings = build.facts.ant
    .filter((need) => need.certainty !== 'optional' && !suitsAnt(need, ant))
    .map((need): Finding => {
      const cause = `${spellAntNeed(need)}, but the build runs on Ant ${ant}.${spellMessage(need)}`;
      const risk = stopsEverydayBuild(need) ? undefined : RISK;
      return { ...findingAt(need, 'ant', cause, remedy), risk };
    });
  // Doctor has a check of its own for this, which needs no build.
  const mayMove = isPinning && build.given.project?.ant === undefined && isTooNewFor(ant, java);
  const runs = (mayMove ? unforkedRuns(build) : []).map((need): Finding => {
    const cause = `${spellNeed(need)} needs Ant ${FIRST_WITHOUT_MANAGER} or later on Java ${java}, but the build runs on Ant ${ant}.`;
    const isSure = stopsEverydayBuild(need);
    const certainty = isSure ? 'likely' : need.certainty;
    return { ...findingAt(need, 'ant', cause, remedy), certainty, risk: isSure ? undefined : RISK };
  });
  return [...findings.slice(0, 1), ...runs.slice(0, 1)];
}

/** A recent Ant, unless the everyday build or its Java calls for another. */
export function suitableAnt({ facts }: ReadBuild, java: number): string {
  const needs = facts.ant.filter(stopsEverydayBuild);
  const exact = needs.find(({ to }) => to !== undefined);
  const latest = [RECENT_ANT, ...needs.map(({ from }) => from)].sort(compareVersions).at(-1) ?? '';
  if (exact !== undefined) return exact.from;
  return java < oldestJavaFor(latest) ? LAST_FOR_OLD_JAVAS : latest.replace(/^\d+\.\d+$/, '$&.0');
}

function spellAntNeed(need: AntNeed): string {
  return `${spellNeed(need)} needs Ant ${need.from}${need.to ? '' : ' or later'}`;
}
