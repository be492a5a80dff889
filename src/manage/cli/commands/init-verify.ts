import path from 'node:path';
import { carryOut } from '../../init/carry-out.js';
import { withObtainableJava } from '../../init/obtainable-java.js';
import { outlookOf, type Outlook } from '../../init/outlook.js';
import { propose, readSubject, type Proposal } from '../../init/propose.js';
import { chooseTargets } from '../../init/verify/choose-target.js';
import { ScratchClone } from '../../init/verify/scratch-clone.js';
import { verify } from '../../init/verify/verify.js';
import { showActivity } from '../output/activity.js';
import { paint } from '../output/colour.js';
import {
  antCommand,
  describeChoices,
  describeDryRun,
  describeFailure,
  describeOutlook,
  describeSubject,
  printParagraphs,
} from '../output/init-report.js';
import { terminalReporter as reporter } from '../output/terminal-reporter.js';

export async function initByBuilding(named: string[], isDryRun: boolean): Promise<void> {
  const subject = await readSubject();
  const scratch = new ScratchClone(subject.build.clone, path.dirname(subject.file));
  const chosen = chooseTargets(subject.build, named, scratch.original);
  console.log(describeSubject(subject, false));
  const { proposal: first } = await withObtainableJava(propose(subject), reporter);
  const targets = named.length > 0 ? named : afterResolving(chosen, first);
  const command = antCommand(targets);
  const which = targets.length === 0 ? describeDefault(first) : '';
  console.log(`Building a scratch clone with: ${command}${which}`);
  const result = await verify(first, { scratch, targets, reporter, activity: showActivity });
  if ('failure' in result) {
    const { failure, javas } = result;
    const outlook = outlookOf(failure.proposal);
    const hints = describeOutlook({ ...outlook, notes: [], others: [] }, first.file, true);
    printParagraphs([...hints, describeFailure(failure, javas, targets)]);
    process.exitCode = 1;
    return;
  }

  const { proposal, pins, hasCompileError } = result.success;
  console.log(`\n${describeChoices(proposal)}\n`);
  if (isDryRun) console.log(describeDryRun(proposal));
  else carryOut(proposal, pins, reporter);
  const outlook = withoutDisproved(outlookOf(proposal), targets);
  const caveat = hasCompileError ? ' javac reported errors in it, and the build went on.' : '';
  printParagraphs([
    ...describeOutlook(outlook, proposal.file, true),
    `${paint('green', 'A clone builds with these pins.')}${caveat} The command that built it is: ${command}`,
  ]);
}

/** Some builds fetch their dependencies only in a target that nothing depends on. */
function afterResolving(targets: string[], { open, build }: Proposal): string[] {
  const first = open.find(({ firstTarget }) => firstTarget)?.firstTarget;
  if (first === undefined || targets.includes(first)) return targets;
  return [first, ...(targets.length > 0 ? targets : [build.facts.defaultTarget ?? []].flat())];
}

/** The build has shown that nothing stops these targets in a clone on this machine. */
function withoutDisproved(outlook: Outlook, targets: string[]): Outlook {
  const stands = ({ goal, isOnlyElsewhere }: Outlook['others'][number]): boolean =>
    isOnlyElsewhere === true || (goal === undefined ? targets.length > 0 : !targets.includes(goal));
  const others = [...outlook.blockers, ...outlook.others].filter(stands);
  return { ...outlook, blockers: [], others };
}

function describeDefault({ build }: Proposal): string {
  const name = build.facts.defaultTarget;
  return name === undefined ? '' : ` (the default target, ${antCommand([name]).slice(4)})`;
}
