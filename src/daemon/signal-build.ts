import os from 'node:os';
import { execFileSync } from 'node:child_process';
import { attempt, realFiles } from '../base/host/real-files.js';
import type { Interrupt } from '../daemon-link/frames.js';

interface Process {
  pid: number;
  parent: number;
  group: number;
  /** In seconds since the system started. */
  startedAt: number;
}

/** Linux gives times in these, whatever its own clock is. */
const TICKS_A_SECOND = 100;

/**
 * Sends a signal where it would have gone in a cold build: to the JVM, or to its process group. What an
 * earlier build left running is in that group too, and is spared. `buildStart` is a value of os.uptime().
 */
export function signalBuild(jvm: number, buildStart: number, interrupt: Interrupt): void {
  for (const pid of interrupt.isForGroup ? groupOf(jvm, buildStart) : [jvm])
    attempt(() => process.kill(pid, interrupt.signal));
}

function groupOf(jvm: number, buildStart: number): number[] {
  const all = attempt(process.platform === 'linux' ? linuxProcesses : listedProcesses) ?? [];
  const others = new Map(
    all.filter(({ pid, group }) => group === jvm && pid !== jvm).map((one) => [one.pid, one]),
  );
  const isEarlier = (one: Process | undefined): boolean =>
    one !== undefined && (one.startedAt < buildStart || isEarlier(others.get(one.parent)));
  const ours = [...others.values()].filter((one) => !isEarlier(one));
  return ours.length === others.size ? [-jvm] : [jvm, ...ours.map(({ pid }) => pid)];
}

function linuxProcesses(): Process[] {
  return realFiles
    .list('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((name) => {
      const stat = realFiles.read(`/proc/${name}/stat`)?.toString() ?? '';
      const fields = stat
        .slice(stat.lastIndexOf(')') + 2)
        .split(' ')
        .map(Number);
      const [parent = 0, group = 0, ticks = 0] = [fields[1], fields[2], fields[19]];
      return { pid: Number(name), parent, group, startedAt: (ticks + 0.5) / TICKS_A_SECOND };
    });
}

/** ps gives an age as [[days-]hours:]minutes:seconds. */
function listedProcesses(): Process[] {
  const columns = ['pid=', 'ppid=', 'pgid=', 'etime='].flatMap((column) => ['-o', column]);
  const listing = execFileSync('/bin/ps', ['-A', ...columns], { encoding: 'utf8' });
  return listing
    .trim()
    .split('\n')
    .map((line) => {
      const [pid = 0, parent = 0, group = 0, ...age] = line
        .trim()
        .split(/[\s:-]+/)
        .map(Number);
      const [seconds = 0, minutes = 0, hours = 0, days = 0] = age.reverse();
      const startedAt = os.uptime() + 1 - (seconds + 60 * (minutes + 60 * (hours + 24 * days)));
      return { pid, parent, group, startedAt };
    });
}
