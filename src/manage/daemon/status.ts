import { realFiles } from '../../base/host/real-files.js';
import type { DaemonRecord } from '../../daemon-link/registry.js';
import { BUSY, whyNotWarm } from '../../start/run/daemon/forecast.js';
import {
  explainStreaks,
  type Aside,
  type DaemonExplanation,
} from '../../start/run/explain/explain-daemon.js';
import { homeInUse } from '../user/users-request.js';
import { runningDaemons, storedHistories } from './daemons.js';
import { nextBuild } from './next-build.js';

type Recorded = 'state' | 'pid' | 'jvmPid' | 'folder' | 'antHome' | 'java' | 'builds';

export interface DaemonStatus extends Pick<DaemonRecord, Recorded | 'lastRestart'> {
  lastUsed: string;
  /** For the next build that it serves, whoever asks for it. */
  warm: boolean;
  whyNotWarm: string | null;
  servesThisShell: boolean;
}

export interface Status {
  format: 1;
  daemons: DaemonStatus[];
  steppedAside: Aside[];
  /** Of a plain `ant` in this shell and folder, or of `ant --daemon` if `needsOption`. */
  nextBuild: (DaemonExplanation & { needsOption: boolean }) | null;
}

export async function daemonStatus(): Promise<Status> {
  const running = await runningDaemons();
  const home = homeInUse();
  const plain = await nextBuild(home);
  const next = plain ?? (running.length > 0 ? await nextBuild(home, '--daemon') : null);
  return {
    format: 1,
    daemons: running.map(({ record }) => describe(record, record.pid === next?.pid)),
    steppedAside: storedHistories().flatMap((history) => explainStreaks(history, realFiles)),
    nextBuild: next && { ...next, needsOption: plain === null },
  };
}

function describe(record: DaemonRecord, servesThisShell: boolean): DaemonStatus {
  const { state, pid, jvmPid, folder, antHome, java, builds, lastRestart } = record;
  const reason = obstacleFor(record) ?? whyNotWarm(record) ?? null;
  return {
    ...{ state, pid, jvmPid, folder, antHome, java, builds },
    lastUsed: new Date(record.lastUsedMs).toISOString(),
    ...{ lastRestart, warm: reason === null, whyNotWarm: reason, servesThisShell },
  };
}

function obstacleFor({ state, identity }: DaemonRecord): string | undefined {
  if (identity === undefined) return 'it belongs to an earlier antkit';
  return state === 'idle' ? undefined : BUSY;
}
