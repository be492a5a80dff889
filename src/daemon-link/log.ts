import fs from 'node:fs';
import path from 'node:path';
import { attempt, realFiles } from '../base/host/real-files.js';
import { SLOTS } from './registry.js';

/** A line is a time and then text, so the file's name carries this. */
const LOG_FORMAT = 1;
/** At this size a log loses its older half. */
export const MOST_LOG_BYTES = 64 * 1024;
const MOST_LINE_LENGTH = 1000;

/** The log belongs to the slot, so that it can still tell why a daemon ended. A full disk never fails a build. */
export function appendToLog(folder: string, slot: string, event: string): void {
  const file = logFile(folder, slot);
  const line = `${new Date().toISOString()} ${event}`.replace(/\p{Cc}+/gu, ' ');
  attempt(() => {
    fs.appendFileSync(file, `${line.slice(0, MOST_LINE_LENGTH)}\n`, { mode: 0o600 });
    if (fs.statSync(file).size <= MOST_LOG_BYTES) return;
    const bytes = fs.readFileSync(file);
    fs.writeFileSync(file, bytes.subarray(bytes.indexOf('\n', bytes.length / 2) + 1));
  });
}

/** The lines of all the daemons in these folders, oldest first. */
export function readLogs(folders: string[]): string[] {
  const timeOf = (line: string): number => Date.parse(line.slice(0, line.indexOf(' ')));
  return folders
    .flatMap((folder) => SLOTS.map((slot) => realFiles.read(logFile(folder, slot))))
    .flatMap((bytes) => bytes?.toString().match(/.+/g) ?? [])
    .sort((a, b) => timeOf(a) - timeOf(b));
}

function logFile(folder: string, slot: string): string {
  return path.join(folder, `${path.parse(slot).name}.format-${LOG_FORMAT}.log`);
}
