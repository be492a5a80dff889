import { UserError } from '../../base/errors/user-error.js';
import { showAddress } from '../../base/net/address.js';
import type { LockedJdk } from '../../start/model/lock.js';
import type { WantedJdk } from '../../start/model/project.js';
import { isLockable } from '../../start/steps/project/lock-file.js';
import type { Network } from '../download/network.js';
import {
  ANOTHER_JDK_SITE,
  jdkSite,
  latestJdkPackages,
  releaseAddress,
  versionsFor,
} from '../sites/jdk-site.js';

const USUAL_SYSTEMS = ['linux', 'alpine-linux', 'mac'].flatMap((os) => [
  `${os} x64`,
  `${os} aarch64`,
]);

/** Today's Temurin for each system that the site has one for, so that antw need read no JSON. */
export async function lockJdks(wanted: WantedJdk, network: Network): Promise<LockedJdk[]> {
  const site = jdkSite(network);
  const jdks = new Map<string, LockedJdk>();
  for (const major of versionsFor(wanted)) {
    if (USUAL_SYSTEMS.every((system) => jdks.has(system))) break;
    for (const found of await latestJdkPackages(site, major, undefined, network)) {
      const { os, architecture, release, name: file = 'jdk' } = found;
      if (!os || !architecture || !release || jdks.has(`${os} ${architecture}`)) continue;
      const sha256 = (await found.digest()).hex;
      const address = releaseAddress(release, { os, architecture });
      const version = release.replace(/^jdk-?/, '');
      const jdk = { major, os, architecture, version, sha256, address, file };
      if (isLockable(jdk)) jdks.set(`${os} ${architecture}`, jdk);
    }
  }
  // Rosetta runs it.
  const intel = jdks.get('mac x64');
  if (intel && !jdks.has('mac aarch64'))
    jdks.set('mac aarch64', { ...intel, architecture: 'aarch64' });
  if (jdks.size > 0) return [...jdks.values()];
  throw new UserError(`${showAddress(site)} has no Temurin ${wanted.major}.`, ANOTHER_JDK_SITE);
}
