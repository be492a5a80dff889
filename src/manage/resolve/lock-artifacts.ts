// Locks jars one by one, with nothing that they need, as an IDE's list of libraries has them.
import { showAddress } from '../../base/net/address.js';
import {
  parseCoordinates,
  repositoryPath,
  spellCoordinates,
  type Release,
} from '../../start/model/coordinates.js';
import { ANY_SYSTEM, countJars, type LockedArtifact } from '../../start/model/lock.js';
import { PER_SYSTEM, SYSTEM_CLASSIFIERS } from '../../start/model/property.js';
import { JAR_STORE_FOLDER } from '../../start/steps/project/jar-store.js';
import { downloadSeveral } from '../download/download-several.js';
import { unlessMissing } from '../download/failure.js';
import type { Network } from '../download/network.js';
import { chooseMavenSite } from '../sites/maven/choose-site.js';
import { Store } from '../store/store.js';
import type { Downloaded } from './jar-downloads.js';
import { adviceOnMirror, chooseRelease, type LockRequest } from './make-lock.js';
import { javaNeededByAll, noSuchJar } from './newest-release.js';
import { Resolver } from './resolver.js';

export interface ArtifactRequest extends Pick<
  LockRequest,
  'projectsJava' | 'earlier' | 'isDryRun'
> {
  /** Coordinates. One with no version stands for the newest that suits. */
  wanted: string[];
  /** Each moves to the newest release of its major version. */
  takesUpdates?: boolean;
  /** What to take if the site lacks these coordinates. */
  fallbackFor?: (coordinates: string) => string | undefined;
}

export interface LockedArtifacts {
  artifacts: LockedArtifact[];
  /** What was locked, by what was wanted. */
  taken: Map<string, string>;
}

export async function lockArtifacts(
  request: ArtifactRequest,
  usersNetwork: Network,
): Promise<LockedArtifacts> {
  const { wanted, projectsJava, earlier, isDryRun } = request;
  const what = wanted.join(', ');
  const { site, network, settingsFile } = chooseMavenSite(usersNetwork, what);
  const { reporter } = network;
  return Store.change({ store: JAR_STORE_FOLDER, what }, reporter, async (store) => {
    const resolver = new Resolver(site, network, store, undefined, projectsJava, earlier);
    const releases = new Map<string, Release>();
    for (const one of wanted) releases.set(one, await releaseFor(one, resolver, request));
    const taken = new Map([...releases].map(([one, release]) => [one, spellCoordinates(release)]));
    const items = [
      ...new Map([...releases.values()].map((one) => [spellCoordinates(one), one])).values(),
    ];
    const label = `${countJars(items)} from ${showAddress(site)}`;
    const files = await downloadSeveral({ items, label }, network, (release, own) =>
      filesOf(release, resolver, own),
    );
    const tooNew = files
      .flat()
      .filter((jar) => javaNeededByAll([jar]) > (projectsJava ?? Infinity));
    if (tooNew.length > 0) {
      const names = [...new Set(tooNew.map(({ coordinates }) => coordinates))].join(', ');
      reporter.warn(
        `this project's Java is ${projectsJava}, but these need Java ${javaNeededByAll(tooNew)}: ${names}.`,
      );
    }
    if (settingsFile !== undefined) reporter.say(adviceOnMirror(site));
    const artifacts: LockedArtifact[] = [];
    for (const jar of files.flat()) {
      if (!isDryRun) await resolver.downloads.keep(jar);
      const { coordinates, system, path, size, sha256 } = jar;
      artifacts.push({ coordinates, system, path, size, sha256 });
    }
    return { artifacts, taken };
  });
}

async function releaseFor(
  wanted: string,
  resolver: Resolver,
  { takesUpdates, fallbackFor }: Pick<ArtifactRequest, 'takesUpdates' | 'fallbackFor'>,
): Promise<Release> {
  const jar = parseCoordinates(wanted);
  const { version } = jar;
  // Each system has the same versions, so one of them can stand for all.
  const classifier =
    jar.classifier === PER_SYSTEM ? SYSTEM_CLASSIFIERS['linux-x64'] : jar.classifier;
  const fallback = version && fallbackFor?.(wanted);
  if (fallback && version && !(await resolver.jarOf({ ...jar, version, classifier }))) {
    resolver.network.reporter.say(
      `The site does not have ${wanted}. Trying ${fallback} in its place.`,
    );
    return releaseFor(fallback, resolver, { takesUpdates, fallbackFor });
  }
  const release = await chooseRelease(resolver, { ...jar, classifier, takesUpdate: takesUpdates });
  return { ...release, classifier: jar.classifier };
}

/** A system for which the site has no jar is left out. */
async function filesOf(
  release: Release,
  resolver: Resolver,
  network: Network,
): Promise<(Downloaded & LockedArtifact)[]> {
  const classifiers =
    release.classifier === PER_SYSTEM ? SYSTEM_CLASSIFIERS : { [ANY_SYSTEM]: release.classifier };
  const coordinates = spellCoordinates(release);
  const files: (Downloaded & LockedArtifact)[] = [];
  for (const [system, classifier] of Object.entries(classifiers)) {
    const path = repositoryPath({ ...release, classifier });
    const jar = await unlessMissing(resolver.downloads.get(path, network));
    if (jar !== undefined) files.push({ ...jar, coordinates, system });
  }
  if (files.length > 0) return files;
  throw noSuchJar(resolver, release);
}
