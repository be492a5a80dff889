import fs from 'node:fs';
import { LAUNCH_HIDDEN_VARIABLES } from '../../base/home/variables.js';
import { attempt } from '../../base/host/real-files.js';
import { realHost } from '../../base/host/real-host.js';
import { isTerminal } from '../../base/host/terminal.js';
import type { Plan } from '../model/plan.js';
import { noteSteppedAside } from './stepped-aside-calls.js';
import { findDaemon } from './daemon/find-daemon.js';
import type { Caller } from './daemon/identity.js';
import { relaySignals } from './daemon/relay-signals.js';
import { RemoteBuild } from './daemon/remote-build.js';
import { nextFetch } from './fetch-request.js';
import { prepare, print } from './prepare.js';
import { isLaunchersVariable, readHandover, type Handover } from './read-request.js';
import { completeShRequest } from './sh-request.js';
import { keepCacheFilled } from './start-cache-fill.js';

/**
 * The launcher's first try when a daemon is asked for. SIGUSR1 tells it that this process has taken the
 * call. Without that it goes on to a cold start, which also reports whatever went wrong here.
 */
export async function launchShClient(args: string[]): Promise<void> {
  const status = await takeCall(args).catch(() => 1);
  // Node would reset a terminal's modes on its way out, under the feet of a pager.
  for (const descriptor of [0, 1, 2].filter(isTerminal)) attempt(() => fs.closeSync(descriptor));
  process.exit(status);
}

async function takeCall(args: string[]): Promise<number> {
  const host = realHost();
  const handover = readHandover('sh', args);
  const { request, fromLauncher } = handover;
  const launcher = Number(request.shellPid);
  completeShRequest(handover, host);
  const callerFor = (plan: Plan): Caller => ({
    environment: buildEnvironment(plan, handover),
    limits: fromLauncher('limits'),
    limitsProcessorTime: /^\d/.test(fromLauncher('limits') ?? ''),
    hasUnknownLimits: fromLauncher('limits_are_unknown') !== undefined,
  });
  const { plan, ...printed } = prepare(request, host, callerFor);
  if (plan && nextFetch(plan)) return 1;
  const caller = plan && callerFor(plan);
  const connection = caller && (await findDaemon(plan, caller));
  if (plan && !connection) return 1;

  process.kill(launcher, 'SIGUSR1');
  print(printed);
  if (!plan || !connection) return 0;
  const build = new RemoteBuild(connection, plan, caller.environment);
  relaySignals(launcher, (interrupt) => build.interrupt(interrupt));
  keepCacheFilled(host, plan.startupCache, launcher);
  noteSteppedAside(host, handover, false);
  return build.status;
}

/** What the launcher's `exec` would have given Java. */
function buildEnvironment(plan: Plan, { fromLauncher }: Handover): Caller['environment'] {
  const environment = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !isLaunchersVariable(name)),
  );
  for (const name of LAUNCH_HIDDEN_VARIABLES) environment[name] = fromLauncher(`hidden_${name}`);
  // Some shells put the name of the program that they start there.
  if (environment._?.endsWith(process.argv0)) environment._ = plan.java.command;
  for (const { name, value, alwaysExport } of plan.environment) {
    if (alwaysExport || environment[name] !== undefined) environment[name] = value;
  }
  return environment;
}
