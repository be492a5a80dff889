import { Command, CommanderError } from 'commander';
import { WRONG_USAGE, describeFailure } from '../../base/errors/user-error.js';
import { VERSION } from '../../base/home/version.js';
import { showAddress } from '../../base/net/address.js';
import { addCache } from './commands/cache.js';
import { addDaemon } from './commands/daemon.js';
import { addDoctor } from './commands/doctor.js';
import { addCompletion } from './commands/completion.js';
import { addExec, protectExecArguments } from './commands/exec.js';
import { addFindRemedy } from './commands/find-remedy.js';
import { addGenerate } from './commands/generate.js';
import { addInit } from './commands/init.js';
import { addInstall } from './commands/install.js';
import { addLock } from './commands/lock.js';
import { addPin } from './commands/pin.js';
import { addUninstall } from './commands/uninstall.js';
import { addUnlock } from './commands/unlock.js';
import { addUpdate } from './commands/update.js';
import { addVerify } from './commands/verify.js';
import { addWrapper } from './commands/wrapper.js';
import { examples } from './output/examples.js';
import { explainSystemError } from './output/system-error.js';

const COMMANDS = [
  addInstall,
  addUninstall,
  addVerify,
  addLock,
  addUnlock,
  addDoctor,
  addInit,
  addPin,
  addUpdate,
  addExec,
  addWrapper,
  addDaemon,
  addCache,
  addCompletion,
  addGenerate,
  addFindRemedy,
];

export async function runCommandLine(args: string[]): Promise<void> {
  const program = new Command('antkit')
    .description("Installs and looks after antkit's replacement for Apache Ant's start-up scripts.")
    .version(VERSION)
    .addHelpText('after', examples('antkit install --ant-home /opt/ant', 'antkit doctor'))
    .exitOverride()
    .configureOutput({
      outputError: (text, write) => write(withoutLogins(text, args).replace(/^error:/, 'antkit:')),
    })
    .showHelpAfterError('  Add --help to see the choices.');
  for (const add of COMMANDS) add(program);
  program.command('version', { hidden: true }).action(() => console.log(VERSION));

  try {
    await program.parseAsync(protectExecArguments(args), { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
      return;
    }
    const { message, exitStatus } = describeFailure(explainSystemError(error));
    process.stderr.write(message);
    process.exitCode = exitStatus;
  }
}

/** Commander repeats a word that it refuses. */
function withoutLogins(message: string, args: string[]): string {
  const addresses = args
    .map((word) => word.replace(/^--[\w-]+=/, ''))
    .filter((word) => /:.*[@?]/s.test(word));
  return addresses.reduce(
    (text, address) => text.replaceAll(address, () => showAddress(address)),
    message,
  );
}
