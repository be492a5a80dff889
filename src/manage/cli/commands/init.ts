import type { Command } from 'commander';
import { UserError, WRONG_USAGE } from '../../../base/errors/user-error.js';
import type { Outlook } from '../../init/outlook.js';
import type { Proposal } from '../../init/propose.js';
import { examples } from '../output/examples.js';
import { terminalReporter as reporter } from '../output/terminal-reporter.js';

interface Options {
  verify?: boolean;
  dryRun?: boolean;
}

export function addInit(program: Command): void {
  program
    .command('init')
    .description(
      'read the build, pin the Ant, Java and task jars that it needs, and write the wrapper',
    )
    .argument('[target...]', 'with --verify: what to build (default: one that compiles and packs)')
    .option(
      '--verify',
      'first build a scratch clone with the pins, and correct the pins if it fails',
    )
    .option('--dry-run', 'say what would be pinned, and change no file of the project')
    .addHelpText(
      'after',
      examples('antkit init', 'antkit init --dry-run', 'antkit init --verify test'),
    )
    .action(async (targets: string[], { verify = false, dryRun = false }: Options) => {
      if (targets.length > 0 && !verify) {
        throw new UserError(
          'init takes a target only with --verify.',
          'Run antkit init in the folder of the project, or run: antkit init --verify TARGET',
          WRONG_USAGE,
        );
      }
      if (verify) await (await import('./init-verify.js')).initByBuilding(targets, dryRun);
      else await initByReading(dryRun);
    });
}

async function initByReading(isDryRun: boolean): Promise<void> {
  const { propose, readSubject } = await import('../../init/propose.js');
  const { outlookAfterPinning, outlookOf } = await import('../../init/outlook.js');
  const report = await import('../output/init-report.js');
  const printChoices = (proposal: Proposal): void =>
    console.log(
      `${report.describeSubject(proposal, true)}\n\n${report.describeChoices(proposal)}\n`,
    );
  const first = propose(await readSubject());
  let outlook: Outlook;
  if (isDryRun) {
    printChoices(first);
    console.log(report.describeDryRun(first));
    outlook = outlookOf(first);
  } else {
    const { withObtainableJava } = await import('../../init/obtainable-java.js');
    const { carryOut, resolveProposal } = await import('../../init/carry-out.js');
    const { proposal, finding } = await withObtainableJava(first, reporter);
    printChoices(proposal);
    carryOut(proposal, await resolveProposal(proposal, reporter), reporter);
    outlook = outlookAfterPinning(proposal, finding);
  }
  report.printParagraphs([
    ...report.describeOutlook(outlook, first.file),
    report.describeVerdict(outlook),
  ]);
}
