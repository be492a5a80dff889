import { engineHome } from '../../../base/host/own-process.js';
import { attempt } from '../../../base/host/real-files.js';
import { startDetached } from '../../../base/host/start-detached.js';
import type { DaemonPlan, Plan } from '../../model/plan.js';
import { outputTraits, type Caller } from './identity.js';
import { SLOT_FORMAT, START_PATIENCE_MS, writeSlot, type SlotRecord } from './slots.js';

export const KEEP_COMMAND = 'keep-daemon';

/** What the keeper reads on its input. It may hold secrets, so it is in no file and on no command line. */
export interface KeeperOrders {
  daemonFolder: string;
  slot: string;
  record: SlotRecord;
  jvmOptions: string[];
  javaMajor: number;
  bootPath: string;
  environment: Caller['environment'];
  outputTraits: string;
  watchedFiles: string[];
  idleSeconds: number;
  /** Marks the worker's messages among the build's output. */
  token: string;
}

export interface Wanted {
  plan: Plan;
  daemon: DaemonPlan;
  caller: Caller;
  folder: string;
  key: string;
}

/** The new daemon's record, once it listens. Undefined if another build took the slot first. */
export async function startKeeper(
  { plan, daemon, caller, folder, key }: Wanted,
  slot: string,
): Promise<SlotRecord | undefined> {
  // It takes longer to start than its orders take to write.
  const keeper = startDetached([KEEP_COMMAND], 2);
  const random = (): string =>
    process.getBuiltinModule('node:crypto').randomBytes(16).toString('hex');
  const record: SlotRecord = {
    format: SLOT_FORMAT,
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
  };
  if (!attempt(() => writeSlot(folder, slot, record, 'only if free') ?? true)) {
    keeper.kill();
    return undefined;
  }

  const orders: KeeperOrders = {
    ...{ daemonFolder: folder, slot, record, token: random() },
    jvmOptions: plan.jvmOptions.map(({ text }) => text),
    javaMajor: plan.java.version?.major ?? 0,
    bootPath: daemon.bootPath,
    environment: caller.environment,
    outputTraits: outputTraits(),
    watchedFiles: daemon.watchedFiles,
    idleSeconds: daemon.idleSeconds,
  };
  const { stdin, stdout } = keeper;
  stdin?.on('error', () => undefined).end(JSON.stringify(orders));
  await new Promise((resolve) => {
    stdout?.once('data', resolve).once('close', resolve).once('error', resolve);
    setTimeout(resolve, START_PATIENCE_MS).unref();
  });
  stdout?.destroy();
  return record;
}
