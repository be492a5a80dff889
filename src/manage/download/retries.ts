import { setTimeout as sleep } from 'node:timers/promises';
import { DownloadFailure } from './failure.js';
import type { Network } from './network.js';

export const TOO_MANY_REQUESTS = 429;

const USUAL_DELAYS_MS = [250, 750, 2000];
/** For a 429 that names no wait. Maven Central asks tools to back off, and Maven waits about as long. */
const BACK_OFF_DELAYS_MS = [5000, 10_000, 20_000];
const LONGEST_WAIT_MS = 120_000;
const USE_A_MIRROR =
  'The site limits how often it may be asked. Try again later, or use a mirror: name it as maven-site, jdk-site or ant-site in antkit.conf.';

/** Repeats `attempt` while it fails in a way that may pass, and says so each time. */
export async function withRetries<Result>(
  { reporter }: Network,
  attempt: () => Promise<Result>,
): Promise<Result> {
  for (let retries = 0; ; retries++) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof DownloadFailure && error.kind === 'passing')) throw error;
      const { waitMs: askedMs = 0, status, problem } = error;
      const isThrottled = status === TOO_MANY_REQUESTS;
      const backsOff = isThrottled && askedMs === 0;
      const ownMs = (backsOff ? BACK_OFF_DELAYS_MS : USUAL_DELAYS_MS)[retries];
      if (askedMs > LONGEST_WAIT_MS) {
        const wait = `The site asks for a wait of ${inSeconds(askedMs)}. Try again then.`;
        throw Object.assign(error, { remedy: isThrottled ? `${wait}\n${USE_A_MIRROR}` : wait });
      }
      if (ownMs === undefined) throw Object.assign(error, isThrottled && { remedy: USE_A_MIRROR });

      const asked = askedMs > 0 ? ` in ${inSeconds(askedMs)}, as the site asks` : '';
      const when = backsOff ? ` in ${inSeconds(ownMs)}` : asked;
      const count = `${retries + 2} of ${USUAL_DELAYS_MS.length + 1}`;
      reporter.say(`Trying again${when} (${count}): ${problem}`);
      await sleep(Math.max(ownMs, askedMs));
    }
  }
}

function inSeconds(ms: number): string {
  return `${Math.ceil(ms / 1000)} s`;
}
