import fs from 'node:fs';
import path from 'node:path';
import { errorCode } from '../../../base/errors/user-error.js';
import { attempt } from '../../../base/host/real-files.js';
import { isTerminal } from '../../../base/host/terminal.js';
import { cacheIn } from '../../../base/host/user-cache.js';
import { STDERR, writeOutput } from '../../../base/host/write-output.js';
import type { DaemonPlan, Plan } from '../../model/plan.js';
import { readCompatibility } from '../../steps/tuning/compatibility-record.js';
import { askToStop, connect, type Connection } from './connector.js';
import { ALL_BUSY, BUSY, describeNewDaemon, obstacleAround, stillRunning } from './forecast.js';
import { identify, keyOf, type Caller } from './identity.js';
import { coldNotice } from './notices.js';
import {
  SLOTS,
  daemonFolder,
  isPrivate,
  isStillStarting,
  readRecord,
  registeredDaemons,
  unregister,
  type DaemonRecord,
} from '../../../daemon-link/registry.js';
import { startDaemon, type Wanted } from './start-daemon.js';

/** A daemon that has agreed to run this build, or undefined if it is to run cold. Nothing has run yet. */
export async function findDaemon(plan: Plan, caller: Caller): Promise<Connection | undefined> {
  const { daemon } = plan;
  if (daemon === undefined || 'obstacle' in daemon) return undefined;
  const found = await connectOrExplain(plan, daemon, caller).catch(
    (error: unknown) => `it could not be started (${errorCode(error) ?? String(error)})`,
  );
  if (typeof found !== 'string') return found;
  const checked =
    daemon.pendingSelfCheck &&
    readCompatibility(cacheIn(daemon.cacheFolder), daemon.pendingSelfCheck);
  const failure = checked ? checked.failure : null;
  // The sh launcher plans its cold start anew, and that plan tells of a failed self-check.
  if (daemon.isExplicit && (failure === null || process.platform === 'win32'))
    writeOutput(STDERR, coldNotice(failure ?? found));
  return undefined;
}

async function connectOrExplain(
  plan: Plan,
  daemon: DaemonPlan,
  caller: Caller,
): Promise<Connection | string> {
  const folder = daemonFolder(daemon.cacheFolder);
  const obstacle = obstacleAround(folder, caller);
  if (obstacle !== undefined) return obstacle;
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (!isPrivate(folder)) return `${folder} is not private`;
  const identity = identify(daemon, caller);
  return connectOrStart({ plan, daemon, caller, folder, identity, key: keyOf(identity) });
}

async function connectOrStart(wanted: Wanted): Promise<Connection | string> {
  const { folder, key, daemon, identity } = wanted;
  const offerBuild = async (slot: string, record: DaemonRecord): ReturnType<typeof connect> => {
    const { idleSeconds, build } = daemon;
    const answer = await connect(folder, record, { command: 'build', idleSeconds, build });
    if (answer === 'gone') unregister(folder, slot, record);
    return answer;
  };

  const match = registeredDaemons(folder).find(({ record }) => record.key === key);
  if (match && isStillStarting(match.record)) return BUSY;
  const answer = match ? await offerBuild(match.slot, match.record) : 'gone';
  if (answer !== 'gone') return answer === 'refused' ? BUSY : answer;

  // Another build may have just started the very daemon that this one wants. With one look for
  // both that and a free slot, rivals either see each other or ask for the same slot.
  const taken = registeredDaemons(folder);
  if (taken.some(({ record }) => record.key === key)) return BUSY;
  const description = describeNewDaemon(identity, stillRunning(taken));
  const slot = await makeRoom(folder, taken);
  if (slot === undefined) return ALL_BUSY;
  const record = await startDaemon(wanted, slot);
  if (record === undefined) return 'another build was starting one at the same moment';
  const first = await offerBuild(slot, record);
  if (typeof first === 'string') return 'its JVM did not start, or another build took it first';
  if (isTerminal(STDERR)) writeOutput(STDERR, `antkit: started ${description}.\n`);
  return first;
}

/** A free slot, or else that of the idle daemon which was used least recently. */
async function makeRoom(
  folder: string,
  taken: ReturnType<typeof registeredDaemons>,
): Promise<string | undefined> {
  const free = SLOTS.find((slot) => !taken.some((other) => other.slot === slot));
  if (free !== undefined) {
    const file = path.join(folder, free);
    const isDamaged = fs.existsSync(file) && readRecord(folder, free) === undefined;
    if (isDamaged) attempt(() => fs.unlinkSync(file));
    return free;
  }
  for (const { slot, record } of taken.sort((a, b) => a.record.lastUsedMs - b.record.lastUsedMs)) {
    if (isStillStarting(record) || !(await askToStop(folder, record, 'stop if idle'))) continue;
    unregister(folder, slot, record);
    return slot;
  }
  return undefined;
}
