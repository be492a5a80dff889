import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import type { Context } from '../../start/model/context.js';
import type { LockedJdk } from '../../start/model/lock.js';
import { fitsPin, spellPin, wantedJdk, type Project } from '../../start/model/project.js';
import { usableLock } from '../../start/steps/project/lock-file.js';
import { lockBeside } from '../../start/steps/project/locked-jars.js';
import { stopIfRefused } from '../download/failure.js';
import type { Network } from '../download/network.js';
import type { Reporter } from '../user/reporter.js';
import { lockJdks } from '../resolve/lock-jdks.js';
import { outdatedWrappers, writeScripts } from './wrapper/write-wrapper.js';

/** Those that still fit the pin. */
export function fittingJdks(project: Project, jdks: LockedJdk[] = []): LockedJdk[] {
  const wanted = wantedJdk(project);
  return jdks.filter(({ major }) => wanted && fitsPin(wanted, major));
}

export function lacksLockedJdk(context: Context, project: Project): boolean {
  const lock = usableLock(context.host.files, lockBeside(context, project.file));
  return project.java !== undefined && fittingJdks(project, lock?.jdks).length === 0;
}

/** With no site in reach the pin still stands, and antw then takes only a JDK that is installed. */
export async function jdksToLock(
  project: Project,
  earlier: LockedJdk[],
  network: Network,
): Promise<LockedJdk[]> {
  const wanted = wantedJdk(project);
  if (wanted === undefined) return [];
  try {
    return await lockJdks(wanted, network);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    if (earlier.length === 0)
      stopIfRefused(error, 'To pin Java without locking a JDK, set ANTKIT_JDK_SITE=off.');
    const state =
      earlier.length > 0
        ? 'the locked JDKs stay as they were'
        : `antw cannot fetch Java ${spellPin(wanted)}`;
    network.reporter.warn(
      `${state}: ${error.problem}\nWhen a site has it, run: antkit pin --java ${spellPin(wanted)}`,
    );
    return earlier;
  }
}

export function updateWrapper({ file }: Project, reporter: Reporter): void {
  const names = outdatedWrappers(path.dirname(file));
  if (names.length === 0) return;
  writeScripts(path.dirname(file), names);
  reporter.say(
    `Brought ${names.join(' and ')} up to date, for the new pins. Commit the wrapper too.`,
  );
}
