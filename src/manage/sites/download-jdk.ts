import { UserError } from '../../base/errors/user-error.js';
import { showAddress } from '../../base/net/address.js';
import type { LockedJdk } from '../../start/model/lock.js';
import { spellPin, type WantedJdk } from '../../start/model/project.js';
import type { JdkSystem } from '../../start/steps/project/jdk-store.js';
import type { Archive } from '../archive/entry.js';
import { NotAnArchive } from '../archive/open-archive.js';
import { checkDigest, type Digest } from '../download/digest.js';
import { downloadArchive } from '../download/download-archive.js';
import { mayBeElsewhere, refusalIn, type DownloadFailure } from '../download/failure.js';
import { inside, type Network } from '../download/network.js';
import {
  ANOTHER_JDK_SITE,
  jdkSite,
  latestJdkPackages,
  releaseAddress,
  versionsFor,
  type JdkPackage,
} from './jdk-site.js';

export interface JdkOrder {
  wanted: WantedJdk;
  system: JdkSystem;
  /** What the project's lock names for this system. */
  locked: LockedJdk | undefined;
  lockFile: string;
  /** Called before Intel's JDK is fetched for Apple Silicon. It throws if that could not run. */
  beforeIntel: () => void;
}

/** The locked release, or the site's latest if none is locked, checked against its digest. */
export async function downloadJdk(
  order: JdkOrder,
  file: string,
  network: Network,
): Promise<{ archive: Archive; digest: Digest }> {
  const { wanted, locked } = order;
  const site = jdkSite(network);
  network.reporter.say(
    `Looking for Temurin ${locked?.version ?? spellPin(wanted)} at ${showAddress(site)}`,
  );
  const download = (url: URL): Promise<Archive> =>
    downloadArchive(url, file, { ...network, isForLargeFile: true });
  const { archive, digest } = locked
    ? await downloadLocked(site, order, locked, download)
    : await downloadLatest(site, order, network, download);
  checkDigest(file, archive.label, digest);
  return { archive, digest };
}

async function downloadLocked(
  site: URL,
  { wanted, lockFile, beforeIntel }: JdkOrder,
  locked: LockedJdk,
  download: (url: URL) => Promise<Archive>,
): Promise<{ archive: Archive; digest: Digest }> {
  if (locked.architecture !== 'x64' && locked.address.includes('/mac/x64/')) beforeIntel();
  const failures: DownloadFailure[] = [];
  for (const name of [locked.address, locked.file]) {
    try {
      const archive = await download(inside(site, name));
      return { archive, digest: { hex: locked.sha256, source: lockFile } };
    } catch (error) {
      if (!mayBeElsewhere(error)) throw error;
      failures.push(error);
    }
  }
  throw (
    failures.find(refusalIn) ??
    new UserError(
      `${showAddress(site)} lacks Temurin ${locked.version}, which ${lockFile} names.`,
      `Have that release added to the site. ${ANOTHER_JDK_SITE}\nOr take the site's latest release, and commit the lock file: antkit pin --java ${spellPin(wanted)}`,
    )
  );
}

async function downloadLatest(
  site: URL,
  order: JdkOrder,
  network: Network,
  download: (url: URL) => Promise<Archive>,
): Promise<{ archive: Archive; digest: Digest }> {
  const latest = await choosePackage(site, order, network);
  const digest = await latest.digest();
  const { release, os = order.system.os, architecture = order.system.architecture } = latest;
  const link = latest.url();
  // A proxy of Adoptium's API passes on links to GitHub, which its users often cannot reach.
  if (release !== undefined && site.protocol !== 'file:' && link.origin !== site.origin) {
    try {
      const address = inside(site, releaseAddress(release, { os, architecture }));
      return { archive: await download(address), digest };
    } catch (error) {
      if (!(mayBeElsewhere(error) || error instanceof NotAnArchive)) throw error;
      if (refusalIn(error)) network.reporter.say(`Following the site's link: ${error.problem}`);
    }
  }
  return { archive: await download(link), digest };
}

async function choosePackage(
  site: URL,
  { wanted, system, beforeIntel }: JdkOrder,
  network: Network,
): Promise<JdkPackage> {
  // On a Mac, Temurin has Java 8 only for Intel, which Rosetta runs.
  const emulated =
    system.os === 'mac' && system.architecture !== 'x64'
      ? [{ ...system, architecture: 'x64' }]
      : [];
  for (const each of [system, ...emulated]) {
    for (const major of versionsFor(wanted)) {
      const [found] = await latestJdkPackages(site, major, each, network);
      if (found === undefined) continue;
      if (each !== system) beforeIntel();
      return found;
    }
  }
  throw new UserError(
    `${showAddress(site)} has no Temurin ${wanted.major} for ${system.os} on ${system.architecture}.`,
    `Check the version. ${ANOTHER_JDK_SITE}`,
  );
}
