import type { Given } from '../../start/model/decisions.js';
import type { Java } from '../../start/model/plan.js';
import { wantedJdk, type Project } from '../../start/model/project.js';
import { mayServe } from '../../start/model/sites.js';
import { attempt } from '../../base/host/real-files.js';
import { describeJava } from '../../start/steps/java/describe-java.js';
import { findJava } from '../../start/steps/java/find-java.js';
import { installedJdks } from '../../start/steps/java/installed-jdks.js';
import { javaInHome } from '../../start/steps/java/programs.js';
import { storedJdksForHost } from '../../start/steps/project/jdk-store.js';
import type { Network } from '../download/network.js';
import { fetchJdk } from '../store/fetch-jdk.js';

const OLDEST_FOR_IVY = 8;

/** Any Java that runs Ivy. On a machine with none, the project's is fetched now and not by the first build. */
export async function resolversJava(
  given: Given,
  project: Project,
  network: Network,
): Promise<string> {
  const isFit = (java: Java | undefined): boolean =>
    java !== undefined && !java.toFetch && (java.version?.major ?? Infinity) >= OLDEST_FOR_IVY;
  const inUse = [given.java, attempt(() => describeJava(given, findJava(given)))].find(isFit);
  if (inUse !== undefined) return inUse.command;

  const pinned = wantedJdk(project);
  const wanted = pinned && pinned.major >= OLDEST_FOR_IVY ? pinned : { major: 21, orLater: true };
  // What another project's site supplied must not decide this project's pins.
  const fetched = storedJdksForHost(given.host, given.paths).filter((jdk) =>
    mayServe(jdk, undefined),
  );
  const { home } =
    [...installedJdks(given), ...fetched].find(({ major = 0 }) => major >= OLDEST_FOR_IVY) ??
    (await fetchJdk({ ...given, project }, wanted, network.reporter));
  return javaInHome(given, home) ?? home;
}
