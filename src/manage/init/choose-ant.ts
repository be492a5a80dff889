import { compareVersions } from '../../base/jar/ant-version.js';
import { isTooNewFor, oldestJavaFor } from '../../start/steps/java/ant-needs.js';
import type { ExaminedBuild } from '../needs/examine-build.js';
import type { AntNeed } from '../needs/model/need.js';
import { spellNeed } from '../needs/wording.js';
import { RECENT_ANT } from '../sites/ant-releases.js';
import { chosen, kept, type Choice, type Remarks } from './choice.js';

export interface AntChoice extends Choice {
  /** The Ant in use, where the build itself asks for no other. */
  otherwise?: string;
}

export function settleAnt(
  { given, facts }: ExaminedBuild,
  java: number,
  { warnings }: Remarks,
): AntChoice {
  const needs = facts.ant.filter(({ certainty }) => certainty !== 'optional');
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
