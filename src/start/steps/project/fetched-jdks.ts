// Which of the JDKs in the store a project may run on.
import type { Host } from '../../../base/host/host.js';
import type { Context } from '../../model/context.js';
import type { LockedJdk } from '../../model/lock.js';
import { fitsPin, type Project, type WantedJdk } from '../../model/project.js';
import { mayServe, sitesInForce } from '../../model/sites.js';
import { JDK_STORE_FOLDER, jdkSystem, storedJdksForHost, type StoredJdk } from './jdk-store.js';
import { usableLock } from './lock-file.js';
import { isTrusted } from './ownership.js';
import { lockBeside } from './locked-jars.js';

export type InProject = Context & { readonly project?: Project | undefined };

/** The release that the project's lock names for this system, if it is of the wanted version. */
export function lockedJdkFor(context: InProject, wanted: WantedJdk): LockedJdk | undefined {
  const { host, notes, project } = context;
  if (project === undefined) return undefined;
  const file = lockBeside(context, project.file);
  const warn = (problem: string): void => {
    const warning = `${problem} So the lock file does not decide which JDK runs. Restore the lock file, or run: antkit update`;
    if (!notes.warnings.includes(warning)) notes.warnings.push(warning);
  };
  const lock = usableLock(host.files, file, warn);
  if (lock === undefined || !isTrusted(context, file, project.file)) return undefined;
  return jdkForHost(host, lock.jdks, wanted);
}

export function jdkForHost(
  host: Host,
  jdks: LockedJdk[],
  wanted: WantedJdk,
): LockedJdk | undefined {
  const { os, architecture } = jdkSystem(host);
  return jdks.find(
    (jdk) => fitsPin(wanted, jdk.major) && jdk.os === os && jdk.architecture === architecture,
  );
}

/** Only the locked release, if there is one. */
export function fetchedJdksFor(context: InProject, wanted: WantedJdk): StoredJdk[] {
  const { request, host, paths, project } = context;
  const locked = lockedJdkFor(context, wanted);
  const site = sitesInForce(request, project)['jdk-site'];
  return storedJdksForHost(host, paths).filter(
    (jdk) =>
      fitsPin(wanted, jdk.major) && (locked ? jdk.sha256 === locked.sha256 : mayServe(jdk, site)),
  );
}

export function isFetchedJdk({ host, paths }: Context, home: string): boolean {
  const folder = paths.native.dirname(home);
  if (paths.native.basename(folder) !== JDK_STORE_FOLDER) return false;
  const cache = host.cache()?.folder;
  const real = (path: string): string | undefined => host.files.realPath(path);
  return cache !== undefined && real(paths.native.dirname(folder)) === real(cache);
}

/** JAVA_HOME or PATH may lead into the store, as under `antkit exec`. That makes no JDK an installed one. */
export function isRuledOut(context: InProject, wanted: WantedJdk, home: string): boolean {
  if (!isFetchedJdk(context, home)) return false;
  const basename = (path: string): string => context.paths.native.basename(path);
  return !fetchedJdksFor(context, wanted).some((jdk) => basename(jdk.home) === basename(home));
}
