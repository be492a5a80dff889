import fs from 'node:fs';
import path from 'node:path';
import { isFolder } from '../../../base/host/host.js';
import { isRunning } from '../../../base/host/is-running.js';
import { realFiles } from '../../../base/host/real-files.js';
import type { DaemonPlan } from '../../model/plan.js';
import { differences, identify, type Caller } from './identity.js';
import { changedJdkFile } from '../../../daemon-link/jdk-files.js';
import {
  SLOTS,
  daemonFolder,
  isPrivate,
  registeredDaemons,
  type DaemonRecord,
  type Identity,
} from '../../../daemon-link/registry.js';

export const BUSY = 'it is busy with another build';
export const ALL_BUSY = `all ${SLOTS.length} daemons are busy`;

/** What would become of a build just now: it runs cold, or in a daemon that may not be warm. */
export type Forecast = ({ obstacle: string } | { whyNotWarm: string | undefined }) & {
  /** Of the running daemon that serves such a call. */
  pid?: number;
};

/** For --explain, and so for doctor and `daemon status`. It starts nothing. */
export function forecast(daemon: DaemonPlan, caller: Caller): Forecast {
  const folder = daemonFolder(daemon.cacheFolder);
  const obstacle = obstacleAround(folder, caller);
  if (obstacle !== undefined) return { obstacle };
  const running = stillRunning(registeredDaemons(folder));
  const identity = identify(daemon, caller);
  const match = running.find((record) => differences(identity, record.identity)?.length === 0);
  if (match?.state === 'idle') return { pid: match.pid, whyNotWarm: whyNotWarm(match) };
  if (match) return { pid: match.pid, obstacle: BUSY };
  if (running.filter(({ state }) => state !== 'idle').length === SLOTS.length)
    return { obstacle: ALL_BUSY };
  return { whyNotWarm: `it starts ${describeNewDaemon(identity, running)}` };
}

/** Why this idle daemon's next build gets a JVM that has run none, if it does. */
export function whyNotWarm({ jvmBuilds, lastRestart, jdkFiles }: DaemonRecord): string | undefined {
  const reason = changedJdkFile(jdkFiles) ?? (jvmBuilds === 0 ? lastRestart : null);
  if (reason !== null) return `its JVM is new, because ${reason}`;
  return jvmBuilds === 0 ? 'its JVM has run no build yet' : undefined;
}

/** It names variables, and never gives their values. */
export function describeNewDaemon(identity: Identity, running: DaemonRecord[]): string {
  const [nearest] = running
    .filter(({ folder }) => folder === process.cwd())
    .map((record) => differences(identity, record.identity) ?? ['its antkit'])
    .sort((a, b) => a.length - b.length);
  if (nearest === undefined || nearest.length === 0) return 'a new daemon for this folder';
  const named = [...nearest.slice(0, 4), ...(nearest.length > 4 ? ['more'] : [])];
  const list = named.join(', ').replace(/, ([^,]*)$/, ' and $1');
  return `a new daemon, as this call differs from the running one in ${list}`;
}

export function stillRunning(registered: { record: DaemonRecord }[]): DaemonRecord[] {
  return registered.map(({ record }) => record).filter(({ pid }) => isRunning(pid));
}

/** What planning cannot see. */
export function obstacleAround(folder: string, caller: Caller): string | undefined {
  if (caller.limitsProcessorTime) return 'ulimit -t would count the time of earlier builds too';
  if (fs.existsSync(folder) && !isPrivate(folder)) return `${folder} is not private`;
  return canWriteIn(folder) ? undefined : 'this account has no private cache folder';
}

function canWriteIn(folder: string): boolean {
  const parent = path.dirname(folder);
  return fs.existsSync(folder) || parent === folder
    ? isFolder(realFiles, folder) && realFiles.isWritable(folder)
    : canWriteIn(parent);
}
