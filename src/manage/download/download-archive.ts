import fs from 'node:fs';
import { showAddress } from '../../base/net/address.js';
import type { Archive } from '../archive/entry.js';
import { DamagedArchive, NotAnArchive, openArchive } from '../archive/open-archive.js';
import { surveyArchive } from '../archive/survey.js';
import { cutOff, saveFile } from './download-file.js';
import type { Network } from './network.js';
import { withRetries } from './retries.js';

/** Saves the archive at `url` as `file`. Its digest is for the caller to check. */
export function downloadArchive(url: URL, file: string, network: Network): Promise<Archive> {
  const label = showAddress(url);
  return withRetries(network, async () => {
    const { hasLength } = await saveFile(url, file, network);
    try {
      const archive = openArchive(file, label);
      if (!hasLength) await surveyArchive(archive);
      return archive;
    } catch (error) {
      const isStub = error instanceof NotAnArchive && !hasLength && fs.statSync(file).size < 2;
      if (!(error instanceof DamagedArchive || isStub)) throw error;
      throw cutOff(url);
    }
  });
}
