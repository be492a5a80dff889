import type { Command } from 'commander';
import { LOCK_FILE, entryCount } from '../../../start/model/lock.js';
import { PROJECT_FILE } from '../../../start/model/project.js';
import { examples } from '../output/examples.js';
import { terminalReporter as reporter } from '../output/terminal-reporter.js';

export function addUpdate(program: Command): void {
  program
    .command('update')
    .description(
      "move the project's Ant, JDK and jars to the newest releases of their major versions",
    )
    .option('--dry-run', 'print what would change, and change no file')
    .addHelpText('after', examples('antkit update --dry-run', 'antkit update'))
    .action(async ({ dryRun = false }: { dryRun?: boolean }) => {
      const { update } = await import('../../project/update/update.js');
      const { project, changes, files } = await update(dryRun, reporter);
      if (changes.length === 0)
        return console.log(`Nothing changed: no newer release was found for ${project.file}.`);
      console.log(`${dryRun ? 'This would update' : 'Updated'} the pins of ${project.file}:`);
      for (const change of changes) console.log(`  ${change}`);
      const hasLock = entryCount(files.lock) > 0;
      console.log(
        dryRun
          ? 'No file was changed. To make these changes, run: antkit update'
          : `Run a build, and then commit ${PROJECT_FILE}${hasLock ? ` and ${LOCK_FILE}` : ''}.`,
      );
    });
}
