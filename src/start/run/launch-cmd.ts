import { UserError, describeFailure } from '../../base/errors/user-error.js';
import { LAUNCH_HIDDEN_VARIABLES } from '../../base/home/variables.js';
import { loadCrossSpawn } from '../../base/host/lazy-packages.js';
import { realHost } from '../../base/host/real-host.js';
import { isTerminal } from '../../base/host/terminal.js';
import { STDERR, STDOUT, writeOutput } from '../../base/host/write-output.js';
import { isBatchFile } from '../model/command-limit.js';
import { javaArguments, type Plan } from '../model/plan.js';
import { quoteWindows } from '../../base/words/quote-windows.js';
import { RUN_NO_RC_FILE, chooseRcFiles, existingRcFiles } from './cmd-rc.js';
import type { Connection } from './daemon/connector.js';
import { findDaemon } from './daemon/find-daemon.js';
import type { Caller } from './daemon/identity.js';
import { plannedNotice } from './daemon/notices.js';
import { RemoteBuild } from './daemon/remote-build.js';
import { engineCommand } from '../../base/host/start-detached.js';
import { setting } from '../model/request.js';
import { nextFetch } from './fetch-request.js';
import { prepare, print } from './prepare.js';
import { keepCacheFilled } from './start-cache-fill.js';
import { allowedRcFiles } from './rc-files.js';
import { isLaunchersVariable, readHandover, type Handover } from './read-request.js';

export function answerCmdRc(args: string[]): void {
  try {
    const handover = readHandover('cmd', args);
    const host = realHost();
    const runsAll = allowedRcFiles(handover.request, host) === 'all';
    process.exitCode = runsAll ? chooseRcFiles(host, handover) : RUN_NO_RC_FILE;
  } catch (error) {
    fail(error);
  }
}

/** Windows has no exec, so the engine starts Java and waits for it. */
export async function launchCmd(args: string[]): Promise<void> {
  try {
    const handover = readHandover('cmd', args);
    const { request, fromLauncher } = handover;
    const host = realHost();
    if (fromLauncher('has_rc') && allowedRcFiles(request, host) === 'system') {
      request.skippedRcFiles = [...existingRcFiles(host, handover).values()];
    }
    const callerFor = (plan: Plan): Caller => ({
      environment: buildEnvironment(plan, handover),
    });
    request.writesToTerminal = setting(request, 'ANTKIT_COLOR') !== undefined && showsColour();
    let prepared = prepare(request, host, callerFor);
    for (let fetch, fetched = ''; (fetch = prepared.plan && nextFetch(prepared.plan));) {
      if (fetch.join() === fetched)
        throw new UserError('what was fetched is gone again.', 'Run ant once more.');
      fetched = fetch.join();
      process.exitCode = runFetch(fetch, handover);
      if (process.exitCode !== 0) return;
      prepared = prepare(request, host, callerFor);
    }
    const { plan, ...printed } = prepared;
    print(printed);
    if (plan === undefined) return;
    keepCacheFilled(host, plan.startupCache, process.pid);
    const caller = callerFor(plan);
    writeOutput(
      STDERR,
      plannedNotice(plan, () => isTerminal(STDERR)),
    );
    const connection = await findDaemon(plan, caller);
    if (connection === undefined) startJava(plan, caller.environment);
    else await buildInDaemon(connection, plan, caller);
  } catch (error) {
    fail(error);
  }
}

/** Setting up Node's own stream is what makes an older console obey colour codes. */
function showsColour(): boolean {
  return isTerminal(STDOUT) && process.stdout.isTTY;
}

function runFetch(args: string[], { fromLauncher }: Handover): number {
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: fromLauncher('hidden_NODE_EXTRA_CA_CERTS') };
  return (
    loadCrossSpawn().sync(...engineCommand(args), { env, stdio: ['ignore', STDERR, STDERR] })
      .status ?? 1
  );
}

async function buildInDaemon(
  connection: Connection,
  plan: Plan,
  { environment }: Caller,
): Promise<void> {
  const build = new RemoteBuild(connection, plan, environment);
  // A JVM on Windows ends with 130 after Ctrl-C, and with 143 when its console is closed.
  process
    .on('SIGINT', () => build.interrupt({ signal: 'SIGINT', isForGroup: true }))
    .on('SIGHUP', () => build.interrupt({ signal: 'SIGTERM', isForGroup: true }));
  process.exit((await build.status) | 0);
}

function startJava(plan: Plan, env: NodeJS.ProcessEnv): void {
  // The console sends these to Java too. If the engine died of them, Windows would end Java with
  // it, in the middle of its shutdown hooks.
  for (const signal of ['SIGINT', 'SIGBREAK', 'SIGHUP']) process.on(signal, () => undefined);

  const { command } = plan.java;
  const words = javaArguments(plan);
  const spawn = loadCrossSpawn();
  const java = isBatchFile(command)
    ? spawn(
        command,
        words.map(({ text }) => text),
        { stdio: 'inherit', env },
      )
    : spawn(
        command,
        words.map(({ text, isWild }) => quoteWindows(text, isWild)),
        {
          stdio: 'inherit',
          env,
          argv0: `"${command}"`,
          windowsVerbatimArguments: true,
        },
      );
  java.on('exit', (status) => (process.exitCode = (status ?? 1) | 0));
  java.on('error', (error) => fail(error));
}

function buildEnvironment(plan: Plan, { fromLauncher }: Handover): NodeJS.ProcessEnv {
  const changes = new Map<string, string | undefined>([
    ...LAUNCH_HIDDEN_VARIABLES.map((name) => [name, fromLauncher(`hidden_${name}`)] as const),
    ...plan.environment.map(({ name, value }) => [name, value] as const),
  ]);
  const kept = Object.entries(process.env).filter(
    ([name]) => !isLaunchersVariable(name) && !changes.has(name.toUpperCase()),
  );
  // A build reads ${env.Path} by the spelling that the variable has.
  const pathName = Object.keys(process.env).find((name) => name.toUpperCase() === 'PATH') ?? 'PATH';
  const changed = [...changes].map(
    ([name, value]) => [name === 'PATH' ? pathName : name, value] as const,
  );
  return Object.fromEntries([...driveFolders(), ...kept, ...changed]);
}

/** cmd keeps each drive's current folder, which `D:build.xml` needs, in a variable that Node does not list. */
function driveFolders(): [string, string | undefined][] {
  return [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ'].map((drive) => [
    `=${drive}:`,
    process.env[`=${drive}:`],
  ]);
}

function fail(error: unknown): void {
  const { syscall, code } = error as NodeJS.ErrnoException;
  const cause = syscall?.startsWith('spawn')
    ? new UserError(`Windows cannot start Java (${code}).`, 'Run antkit doctor to check it.')
    : error;
  const { message, exitStatus } = describeFailure(cause);
  writeOutput(STDERR, message);
  process.exitCode = exitStatus;
}
