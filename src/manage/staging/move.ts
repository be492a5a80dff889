import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode } from '../../base/errors/user-error.js';
import { OWN_FOLDER } from '../../base/home/layout.js';
import { attempt } from '../../base/host/real-files.js';
import { isPresent, makeFolders } from './folders.js';

/** Windows lets a running program be renamed, but neither replaced nor deleted. It waits here. */
const RETIRED_FOLDER = `${OWN_FOLDER}/retired`;

export function moveIntoPlace(home: string, staged: string, file: string): void {
  try {
    fs.renameSync(staged, file);
  } catch (error) {
    if (errorCode(error) === 'EXDEV') return moveAcrossVolumes(staged, file);
    if (!mayBeInUse(error, file)) throw error;
    retire(home, file);
    fs.renameSync(staged, file);
  }
}

/** Windows refuses this while a virus scanner still has a new file open. */
export async function renamePatiently(from: string, to: string): Promise<void> {
  for (let triesLeft = 120; ; triesLeft--) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (triesLeft === 0 || !mayBeInUse(error, from)) throw error;
      await sleep(250);
    }
  }
}

export function removeFile(home: string, file: string): void {
  try {
    if (isPresent(file)) fs.unlinkSync(file);
  } catch (error) {
    if (!mayBeInUse(error, file)) throw error;
    retire(home, file);
  }
}

/** Deletes retired programs that have ended. With `evict`, moves the rest to the temporary folder. */
export function sweepRetired(home: string, { evict }: { evict: boolean }): void {
  const folder = path.join(home, RETIRED_FOLDER);
  for (const name of attempt(() => fs.readdirSync(folder)) ?? []) {
    const file = path.join(folder, name);
    attempt(() => fs.unlinkSync(file));
    if (evict) attempt(() => fs.renameSync(file, path.join(os.tmpdir(), `antkit-${name}`)));
  }
  attempt(() => fs.rmdirSync(folder));
}

function mayBeInUse(error: unknown, file: string): boolean {
  const isRefused = ['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error) ?? '');
  return process.platform === 'win32' && isRefused && isPresent(file);
}

function retire(home: string, file: string): void {
  makeFolders(path.join(home, RETIRED_FOLDER));
  fs.renameSync(file, path.join(home, RETIRED_FOLDER, `${randomUUID()}.old`));
}

/** For a lib/ that is a mount of its own. The name is fixed, so a second try reuses it. */
function moveAcrossVolumes(staged: string, file: string): void {
  const partial = path.join(path.dirname(file), '.antkit-partial');
  fs.rmSync(partial, { force: true });
  if (fs.lstatSync(staged).isSymbolicLink()) fs.symlinkSync(fs.readlinkSync(staged), partial);
  else fs.copyFileSync(staged, partial);
  fs.renameSync(partial, file);
  fs.unlinkSync(staged);
}
