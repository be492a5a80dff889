import zlib from 'node:zlib';
import { attempt, realFiles } from '../../base/host/real-files.js';
import { decodeText } from '../../base/text/decode.js';
import { DownloadFailure, refusalIn } from './failure.js';
import type { Network } from './network.js';
import { TOO_MANY_REQUESTS, withRetries } from './retries.js';
import { localPath, transfer } from './transfer.js';

const MOST_BYTES = 4 * 1024 * 1024;

/** A digest, an index or an API's answer, as `read` makes of it. `read` may ask for another try. */
export function downloadText<Result>(
  url: URL,
  network: Network,
  read: (text: string) => Result,
): Promise<Result> {
  return withRetries(network, async () => read(await downloadOnce(url, network)));
}

/** A POM, whose encoding is for its reader to find. */
export function downloadBytes(url: URL, network: Network): Promise<Buffer> {
  return withRetries(network, () => bytesOnce(url, network));
}

/**
 * The names in a folder, or the words of its index page. None if the site shows no index. Many sites
 * refuse to show one: with `onRefusal`, that counts as none too.
 */
export async function listFolder(
  url: URL,
  network: Network,
  onRefusal?: (refusal: DownloadFailure) => void,
): Promise<string[]> {
  if (url.protocol === 'file:') return realFiles.list(localPath(url));
  return withRetries(network, async () => {
    try {
      return (await downloadOnce(url, network)).split(/[^\w.+-]+/);
    } catch (error) {
      if (!(error instanceof DownloadFailure)) throw error;
      const { kind, status, waitMs } = error;
      const isAnswer = status !== undefined || kind === 'missing' || kind === 'refused';
      if (!isAnswer || waitMs !== undefined || status === TOO_MANY_REQUESTS) throw error;
      if (refusalIn(error) === undefined) return [];
      if (onRefusal === undefined) throw error;
      onRefusal(error);
      return [];
    }
  });
}

async function downloadOnce(url: URL, network: Network): Promise<string> {
  return decodeText(await bytesOnce(url, network)).text;
}

async function bytesOnce(url: URL, network: Network): Promise<Buffer> {
  const chunks: Buffer[] = [];
  await transfer(url, network, (chunk, received) => {
    if (received > MOST_BYTES) throw new DownloadFailure(url, 'it is over 4 MB', 'refused');
    chunks.push(chunk);
  });
  const bytes = Buffer.concat(chunks);
  // Some servers compress whatever they are asked.
  const inflated = attempt(() => zlib.gunzipSync(bytes, { maxOutputLength: MOST_BYTES }));
  return inflated ?? bytes;
}
