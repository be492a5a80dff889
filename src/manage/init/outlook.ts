import type { ReadBuild } from '../needs/analysis/read-build.js';
import { isSureOrLikely, type Finding } from '../needs/model/finding.js';
import { lastJavaFor } from '../needs/model/jdk-changes.js';
import { isEveryday } from '../needs/model/need.js';
import { printable, spellPlace } from '../needs/model/wording.js';
import { firstOfEach } from '../needs/rules/rule.js';
import { assessForInit } from './choose.js';
import { otherBuildFindings } from './other-builds.js';
import { readAgain, type Proposal } from './propose.js';

/** What is to be expected of the build once it is pinned. */
export interface Outlook {
  /** What will stop a plain `ant`. */
  blockers: Finding[];
  /** What will stop another target, or another build. */
  others: Finding[];
  /** What may stop a build. */
  doubts: Finding[];
  /** What could not be read. */
  unknowns: string[];
  /** Which Java the jars will need. */
  notes: string[];
  verdict: 'should work' | 'will not work' | 'cannot tell';
}

/** If the proposal were carried out. */
export function outlookOf(proposal: Proposal): Outlook {
  return outlookWith(proposal, proposal.open);
}

/** By a new reading, as a site may have lacked what was proposed. `known` is a finding that no reading gives. */
export function outlookAfterPinning(proposal: Proposal, known?: Finding): Outlook {
  const { findings } = assessForInit(readAgain(proposal.asked.request), proposal.assessment.java);
  return outlookWith(proposal, [...(known ? [known] : []), ...findings]);
}

function outlookWith({ build, file, assessment }: Proposal, uncured: Finding[]): Outlook {
  const { java, unknowns } = assessment;
  const open = [...uncured, ...otherBuildFindings(build, file, java)];
  const blockers = open.filter((one) => one.goal === undefined && isSureOrLikely(one));
  const isDoubt = (one: Finding): boolean => isEveryday(one.goal) && !isSureOrLikely(one);
  const placeOf = ({ kind, file, line, remedy }: Finding): string =>
    JSON.stringify([kind, file, line, kind === 'java' || remedy]);
  const doubts = open.filter(isDoubt);
  const isInDoubt = [...doubts.filter(({ certainty }) => certainty === 'maybe'), ...unknowns].some(
    ({ goal }) => goal === undefined,
  );
  return {
    blockers,
    // A macro that many targets share is named once.
    others: firstOfEach([...blockers, ...doubts, ...open], placeOf).filter(
      (one) => !blockers.includes(one) && !isDoubt(one),
    ),
    doubts,
    unknowns: [...new Set(unknowns.map((one) => `${spellPlace(one)}: ${printable(one.what)}.`))],
    notes: classFileNotes(build, java),
    verdict: blockers.length > 0 ? 'will not work' : isInDoubt ? 'cannot tell' : 'should work',
  };
}

/** A level that is lower than the Java promises less than it seems to. */
function classFileNotes({ facts }: ReadBuild, java: number): string[] {
  const compilation = facts.compilations.find(({ goal }) => isEveryday(goal));
  if (compilation === undefined || compilation.certainty === 'optional') return [];
  const { level = java, target, release, hasUnknownLevel } = compilation;
  const isTaken = java <= (lastJavaFor(level) ?? java);
  if (java === 8 || level >= java || release !== undefined || hasUnknownLevel || !isTaken)
    return [];
  const start = `The <javac> at ${spellPlace(compilation)}`;
  const remedy = `With release="${target ?? level}" they would be sure to run on Java ${target ?? level}.`;
  return [
    target === undefined
      ? `${start} has a source level and no target, so the jars will need Java ${java} to run. ${remedy}`
      : `${start} makes classes for Java ${target}, but compiles against the library of Java ${java}. The jars may need Java ${java} to run. ${remedy}`,
  ];
}
