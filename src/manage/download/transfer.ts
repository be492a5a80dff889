import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { UserError, WRONG_USAGE } from '../../base/errors/user-error.js';
import { realFiles } from '../../base/host/real-files.js';
import { DownloadFailure, networkFailure } from './failure.js';
import type { Network } from './network.js';
import { request } from './request.js';

const RETRY_DELAYS_MS = [250, 750, 2000];
const LONGEST_WAIT_MS = 120_000;
const DEFAULT_TIMEOUT_SECONDS = 15;

/** Takes each piece, with the bytes so far and the total if the server gave one. It may throw to give up. */
export type Sink = (chunk: Buffer, received: number, total: number | undefined) => void;

/** Repeats `attempt` while it fails in a way that may pass, and says so each time. */
export async function withRetries<Result>(
  { reporter }: Network,
  attempt: () => Promise<Result>,
): Promise<Result> {
  for (const [index, usualMs] of RETRY_DELAYS_MS.entries()) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof DownloadFailure && error.kind === 'passing')) throw error;
      const { waitMs = 0, problem } = error;
      const wait = `${Math.ceil(waitMs / 1000)} s`;
      if (waitMs > LONGEST_WAIT_MS)
        throw Object.assign(error, {
          remedy: `The site asks for a wait of ${wait}. Try again then.`,
        });
      const when = waitMs > 0 ? ` in ${wait}, as the site asks` : '';
      reporter.say(
        `Trying again${when} (${index + 2} of ${RETRY_DELAYS_MS.length + 1}): ${problem}`,
      );
      await sleep(Math.max(usualMs, waitMs));
    }
  }
  return attempt();
}

/** One try. The timeout measures silence, so a slow line may take as long as it needs. */
export async function transfer(
  url: URL,
  network: Network,
  sink: Sink,
): Promise<{ hasLength: boolean }> {
  const seconds = timeoutSeconds(network);
  const silence = new AbortController();
  const timer = setTimeout(() => silence.abort(), seconds * 1000);
  try {
    const { body, total } = await open(url, network, silence.signal);
    let received = 0;
    for await (const chunk of body) {
      timer.refresh();
      sink(chunk, (received += chunk.length), total);
    }
    silence.signal.throwIfAborted();
    if (received > 0) return { hasLength: total !== undefined };
    const kind = url.protocol === 'file:' ? 'missing' : 'passing';
    throw Object.assign(new DownloadFailure(url, 'it is empty', kind), { status: 200 });
  } catch (error) {
    if (error instanceof UserError || url.protocol === 'file:' || isDiskError(error)) throw error;
    if (!silence.signal.aborted) throw networkFailure(url, error as Error);
    throw new DownloadFailure(url, `timed out after ${seconds} s of silence`, 'passing');
  } finally {
    clearTimeout(timer);
  }
}

async function open(
  url: URL,
  network: Network,
  signal: AbortSignal,
): Promise<{ body: AsyncIterable<Buffer>; total: number | undefined }> {
  if (url.protocol !== 'file:') {
    const response = await request(url, network, signal);
    return { body: response, total: Number(response.headers['content-length']) || undefined };
  }
  const facts = realFiles.stat(localPath(url));
  if (facts?.kind !== 'file') throw new DownloadFailure(url, 'there is no such file', 'missing');
  return { body: fs.createReadStream(localPath(url)), total: facts.size };
}

/** A folder's name may hold a bare "%". */
export function localPath(url: URL): string {
  return fileURLToPath(url.href.replace(/%(?![\da-f]{2})/gi, '%25'));
}

function isDiskError(error: unknown): boolean {
  const { syscall, code = '' } = error as NodeJS.ErrnoException;
  return syscall === 'write' && ['ENOSPC', 'EDQUOT', 'EFBIG', 'EIO'].includes(code);
}

function timeoutSeconds({ variables }: Network): number {
  const text = variables('ANTKIT_DOWNLOAD_TIMEOUT');
  const seconds = text ? Number(text) : DEFAULT_TIMEOUT_SECONDS;
  if (seconds > 0 && seconds <= 86_400) return seconds;
  throw new UserError(
    `ANTKIT_DOWNLOAD_TIMEOUT is "${text}", which is not a number of seconds up to a day.`,
    `Set it to a number such as 60, or unset it to wait ${DEFAULT_TIMEOUT_SECONDS} seconds.`,
    WRONG_USAGE,
  );
}
