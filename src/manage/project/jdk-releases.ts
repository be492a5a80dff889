import { compareVersions } from '../../base/jar/ant-version.js';
import type { Given } from '../../start/model/decisions.js';
import type { LockedJdk } from '../../start/model/lock.js';
import { isFetchedJdk, jdkForHost } from '../../start/steps/project/fetched-jdks.js';

/** Takes Adoptium's names and Java's own, such as `8u482-b08`, `1.8.0_482` and `17.0.9+9`. The build number is ignored. */
export function compareJdkReleases(left: string, right: string): number {
  const numbers = (release: string): string =>
    release.replace(/^(?:1\.)?(\d+)(?:u|\.0_)/, '$1.0.').replace(/[^\d.].*/, '');
  return compareVersions(numbers(left), numbers(right));
}

/** An installed JDK comes before the locked one, and so misses the lock's updates. */
export function installedJdkBehindLock(given: Given, lockedJdks: LockedJdk[]): string | undefined {
  const { java, wantedJava, policy } = given;
  const { home, version } = java ?? {};
  if (!wantedJava || !home || !version || policy || isFetchedJdk(given, home)) return undefined;
  const locked = jdkForHost(given.host, lockedJdks, { major: version.major, orLater: false });
  if (!locked || compareJdkReleases(version.text, locked.version) >= 0) return undefined;
  return `Builds here run on the installed Java ${version.text} in ${home}, which is older than the locked Temurin ${locked.version}.`;
}

export const UPDATE_INSTALLED_JDK =
  'Update that JDK, or remove it so that antkit fetches the locked one.';
