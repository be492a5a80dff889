import { compareVersions } from '../../../base/jar/ant-version.js';
import { showAddress } from '../../../base/net/address.js';
import type { Given } from '../../../start/model/decisions.js';
import type { Project } from '../../../start/model/project.js';
import { oldestJavaFor } from '../../../start/steps/java/ant-needs.js';
import { isOnSite } from '../../download/download-file.js';
import { DownloadFailure, refusalIn } from '../../download/failure.js';
import type { Network } from '../../download/network.js';
import { LAST_OF_EARLIER_LINES, RECENT_ANT } from '../../sites/ant-releases.js';
import { antSites, archiveAddresses, isArchive, listedAnts } from '../../sites/ant-sites.js';

/** A site with no index is asked for this many releases after the newest that antkit knows. */
const UNKNOWN_RELEASES = 3;

/**
 * The newest Ant of the pinned one's line, such as 1.10, if it is newer. Every Ant starts with "1.", and
 * a new line is Ant's major version: each has dropped Javas and changed tasks.
 */
export async function newerAnt(
  given: Given,
  project: Project,
  network: Network,
): Promise<string | undefined> {
  const { ant: pinned } = project;
  const { reporter } = network;
  if (pinned === undefined) return undefined;
  const sites = antSites(network).filter((site) => !isArchive(site));
  if (sites.length === 0) {
    reporter.warn(
      'Ant was not checked for updates: each of its sites is off, or is a single archive.',
    );
    return undefined;
  }
  const later = (await releasesAt(sites, pinned, network)).filter(
    (version) => compareVersions(version, pinned) > 0,
  );
  const newest = later.at(-1);
  if (newest !== undefined && lineOf(newest) !== lineOf(pinned)) {
    const java = project.java ?? given.java?.version?.major ?? Infinity;
    const needs = oldestJavaFor(newest);
    const caveat = needs > java ? `, which needs Java ${needs}` : '';
    reporter.say(
      `Ant has a newer major version, ${newest}${caveat}. To take it, run: antkit pin --ant ${newest}`,
    );
  }
  return later.findLast((version) => lineOf(version) === lineOf(pinned));
}

/** The oldest first. Apache's main site lacks the earlier lines, so a later site may have to say. */
async function releasesAt(sites: URL[], pinned: string, network: Network): Promise<string[]> {
  const found: string[] = [];
  for (const [index, site] of sites.entries()) {
    network.reporter.say(`Looking for a newer Ant at ${showAddress(site)}`);
    try {
      const listed = await listedAnts(site, network);
      found.push(...(listed.length > 0 ? listed : await newestByAsking(site, pinned, network)));
    } catch (error) {
      const hasNextSite = index < sites.length - 1;
      if (!(error instanceof DownloadFailure && hasNextSite) || refusalIn(error)) throw error;
      network.reporter.say(`Trying the next site: ${error.problem}`);
    }
    if (found.some((version) => lineOf(version) === lineOf(pinned))) break;
  }
  return found.sort(compareVersions);
}

async function newestByAsking(site: URL, pinned: string, network: Network): Promise<string[]> {
  const line = lineOf(pinned);
  const last = LAST_OF_EARLIER_LINES.find((version) => lineOf(version) === line);
  const known = Math.max(patchOf(pinned), line === lineOf(RECENT_ANT) ? patchOf(RECENT_ANT) : 0);
  const highest = last ? patchOf(last) : known + UNKNOWN_RELEASES;
  for (let patch = highest; patch >= patchOf(pinned); patch--) {
    for (const url of archiveAddresses(site, `${line}.${patch}`))
      if (await isOnSite(url, network)) return [`${line}.${patch}`];
  }
  return [];
}

function lineOf(version: string): string {
  return version.split('.').slice(0, 2).join('.');
}

function patchOf(version: string): number {
  return Number(version.split('.')[2] ?? 0);
}
