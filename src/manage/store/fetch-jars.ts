import path from 'node:path';
import { attempt, realFiles } from '../../base/host/real-files.js';
import { openUserCache } from '../../base/host/user-cache.js';
import { showAddress } from '../../base/net/address.js';
import { countJars, jarName, type LockedJar } from '../../start/model/lock.js';
import {
  JAR_STORE_FOLDER,
  isStoredJar,
  jarStoreName,
  storedJarPath,
} from '../../start/steps/project/jar-store.js';
import { checkDigest } from '../download/digest.js';
import { downloadSeveral } from '../download/download-several.js';
import { CHECK_ADDRESS, DownloadFailure } from '../download/failure.js';
import { hashFile } from '../download/hash-file.js';
import { inside, type Network } from '../download/network.js';
import { ANOTHER_MAVEN_SITE, downloadJar } from '../sites/maven-site.js';
import { chooseMavenSite } from '../sites/maven/choose-site.js';
import { UserError } from '../../base/errors/user-error.js';
import { Store } from './store.js';

/** Where the store has that jar, with the right digest. */
export function soundStoredJar(jar: LockedJar): string | undefined {
  const cache = openUserCache();
  const file = cache && storedJarPath(cache.folder, jar, path.sep);
  const isThere = file && isStoredJar(realFiles, file, jar);
  return isThere && attempt(() => hashFile(file, 'sha256')) === jar.sha256 ? file : undefined;
}

/** Fetches those that the store lacks, or has with another digest. `lockFile` is what names them. */
export async function fetchJars(
  jars: LockedJar[],
  lockFile: string,
  usersNetwork: Network,
): Promise<void> {
  const lacking = (list: LockedJar[]): LockedJar[] => list.filter((jar) => !soundStoredJar(jar));
  const wanted = lacking(jars);
  if (wanted.length === 0) return;
  const what = `${countJars(wanted)} of ${lockFile}`;
  const { site, network } = chooseMavenSite(usersNetwork, what);
  await Store.change({ store: JAR_STORE_FOLDER, what }, network.reporter, async (store) => {
    const items = lacking(wanted).sort((a, b) => a.size - b.size);
    const label = `${countJars(items)} from ${showAddress(site)}`;
    const totalBytes = items.reduce((sum, { size }) => sum + size, 0);
    await downloadSeveral({ items, label, totalBytes }, network, async (jar, own) => {
      const file = path.join(store.work, `${items.indexOf(jar)}.jar`);
      await downloadLocked(inside(site, jar.path), file, jar, lockFile, own);
      await keepJar(store, file, jar);
    });
  });
}

export function keepJar(store: Store, file: string, jar: LockedJar): Promise<void> {
  return store.keep(file, jarStoreName(jar), () => soundStoredJar(jar) !== undefined);
}

export async function downloadLocked(
  url: URL,
  file: string,
  jar: LockedJar,
  source: string,
  network: Network,
): Promise<void> {
  await downloadJar(url, file, network).catch((error) => {
    if (!(error instanceof DownloadFailure && error.remedy === CHECK_ADDRESS)) throw error;
    const remedy = `Check HTTPS_PROXY if you are behind a proxy, or ${ANOTHER_MAVEN_SITE}.`;
    throw Object.assign(error, { remedy });
  });
  const advice = `A release never changes, so do not trust this download: ${ANOTHER_MAVEN_SITE}.\nIf the lock file is wrong, restore it, or delete it and run antkit pin.`;
  checkDigest(file, showAddress(url), { hex: jar.sha256, source, advice });
  if (isStoredJar(realFiles, file, jar)) return;
  throw new UserError(
    `${source} has a wrong size for ${jarName(jar)}.`,
    'Restore that file, or delete it and run antkit pin.',
  );
}
