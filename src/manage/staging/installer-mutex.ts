import { AsyncLocalStorage } from 'node:async_hooks';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { UserError, errorCode } from '../../base/errors/user-error.js';
import { OWN_FOLDER } from '../../base/home/layout.js';
import { attempt } from '../../base/host/real-files.js';
import { HEARTBEAT_MS, ownLockFileName, rivalLockFiles } from './lock-files.js';
import { makeFolders, removeEmptyFolders } from './folders.js';
import { discardStaging, finishJournal } from './journal.js';
import { sweepRetired } from './move.js';

/** Far more than rivals can cause, and then the error is a lasting one. */
const MOST_UPSETS = 1000;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;
const heldHome = new AsyncLocalStorage<string>();

/**
 * Runs `work` as the only writer of `home`, after finishing what a killed one left undone. Calls
 * may nest. Lock libraries wait out a timeout after a kill; here a dead holder is seen at once.
 */
export async function withInstallerMutex<Result>(
  home: string,
  work: () => Result | Promise<Result>,
  onWait: () => void = () => {},
  patienceMinutes = 10,
): Promise<Result> {
  if (heldHome.getStore() === home) return work();
  const lockFile = path.join(home, OWN_FOLDER, ownLockFileName());
  const madeFolders = [path.dirname(lockFile)];
  let isHeld = false;

  const heartbeat = setInterval(() => {
    attempt(() => fs.utimesSync(lockFile, new Date(), new Date()));
  }, HEARTBEAT_MS).unref();
  const release = (): void => {
    clearInterval(heartbeat);
    for (const signal of SIGNALS) process.off(signal, interrupt);
    if (isHeld) discardStaging(home);
    attempt(() => fs.unlinkSync(lockFile));
    removeEmptyFolders(madeFolders);
  };
  // The renames are synchronous, so this runs before all of them or after all of them.
  const interrupt = (signal: NodeJS.Signals): void => {
    release();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);

  try {
    await acquire(lockFile, madeFolders, onWait, patienceMinutes);
    isHeld = true;
    finishJournal(home);
    discardStaging(home);
    sweepRetired(home, { evict: false });
    return await heldHome.run(home, work);
  } finally {
    release();
  }
}

/** Each contender makes its lock file and then looks for others, so two cannot both see none. */
async function acquire(
  lockFile: string,
  madeFolders: string[],
  onWait: () => void,
  patienceMinutes: number,
): Promise<void> {
  const deadline = Date.now() + patienceMinutes * 60_000;
  for (let tries = 0, upsets = 0; ; tries++) {
    try {
      madeFolders.push(...makeFolders(path.dirname(lockFile)));
      fs.writeFileSync(lockFile, '');
    } catch (error) {
      // An installer that was leaving has just removed the empty folder.
      if (['ENOENT', 'EEXIST'].includes(errorCode(error) ?? '') && ++upsets < MOST_UPSETS) continue;
      throw Object.assign(error as Error, { path: path.dirname(lockFile) });
    }
    const [rival] = rivalLockFiles(path.dirname(lockFile));
    if (rival === undefined) return;
    fs.unlinkSync(lockFile);
    if (tries === upsets) onWait();
    if (Date.now() > deadline) {
      throw new UserError(
        `another antkit has been changing this home for ${patienceMinutes} minutes.`,
        `Let it finish or stop it, and run the command again. Its lock file is ${rival}`,
      );
    }
    await sleep(50 + Math.random() * 150);
  }
}
