import type { Command } from 'commander';
import { resolveInstalledHome } from '../../install/resolve-home.js';
import { verifyHome, type Verification } from '../../install/record/verify.js';
import { examples } from '../output/examples.js';
import { announced, antHomeOption } from '../output/ant-home.js';
import { verifyLock, type LockState } from '../../lock/verify-lock.js';

const KINDS = ['changed', 'removed', 'added', 'unreadable'] as const;

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description('name each file in bin/, lib/ and the engine that differs from what was installed')
    .addOption(antHomeOption('the home to check (default: ANT_HOME)'))
    .option('--json', 'print the result as one JSON object')
    .addHelpText('after', examples('antkit verify --ant-home /opt/ant --json'))
    .action(({ antHome, json }: { antHome?: string; json?: boolean }) => {
      const home = announced(resolveInstalledHome(antHome), antHome);
      const [files, lock] = [verifyHome(home), verifyLock(home)];
      const result = { ...files, ok: files.ok && lock.problems.length === 0, ...lock };
      console.log(json ? JSON.stringify(result, null, 2) : describe(files, lock).join('\n'));
      if (!result.ok) process.exitCode = 1;
    });
}

function describe(files: Verification, { problems }: LockState): string[] {
  if (problems.length === 0) return describeFiles(files);
  return [
    ...(files.ok ? [] : describeFiles(files)),
    ...problems.map((problem) => `${'problem'.padEnd(10)} ${problem}`),
    `${files.home} has a problem with its permissions or its policy. antkit doctor shows how to fix it.`,
  ];
}

function describeFiles(result: Verification): string[] {
  if (result.ok) return [`${result.home} is as installed: ${result.checked} files match.`];
  // A file's name could otherwise forge a line of this report.
  const show = (name: string): string => (/\p{Cc}/u.test(name) ? JSON.stringify(name) : name);
  return [
    ...KINDS.flatMap((kind) => result[kind].map((name) => `${kind.padEnd(10)} ${show(name)}`)),
    result.unfinished
      ? `A change to ${result.home} is unfinished. Run antkit install to finish it.`
      : `${result.home} is not as installed. If you made that change on purpose, run antkit install to record it.`,
  ];
}
