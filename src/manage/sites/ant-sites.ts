import { compareVersions } from '../../base/jar/ant-version.js';
import {
  ANT_ARCHIVE_VARIABLE,
  DEFAULT_ANT_ARCHIVE,
  DEFAULT_SITES,
  SITE_VARIABLES,
} from '../../start/model/sites.js';
import { listFolder } from '../download/download-text.js';
import type { DownloadFailure } from '../download/failure.js';
import { inside, parseSite, siteIn, type Network } from '../download/network.js';

// A site may be named by its root, by Ant's folder, or by the folder that holds the archives.
export const ANT_SITE_FOLDERS = ['ant/binaries/', '', 'binaries/', 'dist/ant/binaries/'];
const EXTENSIONS = ['.tar.gz', '.zip'];
const ARCHIVE_NAME = /^apache-ant-(\d+\.\d+\.\d+)-bin\.(?:tar\.gz|zip)$/;

/** In the order to try them. */
export function antSites(network: Network, mirror?: string): URL[] {
  const projectsSite = network.projectsSites?.['ant-site'];
  const sites = [
    siteIn(network, SITE_VARIABLES['ant-site'], projectsSite ?? DEFAULT_SITES['ant-site']),
    // A team that names its own site does not expect a build to ask Apache.
    siteIn(network, ANT_ARCHIVE_VARIABLE, projectsSite ? 'off' : DEFAULT_ANT_ARCHIVE),
  ].filter((site) => site !== undefined);
  return mirror === undefined ? sites : [parseSite(mirror, '--mirror'), ...sites];
}

/** Where the site may keep this version. */
export function archiveAddresses(site: URL, version: string): URL[] {
  if (isArchive(site)) return [site];
  return ANT_SITE_FOLDERS.flatMap((folder) =>
    EXTENSIONS.map((extension) => inside(site, `${folder}apache-ant-${version}-bin${extension}`)),
  );
}

/** The releases in the site's index, the oldest first. None if it shows no index. */
export async function listedAnts(site: URL, network: Network): Promise<string[]> {
  const refusals: DownloadFailure[] = [];
  for (const folder of isArchive(site) ? [] : ANT_SITE_FOLDERS) {
    const names = await listFolder(inside(site, folder), network, (one) => refusals.push(one));
    const versions = names.flatMap((name) => ARCHIVE_NAME.exec(name)?.[1] ?? []);
    if (versions.length > 0) return [...new Set(versions)].sort(compareVersions);
  }
  if (refusals[0])
    network.reporter.say(`The site shows no list of releases: ${refusals[0].problem}`);
  return [];
}

export function isArchive(site: URL): boolean {
  return EXTENSIONS.some((extension) => site.pathname.endsWith(extension));
}
