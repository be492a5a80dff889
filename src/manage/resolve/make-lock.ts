import { UserError } from '../../base/errors/user-error.js';
import { showAddress } from '../../base/net/address.js';
import {
  moduleOf,
  spellCoordinates,
  type Coordinates,
  type Release,
} from '../../start/model/coordinates.js';
import { countJars, jarName, type Lock } from '../../start/model/lock.js';
import { JAR_STORE_FOLDER } from '../../start/steps/project/jar-store.js';
import { refusalIn } from '../download/failure.js';
import type { Network } from '../download/network.js';
import { listedVersions } from '../sites/maven-site.js';
import { chooseMavenSite } from '../sites/maven/choose-site.js';
import { Store } from '../store/store.js';
import type { KnownJars } from './jar-downloads.js';
import { javaNeededByAll, newestRelease, noSuchJar, updatedRelease } from './newest-release.js';
import { Resolver, neededBy, type Resolution } from './resolver.js';

export type JarLock = Pick<Lock, 'jars' | 'files'>;

export interface WantedJar extends Coordinates {
  /** If the site lacks its version, the newest that suits will do. */
  mayChangeVersion?: boolean;
  /** A newer release of the same major version takes its place. */
  takesUpdate?: boolean;
}

export interface LockRequest {
  wanted: WantedJar[];
  /** The version of the project's Java, if that is known. */
  projectsJava: number | undefined;
  /** A Java to run the resolver on. */
  findJava: () => Promise<string>;
  /** A release never changes, so these keep their digests. */
  earlier: KnownJars;
  /** No jar is kept. */
  isDryRun?: boolean;
}

/** The lock's `jars` are those that were wanted, in their order. Its files are in the store afterwards. */
export async function makeLock(request: LockRequest, usersNetwork: Network): Promise<JarLock> {
  const { wanted, projectsJava, findJava, earlier, isDryRun } = request;
  const what = wanted.map(spellCoordinates).join(', ');
  const { site, network, settingsFile } = chooseMavenSite(usersNetwork, what);
  const java = await findJava();
  return Store.change({ store: JAR_STORE_FOLDER, what }, network.reporter, async (store) => {
    network.reporter.say(`Resolving ${countJars(wanted)} at ${showAddress(site)}`);
    const resolver = new Resolver(site, network, store, java, projectsJava, earlier);
    const roots: Release[] = [];
    for (const jar of wanted) roots.push(await chooseRelease(resolver, jar));
    const resolution = await resolver.resolve(roots);
    if (resolution.jars.length === 0)
      throw new UserError(`${what} has no jar, and needs none.`, 'Pin the jar that has the tasks.');
    report(resolver, roots, resolution);
    if (settingsFile !== undefined) network.reporter.say(adviceOnMirror(site));
    const lock: JarLock = { jars: roots.map(spellCoordinates), files: [] };
    for (const jar of resolution.jars) {
      if (!isDryRun) await resolver.downloads.keep(jar);
      lock.files.push({ path: jar.path, size: jar.size, sha256: jar.sha256 });
    }
    return lock;
  });
}

export async function chooseRelease(
  resolver: Resolver,
  { mayChangeVersion, takesUpdate, version, ...jar }: WantedJar,
): Promise<Release> {
  const { network, projectsJava: java } = resolver;
  if (version !== undefined) {
    const named = { ...jar, version };
    if (takesUpdate) return updatedRelease(resolver, named);
    if (await resolver.has(named)) return named;
    if (!mayChangeVersion) throw await lacksVersion(resolver, named);
  }
  const release = await newestRelease(resolver, jar);
  const onJava = java === undefined ? '' : ` that runs on Java ${java}`;
  network.reporter.say(`Taking ${spellCoordinates(release)}, the site's newest release${onJava}.`);
  return release;
}

async function lacksVersion(resolver: Resolver, release: Release): Promise<UserError> {
  try {
    return noSuchJar(
      resolver,
      release,
      await listedVersions(resolver.site, release, resolver.network),
    );
  } catch (error) {
    const refusal = refusalIn(error);
    if (refusal === undefined) throw error;
    return new UserError(noSuchJar(resolver, release).problem, refusal.message);
  }
}

export function adviceOnMirror(site: URL): string {
  const address = `${site.protocol}//${site.host}${site.pathname}`;
  return `antw does not read Maven's settings. To give the whole team that mirror, add this line to antkit.conf:\n  maven-site = ${showAddress(address)}`;
}

function report(
  { network: { reporter }, downloads, projectsJava: java }: Resolver,
  roots: Release[],
  { modules, jars, withoutPom }: Resolution,
): void {
  for (const root of roots) {
    const winner = modules.find((module) => moduleOf(module) === moduleOf(root));
    if (winner === undefined || winner.version === root.version) continue;
    if (winner.relocatedFrom === root.version)
      reporter.say(
        `The POM of ${spellCoordinates(root)} says that it has moved to ${winner.version}, so that version is locked.`,
      );
    else
      reporter.warn(
        `${spellCoordinates(root)} gives way to ${winner.version}${neededBy(winner)}: one classpath has room for one version, and the highest wins.`,
      );
  }
  for (const module of withoutPom)
    reporter.warn(
      `${spellCoordinates(module)} has no POM there, so antkit assumes that it needs no other jar.`,
    );
  const unchecked = jars.filter(({ path }) => downloads.unchecked.has(path)).map(jarName);
  if (unchecked.length > 0)
    reporter.say(
      `The site has no checksum for these jars, so they go into the lock file unchecked: ${unchecked.join(', ')}`,
    );
  const tooNew = jars.filter((jar) => javaNeededByAll([jar]) > (java ?? Infinity));
  if (tooNew.length > 0)
    reporter.warn(
      `this project's Java is ${java}, but these need Java ${javaNeededByAll(tooNew)}: ${tooNew.map(jarName).join(', ')}.\nPin that Java, or give --jar no version, to get the newest release that suits.`,
    );
}
