import path from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { POLICY_FILE } from '../../../base/home/layout.js';
import { resolveInstalledHome } from '../../install/resolve-home.js';
import type { Locking } from '../../lock/lock.js';
import type { PolicyChanges } from '../../lock/policy-text.js';
import { SOURCES, isSource, type Source } from '../../../start/model/policy.js';
import { examples } from '../output/examples.js';
import { terminalReporter as reporter } from '../output/terminal-reporter.js';
import { announced, antHomeOption, expandTilde } from '../output/ant-home.js';

export function addLock(program: Command): void {
  program
    .command('lock')
    .description('make a shared home read-only for others, and give it a policy')
    .addOption(antHomeOption('the home to lock (default: ANT_HOME)'))
    .addOption(
      new Option('--deny <list...>', 'what users may not add, with commas between')
        .choices([...SOURCES, 'none'])
        .argParser(addSources),
    )
    .option('--java-home <dir>', 'the one JDK that every build uses; or none', (text) =>
      text === 'none' ? '' : expandTilde(text),
    )
    .option(
      '--allow-lib <dir>',
      'a folder that -lib may name when lib is denied; may be repeated',
      (folder: string, earlier: string[] = []) => [...earlier, expandTilde(folder)],
    )
    .addHelpText(
      'after',
      examples(
        'antkit lock --ant-home /opt/ant',
        'antkit lock --ant-home /opt/ant --deny classpath,lib --allow-lib /opt/approved-jars',
      ),
    )
    .action(async ({ antHome, ...changes }: PolicyChanges & { antHome?: string }) => {
      const home = announced(resolveInstalledHome(antHome), antHome);
      const result = await (await import('../../lock/lock.js')).lock(home, changes);
      console.log(describe(home, result).join('\n'));
      for (const warning of result.warnings) reporter.warn(warning);
    });
}

function addSources(list: string, earlier: Source[] = []): Source[] {
  const words = list.split(/[,\s]+/).filter((word) => word !== '' && word !== 'none');
  if (!words.every(isSource))
    throw new InvalidArgumentError(`The choices are ${SOURCES.join(', ')}.`);
  return [...new Set([...earlier, ...words])];
}

function describe(home: string, result: Locking): string[] {
  const { wasLocked, wrotePolicy, rules, modesChanged, accepted } = result;
  const changes = [
    ...(modesChanged === undefined
      ? ['Set the ACLs: only administrators and owners can write.']
      : []),
    ...(modesChanged
      ? [`Tightened the permissions of ${modesChanged} of its files and folders.`]
      : []),
    ...(accepted.length > 0 ? [`Recorded new checksums for ${accepted.join(', ')}`] : []),
    ...(wrotePolicy ? [`Wrote ${path.join(home, POLICY_FILE)}`] : []),
  ];
  const state = [
    `Denied to users: ${rules.deny.join(', ') || 'nothing'}`,
    ...(rules.javaHome === undefined
      ? []
      : [
          `Java is pinned to ${rules.javaHome}, so JAVA_HOME is ignored. --java-home none removes the pin.`,
        ]),
  ];
  const isSame = wasLocked && changes.length === 0;
  const title = isSame ? `${home} is already locked; nothing changed.` : `Locked ${home}`;
  return [title, ...[...changes, ...state].map((line) => `  ${line}`)];
}
