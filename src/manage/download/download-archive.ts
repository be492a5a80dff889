import fs from 'node:fs';
import { showAddress } from '../../base/net/address.js';
import type { Archive } from '../archive/entry.js';
import { checkLimits } from '../archive/limits.js';
import { DamagedArchive, NotAnArchive, openArchive } from '../archive/open-archive.js';
import { surveyArchive } from '../archive/survey.js';
import { DownloadFailure } from './failure.js';
import type { Network } from './network.js';
import { transfer, withRetries } from './transfer.js';

/** Saves the archive at `url` as `file`. Its digest is for the caller to check. */
export function downloadArchive(url: URL, file: string, network: Network): Promise<Archive> {
  const label = showAddress(url);
  return withRetries(network, async () => {
    const { hasLength } = await save(url, file, network);
    try {
      const archive = openArchive(file, label);
      // With no length to go by, only the archive itself shows that the reply was cut short.
      if (!hasLength) await surveyArchive(archive);
      return archive;
    } catch (error) {
      const isStub = error instanceof NotAnArchive && !hasLength && fs.statSync(file).size < 2;
      if (!(error instanceof DamagedArchive || isStub)) throw error;
      throw new DownloadFailure(
        url,
        'the reply was cut off before the end of the archive',
        'passing',
      );
    }
  });
}

async function save(url: URL, file: string, network: Network): Promise<{ hasLength: boolean }> {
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
