import { listProcesses, type Process } from '../base/host/processes.js';
import { attempt } from '../base/host/real-files.js';
import type { Interrupt } from '../daemon-link/frames.js';

/**
 * Sends a signal where it would have gone in a cold build: to the JVM, or to its process group. What an
 * earlier build left running is in that group too, and is spared. `buildStart` is a value of os.uptime().
 */
export function signalBuild(jvm: number, buildStart: number, interrupt: Interrupt): void {
  for (const pid of interrupt.isForGroup ? groupOf(jvm, buildStart) : [jvm])
    attempt(() => process.kill(pid, interrupt.signal));
}

function groupOf(jvm: number, buildStart: number): number[] {
  const others = new Map(
    listProcesses()
      .filter(({ pid, group }) => group === jvm && pid !== jvm)
      .map((one) => [one.pid, one]),
  );
  const isEarlier = (one: Process | undefined): boolean =>
    one !== undefined && (one.startedAt < buildStart || isEarlier(others.get(one.parent)));
  const ours = [...others.values()].filter((one) => !isEarlier(one));
  return ours.length === others.size ? [-jvm] : [jvm, ...ours.map(({ pid }) => pid)];
}
