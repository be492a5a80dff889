import type { FileSystem, Host } from '../../../base/host/host.js';
import type { Plan } from '../../model/plan.js';
import {
  RETRY_MINUTES,
  readHistory,
  steppedAside,
  type History,
} from '../../steps/daemon/history.js';
import type { Forecast } from '../daemon/forecast.js';

export interface DaemonExplanation {
  used: boolean;
  /** Why it is not used. */
  reason: string | null;
  warm: boolean;
  whyNotWarm: string | null;
  /** Of the running daemon that serves such a call. */
  pid: number | null;
  steppedAside: Aside[];
}

/** Builds that run cold for now, because they keep ending the JVM. */
export interface Aside {
  folder: string;
  buildFile: string;
  targets: string;
  reason: string;
  until: string;
}

export function explainDaemon(
  { daemon }: Plan,
  host: Host,
  forecast: Forecast = { obstacle: 'the launcher could not start its client' },
): DaemonExplanation | null {
  if (daemon === undefined) return null;
  const cache = host.cache();
  const asides = cache ? explainStreaks(readHistory(cache, host.cwd), host.files) : [];
  const outlook: Forecast = 'obstacle' in daemon ? daemon : forecast;
  const reason = 'obstacle' in outlook ? outlook.obstacle : null;
  const whyNotWarm = 'obstacle' in outlook ? outlook.obstacle : (outlook.whyNotWarm ?? null);
  const [used, warm, pid] = [reason === null, whyNotWarm === null, outlook.pid ?? null];
  return { used, reason, warm, whyNotWarm, pid, steppedAside: asides };
}

export function explainStreaks(history: History, files: FileSystem): Aside[] {
  return steppedAside(history, files).map(({ buildFile, targets, reason, lastMs }) => ({
    ...{ folder: history.folder, buildFile, targets, reason },
    until: new Date(lastMs + RETRY_MINUTES * 60_000).toISOString(),
  }));
}

export function daemonLines({ used, whyNotWarm, steppedAside }: DaemonExplanation): string[] {
  const inDaemon = whyNotWarm ? `used, but not warm: ${whyNotWarm}` : 'used, and warm';
  return [
    `Daemon  ${used ? inDaemon : `not used, so the build runs cold: ${whyNotWarm}`}`,
    ...steppedAside.map((aside) => `        ${describeAside(aside)}`),
  ];
}

export function describeAside({ targets, reason, until }: Aside): string {
  const minutes = Math.ceil((Date.parse(until) - Date.now()) / 60_000);
  const build = targets === '' ? 'the default target' : `"${targets}"`;
  return `${build} runs cold for ${minutes} more minute${minutes === 1 ? '' : 's'}, or until its build file changes, because ${reason}`;
}
