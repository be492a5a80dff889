import { UserError } from '../../base/errors/user-error.js';
import { realFiles } from '../../base/host/real-files.js';
import { javaNeededBy } from '../../base/jar/class-version.js';
import { showAddress } from '../../base/net/address.js';
import {
  moduleOf,
  spellCoordinates,
  type Coordinates,
  type Release,
} from '../../start/model/coordinates.js';
import { ANOTHER_MAVEN_SITE, listedVersions } from '../sites/maven-site.js';
import type { Downloaded } from './jar-downloads.js';
import { releasesAmong, updatesAmong } from './maven-version.js';
import { NotOnSite, quietly, type Resolver } from './resolver.js';

/** The newest release that the project's Java can load, with all that it needs. */
export async function newestRelease(resolver: Resolver, jar: Coordinates): Promise<Release> {
  const { site, network, projectsJava } = resolver;
  const versions = releasesAmong(await listedVersions(site, jar, network));
  const { found, oldestNeeds } = await newestThatSuits(resolver, jar, versions);
  if (found !== undefined) return found;
  if (oldestNeeds === undefined) throw noSuchJar(resolver, jar);
  throw new UserError(
    `no release of ${moduleOf(jar)} runs on Java ${projectsJava}: the oldest needs Java ${oldestNeeds}.`,
    `Add --java ${oldestNeeds}, or name a version.`,
  );
}

/** For `antkit update`: the same within the jar's major version, or else the release itself. */
export async function updatedRelease(resolver: Resolver, pinned: Release): Promise<Release> {
  const { site, network, projectsJava } = resolver;
  const name = moduleOf(pinned);
  const listed = await listedVersions(site, pinned, network);
  const { sameMajor, laterMajors } = updatesAmong(listed, pinned.version);
  const { found = pinned, oldestNeeds } = await newestThatSuits(resolver, pinned, sameMajor);
  const { say, warn } = network.reporter;
  if (listed.length === 0)
    warn(`the site lists no versions of ${name}, so it stays at ${pinned.version}.`);
  if (oldestNeeds !== undefined)
    say(
      `${name} after ${found.version} needs Java ${oldestNeeds} or later, and this project's Java is ${projectsJava}.`,
    );
  const [version] = laterMajors;
  if (version !== undefined)
    say(
      `${name} has a newer major version, ${version}. To take it, run: antkit pin --jar ${spellCoordinates({ ...pinned, version })}`,
    );
  return found;
}

/** `candidates` have the newest first. `oldestNeeds` is the Java for the oldest of them that does not suit. */
async function newestThatSuits(
  resolver: Resolver,
  jar: Coordinates,
  candidates: string[],
): Promise<{ found?: Release; oldestNeeds?: number }> {
  const java = resolver.projectsJava ?? Infinity;
  const versions = [...candidates];
  let [found, oldestNeeds]: [Release?, number?] = [];
  // The newest most often does. After that the list is halved, as a library only ever raises its Java.
  for (let [low, high] = [0, versions.length]; low < high;) {
    const index: number = oldestNeeds === undefined ? low : (low + high) >> 1;
    const release = { ...jar, version: versions[index] ?? '' };
    const needs = await javaFor(resolver, release, java);
    if (needs === undefined) high -= versions.splice(index, 1).length;
    else if (needs <= java) [found, high] = [release, index];
    else [oldestNeeds, low] = [needs, index + 1];
  }
  return { found, oldestNeeds };
}

export function noSuchJar(
  { site }: Resolver,
  jar: Coordinates,
  versions: string[] = [],
): UserError {
  const newest = releasesAmong(versions).slice(0, 5);
  const error = new NotOnSite(
    `${showAddress(site)} has no ${jar.version ? `${moduleOf(jar)}:${jar.version}` : `release of ${moduleOf(jar)}`}.`,
    newest.length > 0
      ? `Its newest versions are ${newest.join(', ')}. Name one, or leave the version out.`
      : `Check the group and the artifact, or ${ANOTHER_MAVEN_SITE}. It may also want a login.`,
  );
  return Object.assign(error, { module: moduleOf(jar) });
}

export function javaNeededByAll(jars: Downloaded[]): number {
  return Math.max(0, ...jars.map(({ file }) => javaNeededBy(realFiles, file) ?? 0));
}

/** Undefined if the site lacks it. Its own jar is looked at first, which most often spares resolving it. */
async function javaFor(
  resolver: Resolver,
  release: Release,
  java: number,
): Promise<number | undefined> {
  if (!(await resolver.has(release))) return undefined;
  const own = await resolver.jarOf(release);
  const needs = javaNeededByAll(own ? [own] : []);
  if (needs > java || resolver.java === undefined) return needs;
  try {
    return javaNeededByAll((await resolver.resolve([release], quietly(resolver.network))).jars);
  } catch (error) {
    if (error instanceof NotOnSite) return undefined;
    throw error;
  }
}
