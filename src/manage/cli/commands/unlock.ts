import type { Command } from 'commander';
import { resolveInstalledHome } from '../../install/resolve-home.js';
import type { Unlocking } from '../../lock/lock.js';
import { examples } from '../output/examples.js';
import { announced, antHomeOption } from '../output/ant-home.js';

export function addUnlock(program: Command): void {
  program
    .command('unlock')
    .description('restore the permissions from before antkit lock, and turn the policy off')
    .addOption(antHomeOption('the home to unlock (default: ANT_HOME)'))
    .addHelpText('after', examples('antkit unlock --ant-home /opt/ant'))
    .action(async ({ antHome }: { antHome?: string }) => {
      const home = announced(resolveInstalledHome(antHome), antHome);
      const result = await (await import('../../lock/lock.js')).unlock(home);
      console.log(describe(home, result).join('\n  '));
    });
}

function describe(home: string, { wasLocked, modesChanged, policyKeptAt }: Unlocking): string[] {
  if (!wasLocked) return [`${home} is not locked; nothing changed.`];
  return [
    `Unlocked ${home}`,
    modesChanged === undefined
      ? 'Restored the ACLs.'
      : `Restored the permissions of ${modesChanged} of its files and folders.`,
    policyKeptAt === undefined
      ? 'Removed the policy.'
      : `The policy no longer applies. Your edits are kept in ${policyKeptAt}`,
  ];
}
