import type { Command } from 'commander';
import { describeAside } from '../../../start/run/explain/explain-daemon.js';
import { daemonLogs, stopDaemons } from '../../daemon/daemons.js';
import { daemonStatus, type DaemonStatus, type Status } from '../../daemon/status.js';
import { examples } from '../output/examples.js';

const NONE = 'No daemon is running.';

export function addDaemon(program: Command): void {
  const daemon = program
    .command('daemon')
    .description('show or stop the daemons that ANTKIT_DAEMON=on and ant --daemon start')
    .addHelpText('after', examples('antkit daemon status'));
  daemon
    .command('status')
    .description("list this account's daemons, and say whether the next build will be warm")
    .option('--json', 'print the result as one JSON object')
    .addHelpText('after', examples('antkit daemon status --json'))
    .action(status);
  daemon
    .command('log')
    .description('print each start, build, restart and failure, oldest first')
    .addHelpText('after', examples('antkit daemon log'))
    .action(() => console.log(daemonLogs().join('\n') || 'No daemon has written a log.'));
  daemon
    .command('stop')
    .description('stop all daemons, and any build that they are running')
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
  const found = await daemonStatus();
  if (json) return console.log(JSON.stringify(found, null, 2));
  const { daemons, steppedAside, nextBuild } = found;
  const lines = [
    ...(daemons.length === 0 ? [NONE] : daemons.flatMap(daemonLines)),
    ...steppedAside.map((aside) => `${aside.folder}: ${describeAside(aside)}.`),
    ...(nextBuild && (daemons.length > 0 || !nextBuild.used) ? [nextBuildLine(nextBuild)] : []),
  ];
  console.log(lines.join('\n'));
}

function daemonLines(daemon: DaemonStatus): string[] {
  const { state, pid, jvmPid, folder, antHome, java, builds, lastRestart, whyNotWarm } = daemon;
  const forOthers = `It serves other calls, and is ${whyNotWarm ? `not warm: ${whyNotWarm}` : 'warm'}.`;
  const isRestartNews = lastRestart !== null && !whyNotWarm?.endsWith(lastRestart);
  return [
    `${folder}: ${state}, ${builds} build${builds === 1 ? '' : 's'}`,
    `  supervisor ${pid}, JVM ${jvmPid ?? 'not started'}, ${antHome} on ${java}`,
    `  ${daemon.servesThisShell ? 'It serves this shell.' : forOthers}`,
    ...(isRestartNews ? [`  Its JVM was last restarted for this reason: ${lastRestart}.`] : []),
  ];
}

function nextBuildLine({ whyNotWarm, needsOption }: NonNullable<Status['nextBuild']>): string {
  const build = needsOption ? 'With --daemon, the next build' : 'The next build';
  return `${build} will ${whyNotWarm ? `not be warm: ${whyNotWarm}` : 'be warm'}.`;
}
