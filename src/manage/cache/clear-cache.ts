import fs from 'node:fs';
import path from 'node:path';
import { attempt, realFiles } from '../../base/host/real-files.js';
import { OWN_FOLDER } from '../../base/home/layout.js';
import { STORE_FOLDER } from '../../start/steps/project/ant-store.js';
import { JAR_STORE_FOLDER } from '../../start/steps/project/jar-store.js';
import { JDK_STORE_FOLDER } from '../../start/steps/project/jdk-store.js';
import { runningDaemons, stopIdleDaemons } from '../daemon/daemons.js';
import { rivalLockFiles } from '../staging/lock-files.js';
import { findUses } from './in-use.js';

export interface Spared {
  path: string;
  reason: string;
}

const IN_USE = 'a running build uses it';

/** Deletes all that no running build needs, and returns the rest. */
export async function clearCache(folder: string): Promise<Spared[]> {
  await stopIdleDaemons();
  const busy = (await runningDaemons()).filter(({ record }) => record.state !== 'idle');
  const isUsed = findUses(folder);
  const spared = [STORE_FOLDER, JDK_STORE_FOLDER, JAR_STORE_FOLDER].flatMap((name): Spared[] => {
    const store = path.join(folder, name);
    if (attempt(() => rivalLockFiles(path.join(store, OWN_FOLDER)))?.length)
      return [{ path: store, reason: 'a build is fetching into it' }];
    // A daemon is handed its jars in private, and may not have opened them yet.
    if (name === JAR_STORE_FOLDER && busy.length > 0 && realFiles.stat(store))
      return [{ path: store, reason: 'a build in a daemon may use it' }];
    const entries = realFiles.list(store).map((entry) => path.join(store, entry));
    return entries.filter(isUsed).map((entry) => ({ path: entry, reason: IN_USE }));
  });
  for (const daemons of new Set(busy.map((daemon) => daemon.folder)))
    spared.push({ path: daemons, reason: IN_USE });
  removeExcept(folder, spared);
  return spared;
}

function removeExcept(file: string, spared: Spared[]): void {
  if (spared.some((one) => one.path === file)) return;
  if (spared.some((one) => one.path.startsWith(file + path.sep)))
    for (const name of realFiles.list(file)) removeExcept(path.join(file, name), spared);
  else if (process.platform !== 'win32') remove(file);
  else if (attempt(() => remove(file) ?? true) === undefined) removeWhatWindowsAllows(file, spared);
}

/** A JVM has its start-up archive mapped. */
function removeWhatWindowsAllows(file: string, spared: Spared[]): void {
  const names = realFiles.list(file);
  if (names.length === 0)
    spared.push({ path: file, reason: 'Windows does not allow it to be deleted' });
  for (const name of names) removeExcept(path.join(file, name), spared);
}

function remove(file: string): void {
  fs.rmSync(file, { recursive: true, force: true, maxRetries: 3 });
}
