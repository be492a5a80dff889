import { engineHome } from '../../../base/host/own-process.js';
import { attempt } from '../../../base/host/real-files.js';
import { startDetached } from '../../../base/host/start-detached.js';
import type { DaemonConfig } from '../../../daemon-link/config.js';
import type { DaemonPlan, Plan } from '../../model/plan.js';
import type { Caller } from './identity.js';
import {
  RECORD_FORMAT,
  START_PATIENCE_MS,
  writeRecord,
  type DaemonRecord,
  type Identity,
} from '../../../daemon-link/registry.js';

export const DAEMON_COMMAND = 'run-daemon';

export interface Wanted {
  plan: Plan;
  daemon: DaemonPlan;
  caller: Caller;
  folder: string;
  identity: Identity;
  key: string;
}

/** The new daemon's record, once it listens. Undefined if another build took the slot first. */
export async function startDaemon(
  { plan, daemon, caller, folder, identity, key }: Wanted,
  slot: string,
): Promise<DaemonRecord | undefined> {
  // It takes longer to start than its configuration takes to write.
  const supervisor = startDetached([DAEMON_COMMAND], 2);
  const random = (): string =>
    process.getBuiltinModule('node:crypto').randomBytes(16).toString('hex');
  const record: DaemonRecord = {
    format: RECORD_FORMAT,
    key,
    address:
      process.platform === 'win32' ? `\\\\.\\pipe\\antkit-${random()}` : `${random()}.socket`,
    secret: random(),
    countersign: random(),
    state: 'starting',
    pid: process.pid,
    jvmPid: null,
    folder: process.cwd(),
    antHome: plan.antHome.path,
    ownHome: engineHome(),
    java: plan.java.command,
    builds: 0,
    lastUsedMs: Date.now(),
    lastRestart: null,
    identity,
  };
  if (!attempt(() => writeRecord(folder, slot, record, 'only if free') ?? true)) {
    supervisor.kill();
    return undefined;
  }

  const config: DaemonConfig = {
    ...{ cacheFolder: daemon.cacheFolder, daemonFolder: folder, slot, record, token: random() },
    jvmOptions: plan.jvmOptions.map(({ text }) => text),
    effectiveOptions: daemon.effectiveOptions,
    javaHome: plan.java.home ?? '',
    javaMajor: plan.java.version?.major ?? 0,
    bootPath: daemon.bootPath,
    environment: caller.environment,
    watchedFiles: daemon.watchedFiles,
    idleSeconds: daemon.idleSeconds,
    selfCheck:
      daemon.pendingSelfCheck === undefined
        ? undefined
        : { key: daemon.pendingSelfCheck, jvmOptions: ownOptions(plan) },
  };
  const { stdin, stdout } = supervisor;
  stdin?.on('error', () => undefined).end(JSON.stringify(config));
  await new Promise((resolve) => {
    stdout?.once('data', resolve).once('close', resolve).once('error', resolve);
    setTimeout(resolve, START_PATIENCE_MS).unref();
  });
  stdout?.destroy();
  return record;
}

function ownOptions({ jvmOptions }: Plan): string[] {
  return jvmOptions
    .filter(
      ({ origin, text }) => origin.kind === 'tuning' || /^-Dant\.(home|library\.dir)=/.test(text),
    )
    .map(({ text }) => text);
}
