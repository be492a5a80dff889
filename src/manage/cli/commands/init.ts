import path from 'node:path';
import type { Command } from 'commander';
import type { Choice } from '../../init/choice.js';
import type { Proposal } from '../../init/propose.js';
import { paint } from '../output/colour.js';
import { examples } from '../output/examples.js';
import { terminalReporter as reporter } from '../output/terminal-reporter.js';

const MOST_DOUBTS = 12;

export function addInit(program: Command): void {
  program
    .command('init')
    .description(
      'read the build, pin the Ant, Java and task jars that it needs, and write the wrapper',
    )
    .option('--dry-run', 'say what would be pinned, and change nothing')
    .addHelpText('after', examples('antkit init --dry-run', 'antkit init'))
    .action(async ({ dryRun = false }) => {
      const { proposePins } = await import('../../init/propose.js');
      const { carryOut } = await import('../../init/carry-out.js');
      const proposal = await proposePins();
      console.log(describe(proposal).join('\n'));
      for (const warning of proposal.warnings) reporter.warn(warning);
      if (dryRun)
        console.log(`Nothing was changed. Without --dry-run, this goes into ${proposal.file}.`);
      else await carryOut(proposal, reporter);
    });
}

function describe({ build, ant, java, jars, jvmOptions, doubts }: Proposal): string[] {
  const block = (label: string, { value, reasons }: Choice): string[] => [
    paint('bold', `${label} ${value}`),
    ...reasons.map((reason) => `  ${reason}`),
  ];
  const more = doubts.length - MOST_DOUBTS;
  return [
    `Read ${path.resolve(build.facts.buildFile)}, and ran nothing in it.\n`,
    ...block('Ant', ant),
    ...block('Java', java),
    ...jars.flatMap((jar) => block('Jar', jar)),
    ...jvmOptions.flatMap((option) => block('JVM option', option)),
    ...(doubts.length > 0 ? [`\n${paint('yellow', 'Could not work out:')}`] : []),
    ...doubts.slice(0, MOST_DOUBTS).map((doubt) => `  ${doubt}`),
    ...(more > 0 ? [`  And ${more} more.`] : []),
    '',
  ];
}
