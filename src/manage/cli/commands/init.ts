import type { Command } from 'commander';
import { UserError, WRONG_USAGE } from '../../../base/errors/user-error.js';
import { examples } from '../output/examples.js';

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
    .option('--verify', 'first build a scratch clone with the pins, and mend them if it fails')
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
      const { initByReading, initByBuilding } = await import('./init-steps.js');
      await (verify ? initByBuilding(targets, dryRun) : initByReading(dryRun));
    });
}
