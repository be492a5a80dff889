import type { Command } from 'commander';
import { STDOUT, writeOutput } from '../../../base/host/write-output.js';
import { quotePosix } from '../../../base/words/quote-posix.js';
import { examples } from '../output/examples.js';
import { stderrReporter as reporter } from '../output/terminal-reporter.js';

export function addExec(program: Command): void {
  program
    .command('exec')
    .description("run a command with the project's JDK and Ant, which are fetched if need be")
    .argument('<command>', 'any program')
    .argument('[arguments...]', 'the arguments of the command, which are passed on unchanged')
    .addHelpText('after', examples('antkit exec java -jar dist/app.jar', 'antkit exec bash'))
    .action(async (command: string, args: string[]) => {
      const { pinnedEnvironment } = await import('../../project/exec/pinned-environment.js');
      const { runCommand } = await import('../../project/exec/run-command.js');
      await runCommand(command, args, await pinnedEnvironment(command, reporter));
    });
  // The sh launcher evaluates this, and then becomes the command. On Cygwin it gets no answer.
  program
    .command('exec-environment <command>', { hidden: true })
    .action(async (command: string) => {
      if (process.platform === 'win32') return;
      const { pinnedEnvironment } = await import('../../project/exec/pinned-environment.js');
      const variables = Object.entries(await pinnedEnvironment(command, reporter));
      const assignments = variables.map(([name, value]) => `${name}=${quotePosix(value)}`);
      writeOutput(STDOUT, `export ${assignments.join(' ')}\n`);
    });
}

/** All that follows the command's name is the command's own, even `--version` and `--help`. */
export function protectExecArguments(args: string[]): string[] {
  const [first, command = '-', ...rest] = args;
  return first === 'exec' && !command.startsWith('-') ? [first, '--', command, ...rest] : args;
}
