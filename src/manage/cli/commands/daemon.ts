import type { Command } from 'commander';
import { realFiles } from '../../../base/host/real-files.js';
import { BUSY, whyNotWarm } from '../../../start/run/daemon/forecast.js';
import type { DaemonRecord } from '../../../daemon-link/registry.js';
import { describeAside, explainStreaks } from '../../../start/run/explain/explain-daemon.js';
import { daemonLogs, runningDaemons, stopDaemons, storedHistories } from '../../daemons.js';
import { examples } from '../output/examples.js';

const NONE = 'No daemon is running.';

export function addDaemon(program: Command): void {
  const daemon = program
    .command('daemon')
    .description('show or stop the resident JVMs that ANTKIT_DAEMON=on and ant --daemon start')
    .addHelpText('after', examples('antkit daemon status'));
  daemon
    .command('status')
    .description("list this account's daemons, and say whether the next build will be warm")
    .option('--json', 'print the result as one JSON object')
    .addHelpText('after', examples('antkit daemon status --json'))
    .action(status);
  daemon
    .command('log')
    .description('print their starts, builds, restarts and failures, oldest first')
    .addHelpText('after', examples('antkit daemon log'))
    .action(() => console.log(daemonLogs().join('\n') || 'No daemon has written a log.'));
  daemon
    .command('stop')
    .description('stop them all, with any build that they are running')
    .addHelpText('after', examples('antkit daemon stop'))
    .action(stop);
}

async function stop(): Promise<void> {
  const stopped = await stopDaemons();
  const count = stopped.length;
  console.log(count === 0 ? NONE : `Stopped ${count} daemon${count === 1 ? '' : 's'}.`);
  for (const { folder } of stopped.filter(({ state }) => state === 'busy'))
    console.log(`That ended the build that was running in ${folder}.`);
}

async function status({ json }: { json?: boolean }): Promise<void> {
  const steppedAside = storedHistories().flatMap((history) => explainStreaks(history, realFiles));
  const daemons = (await runningDaemons()).map(({ record }) => {
    const { state, pid, jvmPid, folder, antHome, java, builds, lastRestart } = record;
    const lastUsed = new Date(record.lastUsedMs).toISOString();
    const reason = obstacleFor(record) ?? whyNotWarm(record) ?? null;
    const next = { warm: reason === null, whyNotWarm: reason };
    return { state, pid, jvmPid, folder, antHome, java, builds, lastUsed, lastRestart, ...next };
  });
  if (json) return console.log(JSON.stringify({ format: 1, daemons, steppedAside }, null, 2));
  if (daemons.length === 0) console.log(NONE);
  for (const daemon of daemons) {
    const { state, pid, jvmPid, folder, antHome, java, builds, lastRestart, whyNotWarm } = daemon;
    console.log(`${folder}: ${state}, ${builds} build${builds === 1 ? '' : 's'}`);
    console.log(`  supervisor ${pid}, JVM ${jvmPid ?? 'not started'}, ${antHome} on ${java}`);
    console.log(`  The next build will ${whyNotWarm ? `not be warm: ${whyNotWarm}` : 'be warm'}.`);
    if (lastRestart !== null && !whyNotWarm?.endsWith(lastRestart))
      console.log(`  Its JVM last had to start anew: ${lastRestart}.`);
  }
  for (const aside of steppedAside) console.log(`${aside.folder}: ${describeAside(aside)}.`);
}

function obstacleFor({ state, identity }: DaemonRecord): string | undefined {
  if (identity === undefined) return 'it belongs to an earlier antkit';
  return state === 'idle' ? undefined : BUSY;
}
