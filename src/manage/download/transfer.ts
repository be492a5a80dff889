import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { UserError, WRONG_USAGE } from '../../base/errors/user-error.js';
import { realFiles } from '../../base/host/real-files.js';
import { CHECK_ADDRESS, DownloadFailure, networkFailure } from './failure.js';
import type { Network } from './network.js';
import { request, type Watch } from './request.js';
import { SilenceTimer } from './silence-timer.js';

export const DEFAULT_TIMEOUT_SECONDS = 15;
/** A mirror such as Nexus sends nothing until it has fetched the whole file itself. */
export const LARGE_FILE_TIMEOUT_SECONDS = 300;
const TIMEOUT_VARIABLE = 'ANTKIT_DOWNLOAD_TIMEOUT';

/** Takes each piece, with the bytes so far and the total if the server gave one. It may throw to give up. */
export type Sink = (chunk: Buffer, received: number, total: number | undefined) => void;

/** One try. The timeout measures silence, so a slow line may take as long as it needs. */
export async function transfer(
  url: URL,
  network: Network,
  sink: Sink,
): Promise<{ hasLength: boolean }> {
  const usualSeconds = timeoutSeconds(network);
  const isPatient = network.isForLargeFile && !network.variables(TIMEOUT_VARIABLE);
  const silence = new SilenceTimer(usualSeconds);
  // A host that cannot be reached still fails soon: the long wait starts once the request is sent.
  const onSent = (): void => {
    if (!isPatient) return;
    silence.restart(LARGE_FILE_TIMEOUT_SECONDS, () =>
      network.reporter.say(
        `The site has sent nothing yet. A mirror may have to fetch the file first, so antkit waits for up to ${LARGE_FILE_TIMEOUT_SECONDS} s.`,
      ),
    );
  };
  try {
    const { body, total } = await open(url, network, { signal: silence.signal, onSent });
    let received = 0;
    for await (const chunk of body) {
      silence.restart(usualSeconds);
      sink(chunk, (received += chunk.length), total);
    }
    silence.signal.throwIfAborted();
    if (received > 0) return { hasLength: total !== undefined };
    const kind = url.protocol === 'file:' ? 'missing' : 'passing';
    throw Object.assign(new DownloadFailure(url, 'it is empty', kind), { status: 200 });
  } catch (error) {
    if (error instanceof UserError || url.protocol === 'file:' || isDiskError(error)) throw error;
    if (!silence.signal.aborted) throw networkFailure(url, error as Error);
    throw new DownloadFailure(
      url,
      `timed out after ${silence.seconds} s of silence`,
      silence.seconds === usualSeconds ? 'passing' : 'lasting',
      `${CHECK_ADDRESS} To wait longer, set ${TIMEOUT_VARIABLE} to a number of seconds.`,
    );
  } finally {
    silence.stop();
  }
}

async function open(
  url: URL,
  network: Network,
  watch: Watch,
): Promise<{ body: AsyncIterable<Buffer>; total: number | undefined }> {
  if (url.protocol !== 'file:') {
    const response = await request(url, network, watch);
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
  const text = variables(TIMEOUT_VARIABLE);
  const seconds = text ? Number(text) : DEFAULT_TIMEOUT_SECONDS;
  if (seconds > 0 && seconds <= 86_400) return seconds;
  throw new UserError(
    `${TIMEOUT_VARIABLE} is "${text}", which is not a number of seconds up to a day.`,
    `Set it to a number such as 60, or unset it to wait ${DEFAULT_TIMEOUT_SECONDS} seconds.`,
    WRONG_USAGE,
  );
}
