import os from 'node:os';
import { realFiles } from './real-files.js';
import { runHelper } from './real-host.js';

export interface Process {
  pid: number;
  parent: number;
  group: number;
  /** In seconds since the system started. From ps, up to a second late. */
  startedAt: number;
}

/** macOS and the BSDs have no /proc, and a Linux container often has no ps. */
export type ProcessSource = '/proc' | 'ps';

/** Linux gives times in these, whatever its own clock is. */
const TICKS_A_SECOND = 100;

export function processSource(): ProcessSource {
  return process.platform === 'linux' && realFiles.stat('/proc/self/stat') ? '/proc' : 'ps';
}

export function listProcesses(source = processSource()): Process[] {
  return source === 'ps'
    ? ps(['-A'], 'pid', 'ppid', 'pgid', 'etime').map(parsePsLine)
    : idsInProc().map(readStat);
}

/** The words of one process, or of each, joined by spaces. */
export function commandLines(pid?: number, source = processSource()): string[] {
  if (source === 'ps') return ps(pid === undefined ? ['-A'] : ['-p', String(pid)], 'args');
  return (pid === undefined ? idsInProc() : [pid]).flatMap(
    (id) => realFiles.read(`/proc/${id}/cmdline`)?.toString().replaceAll('\0', ' ').trim() ?? [],
  );
}

export function idsInProc(): number[] {
  return realFiles
    .list('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map(Number);
}

/** ps gives an age as [[days-]hours:]minutes:seconds. */
export function parsePsLine(line: string): Process {
  const [pid = 0, parent = 0, group = 0, ...age] = line.split(/[\s:-]+/).map(Number);
  const [seconds = 0, minutes = 0, hours = 0, days = 0] = age.reverse();
  const startedAt = os.uptime() + 1 - (seconds + 60 * (minutes + 60 * (hours + 24 * days)));
  return { pid, parent, group, startedAt };
}

/** The fields follow the program's name, which may itself hold spaces and brackets. */
function readStat(pid: number): Process {
  const stat = realFiles.read(`/proc/${pid}/stat`)?.toString() ?? '';
  const fields = stat
    .slice(stat.lastIndexOf(')') + 2)
    .split(' ')
    .map(Number);
  const [parent = 0, group = 0, ticks = 0] = [fields[1], fields[2], fields[19]];
  return { pid, parent, group, startedAt: (ticks + 0.5) / TICKS_A_SECOND };
}

function ps(selection: string[], ...columns: string[]): string[] {
  const words = [...selection, '-ww', ...columns.flatMap((column) => ['-o', `${column}=`])];
  const lines = (runHelper('/bin/ps', words)?.stdout ?? '').split('\n');
  return lines.map((line) => line.trim()).filter(Boolean);
}
