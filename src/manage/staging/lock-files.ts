import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { errorCode } from '../../base/errors/user-error.js';
import { attempt } from '../../base/host/real-files.js';

// A lock file is an empty file. Its name says it all: format, process table, process id, start time.
const LOCK_FILE_NAME = /^installer-1-([0-9a-f]+)-(\d+)-(\d+)$/;
export const HEARTBEAT_MS = 2000;
const SILENT_FOR_GOOD_MS = 60_000;

export function ownLockFileName(): string {
  return `installer-1-${processTable()}-${process.pid}-${linuxStatus(process.pid)?.start ?? 0}`;
}

/** The lock files of other installers that still run. Those of dead ones are deleted. */
export function rivalLockFiles(folder: string): string[] {
  const others = fs
    .readdirSync(folder)
    .filter((name) => LOCK_FILE_NAME.test(name) && name !== ownLockFileName())
    .map((name) => path.join(folder, name));
  const living = others.filter(isLiving);
  for (const lockFile of others)
    if (!living.includes(lockFile)) fs.rmSync(lockFile, { force: true });
  return living;
}

function isLiving(lockFile: string): boolean {
  const [, table, pid, start] = LOCK_FILE_NAME.exec(path.basename(lockFile)) ?? [];
  if (table === processTable()) {
    const status = linuxStatus(Number(pid));
    if (status) return status.start === start && status.state !== 'Z';
    if (!hasProcess(Number(pid))) return false;
  }
  // It is on another machine, or its process id may have been reused: only the heartbeat tells.
  const touched = fs.statSync(lockFile, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return Date.now() - touched < SILENT_FOR_GOOD_MS;
}

/** Containers that share a volume and a host name still number their processes apart. */
function processTable(): string {
  const namespace = attempt(() => fs.readlinkSync('/proc/self/ns/pid'));
  const identity = `${process.platform} ${os.hostname()} ${namespace}`;
  return createHash('sha256').update(identity).digest('hex').slice(0, 12);
}

function linuxStatus(pid: number): { state?: string; start?: string } | undefined {
  if (process.platform !== 'linux') return undefined;
  const stat = attempt(() => fs.readFileSync(`/proc/${pid}/stat`, 'utf8'));
  const fields = stat?.slice(stat.lastIndexOf(')') + 2).split(' ');
  return fields && { state: fields[0], start: fields[19] };
}

function hasProcess(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
