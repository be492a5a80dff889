import { UserError } from '../../base/errors/user-error.js';
import { showAddress } from '../../base/net/address.js';
import type { LockedJdk } from '../../start/model/lock.js';
import { spellPin, type WantedJdk } from '../../start/model/project.js';
import type { JdkSystem } from '../../start/steps/project/jdk-store.js';
import type { Archive } from '../archive/entry.js';
import { checkDigest, type Digest } from '../download/digest.js';
import { downloadArchive } from '../download/download-archive.js';
import { unlessMissing } from '../download/failure.js';
import { inside, type Network } from '../download/network.js';
import {
  ANOTHER_JDK_SITE,
  jdkSite,
  latestJdkPackages,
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

/** The locked release, or else the site's latest, checked against its digest. */
export async function downloadJdk(
  order: JdkOrder,
  file: string,
  network: Network,
): Promise<{ archive: Archive; digest: Digest }> {
  const { wanted, locked, lockFile } = order;
  const site = jdkSite(network);
  const checked = (archive: Archive, digest: Digest): { archive: Archive; digest: Digest } => {
    checkDigest(file, archive.label, digest);
    return { archive, digest };
  };
  network.reporter.say(
    `Looking for Temurin ${locked?.version ?? spellPin(wanted)} at ${showAddress(site)}`,
  );
  if (locked !== undefined) {
    if (locked.architecture !== 'x64' && locked.address.includes('/mac/x64/')) order.beforeIntel();
    for (const name of [locked.address, locked.file]) {
      const archive = await unlessMissing(downloadArchive(inside(site, name), file, network));
      if (archive) return checked(archive, { hex: locked.sha256, source: lockFile });
    }
    network.reporter.warn(`the site lacks the release in ${lockFile}, so its latest is taken.`);
  }
  const latest = await choosePackage(site, order, network);
  const digest = await latest.digest();
  return checked(await downloadArchive(latest.url(), file, network), digest);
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
