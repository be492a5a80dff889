import fs from 'node:fs';
import path from 'node:path';
import { isRunning } from '../../../base/host/is-running.js';
import { attempt, realFiles } from '../../../base/host/real-files.js';
import type { DaemonPlan, Plan } from '../../model/plan.js';
import { askToStop, callKeeper, type Call } from './call-keeper.js';
import { daemonKey, type Caller } from './identity.js';
import {
  SLOTS,
  daemonFolder,
  freeSlot,
  isPrivate,
  isStillStarting,
  readSlot,
  takenSlots,
  type SlotRecord,
} from './slots.js';
import { startKeeper, type Wanted } from './start-keeper.js';

/** A daemon that has agreed to run this build, or undefined if it is to run cold. Nothing has run yet. */
export async function findDaemon(plan: Plan, caller: Caller): Promise<Call | undefined> {
  const { daemon } = plan;
  if (daemon === undefined || 'obstacle' in daemon) return undefined;
  try {
    const folder = daemonFolder(daemon.cacheFolder);
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (!isPrivate(folder)) return undefined;
    return await callOrStart({ plan, daemon, caller, folder, key: daemonKey(daemon, caller) });
  } catch {
    return undefined;
  }
}

/** For --explain, which starts nothing: why this build would not get a daemon just now. */
export function presentObstacle(daemon: DaemonPlan, caller: Caller): string | undefined {
  const folder = daemonFolder(daemon.cacheFolder);
  if (fs.existsSync(folder) && !isPrivate(folder)) return `${folder} is not private`;
  if (!canWriteIn(folder)) return 'this account has no private cache folder';
  const busy = takenSlots(folder).filter(
    ({ record }) => record.state !== 'idle' && isRunning(record.pid),
  );
  const key = daemonKey(daemon, caller);
  if (busy.some(({ record }) => record.key === key)) return 'it is busy with another build';
  return busy.length === SLOTS.length ? `all ${SLOTS.length} daemons are busy` : undefined;
}

function canWriteIn(folder: string): boolean {
  const parent = path.dirname(folder);
  return fs.existsSync(folder) || parent === folder
    ? realFiles.isWritable(folder)
    : canWriteIn(parent);
}

async function callOrStart(wanted: Wanted): Promise<Call | undefined> {
  const { folder, key, daemon } = wanted;
  const call = async (slot: string, record: SlotRecord): ReturnType<typeof callKeeper> => {
    const answer = await callKeeper(folder, record, {
      wish: 'build',
      idleSeconds: daemon.idleSeconds,
    });
    if (answer === 'gone') freeSlot(folder, slot, record);
    return answer;
  };

  const match = takenSlots(folder).find(({ record }) => record.key === key);
  if (match && isStillStarting(match.record)) return undefined;
  let answer = match ? await call(match.slot, match.record) : 'gone';
  if (answer === 'gone') {
    const slot = await makeRoom(wanted);
    const record = slot === undefined ? undefined : await startKeeper(wanted, slot);
    if (slot !== undefined && record !== undefined) answer = await call(slot, record);
  }
  return typeof answer === 'string' ? undefined : answer;
}

/** A free slot, or else that of the idle daemon which was used least recently. */
async function makeRoom({ folder, key }: Wanted): Promise<string | undefined> {
  const taken = takenSlots(folder);
  // Another build has just started the very daemon that this one wants.
  if (taken.some(({ record }) => record.key === key)) return undefined;
  const free = SLOTS.find((slot) => !taken.some((other) => other.slot === slot));
  if (free !== undefined) {
    const file = path.join(folder, free);
    const isDamaged = fs.existsSync(file) && readSlot(folder, free) === undefined;
    if (isDamaged) attempt(() => fs.unlinkSync(file));
    return free;
  }
  for (const { slot, record } of taken.sort((a, b) => a.record.lastUsedMs - b.record.lastUsedMs)) {
    if (isStillStarting(record) || !(await askToStop(folder, record, 'stop if idle'))) continue;
    freeSlot(folder, slot, record);
    return slot;
  }
  return undefined;
}
