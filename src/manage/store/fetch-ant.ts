import { UserError } from '../../base/errors/user-error.js';
import { realFiles } from '../../base/host/real-files.js';
import { openUserCache } from '../../base/host/user-cache.js';
import type { WantedAnt } from '../../start/model/project.js';
import { suppliedBy } from '../../start/model/sites.js';
import {
  STORE_FOLDER,
  STORE_FORMAT,
  findStoredAnt,
  storeName,
  type StoreRecord,
  type StoredAnt,
} from '../../start/steps/project/ant-store.js';
import { unpackDistribution } from '../archive/ant-distribution.js';
import { antSites } from '../sites/ant-sites.js';
import { downloadAntFromSites } from '../sites/download-ant.js';
import type { Network } from '../download/network.js';
import { hashFile } from '../download/hash-file.js';
import { findOrAdd } from './store.js';

const OTHER_SITES = 'Check the version, or name another site in ANTKIT_ANT_DOWNLOAD_SITE.';

/** That Ant in the per-user store, fetched if it is not there. `askedBy` is the file that gave its digest. */
export function fetchAnt(wanted: WantedAnt, askedBy: string, network: Network): Promise<StoredAnt> {
  const { version, sha512 } = wanted;
  const advice = `If the ant line was changed by hand, run this in that file's folder: antkit pin --ant ${version}\nIf it was not, do not trust this download.`;
  const adviceForOneFormat = `Or, if you trust this site or the ant line was changed by hand, run this in that file's folder: antkit pin --ant ${version}`;
  const digest =
    sha512 === undefined ? undefined : { hex: sha512, source: askedBy, advice, adviceForOneFormat };
  const site = network.projectsSites?.['ant-site'];
  const find = (): StoredAnt | undefined => {
    const cache = openUserCache();
    return cache && findStoredAnt(realFiles, cache, wanted, site);
  };
  const fetch = async (
    file: string,
    folder: string,
  ): Promise<{ name: string; record: StoreRecord }> => {
    const archive = await downloadAntFromSites(
      antSites(network),
      version,
      { file, digest, network },
      OTHER_SITES,
    );
    const found = (await unpackDistribution(archive, folder)).version;
    if (found !== version) {
      throw new UserError(
        `${archive.label} holds Ant ${found ?? 'of no known version'}, not ${version}.`,
        OTHER_SITES,
      );
    }
    const record: StoreRecord = {
      format: STORE_FORMAT,
      version,
      sha512: hashFile(file, 'sha512'),
      ...suppliedBy(site),
    };
    return { name: storeName(record), record };
  };
  return findOrAdd({ store: STORE_FOLDER, what: `Ant ${version}`, find, fetch }, network.reporter);
}
