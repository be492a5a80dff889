import fs from 'node:fs';
import { UserError } from '../../base/errors/user-error.js';
import { showAddress } from '../../base/net/address.js';
import { checkLimits } from '../archive/limits.js';
import { DownloadFailure, isMissing } from './failure.js';
import type { Network } from './network.js';
import { withRetries } from './retries.js';
import { transfer } from './transfer.js';

/** One try. With no length to go by, only the file itself can show that the reply was cut short. */
export async function saveFile(
  url: URL,
  file: string,
  network: Network,
): Promise<{ hasLength: boolean }> {
  const label = showAddress(url);
  const progress = network.reporter.progress(label);
  const descriptor = fs.openSync(file, 'w');
  try {
    return await transfer(url, network, (chunk, received, total) => {
      checkLimits(label, { bytes: Math.max(received, total ?? 0) });
      progress.update(received, total);
      fs.writeFileSync(descriptor, chunk);
    });
  } finally {
    progress.stop();
    fs.closeSync(descriptor);
  }
}

export function cutOff(url: URL): DownloadFailure {
  return new DownloadFailure(url, 'the reply was cut off before the end of the archive', 'passing');
}

/** Whether the site has that file. Only its first bytes are fetched. */
export async function isOnSite(url: URL, network: Network): Promise<boolean> {
  const enough = new UserError('The file is there.', '');
  const stopAtOnce = (): never => {
    throw enough;
  };
  try {
    await withRetries(network, () => transfer(url, network, stopAtOnce));
  } catch (error) {
    if (error === enough) return true;
    if (!isMissing(error)) throw error;
  }
  return false;
}
