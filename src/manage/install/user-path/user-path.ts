import path from 'node:path';
import { UserError, errorCode } from '../../../base/errors/user-error.js';
import { attempt } from '../../../base/host/real-files.js';
import { requireReceipt, writeReceipt } from '../record/receipt.js';
import type { Reporter } from '../../user/reporter.js';
import { withInstallerMutex } from '../../staging/installer-mutex.js';
import { addLine, removeLine } from './marked-line.js';
import { startupFiles } from './startup-files.js';

const IS_WINDOWS = process.platform === 'win32';

/** Called before anything is installed, so that a refusal changes nothing. */
export function checkFitsOnPath(home: string): void {
  const [character] = (IS_WINDOWS ? /[;%]/ : /[:\r\n]/).exec(home) ?? [];
  if (character === undefined) return;
  throw new UserError(
    `${home} cannot go on PATH, because its name holds ${JSON.stringify(character)}.`,
    'Install into another folder, or leave out --modify-path.',
  );
}

/** Puts the home's bin/ first on the PATH of the user's future shells. False if some part failed. */
export async function addToUserPath(home: string, reporter: Reporter): Promise<boolean> {
  const bin = path.join(home, 'bin');
  if (!IS_WINDOWS) {
    return startupFiles(bin)
      .filter(({ isUsed }) => isUsed)
      .map(({ file, command, earlierCommand }) =>
        tryEditing(file, reporter, () => {
          removeLine(file, earlierCommand);
          if (addLine(file, command)) reporter.say(`Added ${bin} to PATH in ${file}`);
        }),
      )
      .every(Boolean);
  }
  const { addToWindowsPath } = await import('./windows-path.js');
  await withInstallerMutex(home, async () => {
    if (!(await addToWindowsPath(bin))) return;
    writeReceipt(home, { ...requireReceipt(home), onWindowsPath: true });
    reporter.say(`Added ${bin} to your user PATH`);
  });
  return true;
}

export async function removeFromUserPath(
  home: string,
  onWindowsPath: boolean,
  reporter: Reporter,
): Promise<void> {
  const bin = path.join(home, 'bin');
  if (!IS_WINDOWS) {
    // An account with no home folder has no start-up files.
    for (const { file, command, earlierCommand } of attempt(() => startupFiles(bin)) ?? []) {
      tryEditing(file, reporter, () => {
        const removed = [command, earlierCommand].filter((line) => removeLine(file, line));
        if (removed.length > 0) reporter.say(`Took ${bin} off PATH in ${file}`);
      });
    }
  } else if (onWindowsPath) {
    const { removeFromWindowsPath } = await import('./windows-path.js');
    if (await removeFromWindowsPath(bin)) reporter.say(`Took ${bin} off your user PATH`);
  }
}

function tryEditing(file: string, reporter: Reporter, edit: () => void): boolean {
  try {
    edit();
    return true;
  } catch (error) {
    const cause = error instanceof UserError ? error.problem : errorCode(error);
    if (cause === undefined) throw error;
    reporter.warn(`cannot change PATH in ${file} (${cause}). Edit that file yourself.`);
    return false;
  }
}
