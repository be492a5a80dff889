import fs from 'node:fs';
import path from 'node:path';
import { isRunning } from '../base/host/is-running.js';
import { attempt, realFiles } from '../base/host/real-files.js';
import { fingerprint } from '../base/text/fingerprint.js';
import type { JdkFiles } from './jdk-files.js';

/** A daemon runs only while it holds one of these files, so there are never more. */
export const SLOTS = ['0.json', '1.json', '2.json'];
export const RECORD_FORMAT = 1;
/** How long a supervisor and its JVM may take to start. */
export const START_PATIENCE_MS = 30_000;

/** A fingerprint of each thing that a JVM cannot change, by its name in a message. */
export type Identity = Record<string, string>;

export interface DaemonRecord {
  format: typeof RECORD_FORMAT;
  /** Stands for all that a call must share with the daemon. */
  key: string;
  /** A socket in the same folder, or a named pipe. */
  address: string;
  /** What the client must say, and what the supervisor then answers. */
  secret: string;
  countersign: string;
  state: 'starting' | 'idle' | 'busy';
  /** The supervisor's, or while it is starting, that of the client that started it. */
  pid: number;
  jvmPid: number | null;
  folder: string;
  antHome: string;
  /** The home of the engine that it runs from. */
  ownHome: string;
  java: string;
  builds: number;
  lastUsedMs: number;
  /** Why the JVM last had to start anew. */
  lastRestart: string | null;
  /** The rest is missing from the records of the first release. This is what `key` was made from. */
  identity?: Identity;
  /** How many builds the present JVM has run. */
  jvmBuilds?: number;
  jdkFiles?: JdkFiles;
}

/** One for each host, as a home folder may be shared and a socket is not. A Mac renames itself on each network. */
export function daemonFolder(cacheFolder: string, platform = process.platform): string {
  const host = platform === 'darwin' ? 'mac' : process.getBuiltinModule('node:os').hostname();
  return path.join(cacheFolder, 'daemons', fingerprint(host).slice(0, 8));
}

/** On a Mac, antkit 0.2 kept its daemons under whatever name the host had then. */
export function ownDaemonFolders(cacheFolder: string, platform = process.platform): string[] {
  const folder = daemonFolder(cacheFolder, platform);
  const parent = path.dirname(folder);
  const all =
    platform === 'darwin'
      ? realFiles.list(parent).map((name) => path.join(parent, name))
      : [folder];
  return all.filter(isPrivate);
}

export function isPrivate(folder: string): boolean {
  const stats = attempt(() => fs.lstatSync(folder));
  const user = process.geteuid?.();
  if (!stats?.isDirectory()) return false;
  return user === undefined || (stats.uid === user && (stats.mode & 0o077) === 0);
}

export function readRecord(folder: string, slot: string): DaemonRecord | undefined {
  const record = attempt(
    () => JSON.parse(fs.readFileSync(path.join(folder, slot), 'utf8')) as DaemonRecord,
  );
  return record?.format === RECORD_FORMAT ? record : undefined;
}

export function registeredDaemons(folder: string): { slot: string; record: DaemonRecord }[] {
  return SLOTS.flatMap((slot) => {
    const record = readRecord(folder, slot);
    return record === undefined ? [] : { slot, record };
  });
}

/** A reader sees a whole record. With `only if free`, all but one of many rivals fail. */
export function writeRecord(
  folder: string,
  slot: string,
  record: DaemonRecord,
  manner: 'only if free' | 'always',
): void {
  const partial = path.join(folder, `${process.pid}.partial`);
  try {
    fs.writeFileSync(partial, JSON.stringify(record), { mode: 0o600 });
    (manner === 'always' ? fs.renameSync : fs.linkSync)(partial, path.join(folder, slot));
  } finally {
    attempt(() => fs.unlinkSync(partial));
  }
}

export function unregister(folder: string, slot: string, record: DaemonRecord): void {
  const files = [
    ...(readRecord(folder, slot)?.secret === record.secret ? [path.join(folder, slot)] : []),
    ...(process.platform === 'win32' ? [] : [path.join(folder, record.address)]),
    workerJar(folder, record),
    `${workerJar(folder, record)}.xml`,
  ];
  for (const file of files) attempt(() => fs.unlinkSync(file));
}

export function workerJar(folder: string, { address }: DaemonRecord): string {
  return path.join(folder, `${fingerprint(address)}.jar`);
}

export function isStillStarting({ state, pid, lastUsedMs }: DaemonRecord): boolean {
  return state === 'starting' && Date.now() - lastUsedMs < START_PATIENCE_MS && isRunning(pid);
}
