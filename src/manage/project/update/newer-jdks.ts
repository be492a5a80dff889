import path from 'node:path';
import { UserError } from '../../../base/errors/user-error.js';
import type { Given } from '../../../start/model/decisions.js';
import type { LockedJdk } from '../../../start/model/lock.js';
import { wantedJdk, type Project } from '../../../start/model/project.js';
import { SITE_VARIABLES } from '../../../start/model/sites.js';
import { isFetchedJdk } from '../../../start/steps/project/fetched-jdks.js';
import { jdkSystem } from '../../../start/steps/project/jdk-store.js';
import { usableLock } from '../../../start/steps/project/lock-file.js';
import { lockBeside } from '../../../start/steps/project/locked-jars.js';
import type { Network } from '../../download/network.js';
import { LONG_TERM_RELEASES } from '../../../start/model/java-releases.js';
import { lockJdks } from '../../resolve/lock-jdks.js';
import { jdkSite, latestJdkPackages } from '../../sites/jdk-site.js';
import { compareJdkReleases } from '../jdk-releases.js';
import { fittingJdks } from '../pin-for-wrapper.js';
import { hasWrapper } from '../wrapper/write-wrapper.js';

/** The JDKs to lock. A mirror that lags behind takes no system back to an earlier release. */
export async function newerJdks(
  given: Given,
  project: Project,
  network: Network,
): Promise<LockedJdk[]> {
  const { reporter, variables } = network;
  const wanted = wantedJdk(project);
  const lock = usableLock(given.host.files, lockBeside(given, project.file));
  const earlier = fittingJdks(project, lock?.jdks);
  if (wanted === undefined) return [];
  if (variables(SITE_VARIABLES['jdk-site'])?.trim() === 'off') {
    reporter.warn(`the JDK was not checked for updates: ${SITE_VARIABLES['jdk-site']} is off.`);
    return earlier;
  }
  const home = given.java?.toFetch ? undefined : given.java?.home;
  const hasOwnJdk = home !== undefined && !isFetchedJdk(given, home);
  const isNeeded = earlier.length > 0 || hasWrapper(path.dirname(project.file)) || !hasOwnJdk;
  const latest = await lockJdks(wanted, network).catch((error: unknown) => {
    if (isNeeded || !(error instanceof UserError)) throw error;
    // A team that installs its own JDKs may have no way to Adoptium, and needs none.
    reporter.warn(`the JDK was not checked for updates: ${error.problem}`);
    return [];
  });
  if (latest.length > 0 && !wanted.orLater) await mentionNewerJava(given, wanted.major, network);

  const isSameSystem = (one: LockedJdk, other: LockedJdk): boolean =>
    one.os === other.os && one.architecture === other.architecture;
  const isUpdateOf = (old: LockedJdk, jdk: LockedJdk): boolean =>
    isSameSystem(old, jdk) && jdk.major === old.major && isLater(jdk.version, old.version);
  return [
    ...earlier.map((old) => latest.find((jdk) => isUpdateOf(old, jdk)) ?? old),
    ...latest.filter((jdk) => !earlier.some((old) => isSameSystem(old, jdk))),
  ];
}

/** Temurin sometimes builds one release again, under a higher build number. */
function isLater(release: string, earlier: string): boolean {
  const byBuild = release.localeCompare(earlier, 'en', { numeric: true });
  return (compareJdkReleases(release, earlier) || byBuild) > 0;
}

async function mentionNewerJava({ host }: Given, pinned: number, network: Network): Promise<void> {
  const site = jdkSite(network);
  try {
    for (const major of LONG_TERM_RELEASES.filter((one) => one > pinned).reverse()) {
      if ((await latestJdkPackages(site, major, jdkSystem(host), network)).length === 0) continue;
      return network.reporter.say(
        `Java has a newer long-term release, ${major}. To try it, build with ANTKIT_JAVA=${major}. To take it, run: antkit pin --java ${major}`,
      );
    }
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    network.reporter.warn(`it is not known whether there is a newer Java: ${error.problem}`);
  }
}
