import { compareVersions } from '../../base/jar/ant-version.js';
import { listFolder } from '../download/download-text.js';
import { inside, parseSite, siteIn, type Network } from '../download/network.js';

const FALLBACKS = {
  ANTKIT_ANT_DOWNLOAD_SITE: 'https://dlcdn.apache.org/',
  ANTKIT_ANT_ARCHIVE_SITE: 'https://archive.apache.org/dist/',
};
// A site may be named by its root, by Ant's folder, or by the folder that holds the archives.
const FOLDERS = ['ant/binaries/', '', 'binaries/', 'dist/ant/binaries/'];
const EXTENSIONS = ['.tar.gz', '.zip'];
const ARCHIVE_NAME = /^apache-ant-(\d+\.\d+\.\d+)-bin\.(?:tar\.gz|zip)$/;

/** In the order to try them. */
export function antSites(network: Network, mirror?: string): URL[] {
  const sites = Object.entries(FALLBACKS).flatMap(
    ([variable, usual]) => siteIn(network, variable, usual) ?? [],
  );
  return mirror === undefined ? sites : [parseSite(mirror, '--mirror'), ...sites];
}

/** Where the site may keep this version. */
export function archiveAddresses(site: URL, version: string): URL[] {
  if (isArchive(site)) return [site];
  return FOLDERS.flatMap((folder) =>
    EXTENSIONS.map((extension) => inside(site, `${folder}apache-ant-${version}-bin${extension}`)),
  );
}

/** The newest release in the site's index, if it shows one. */
export async function newestListed(site: URL, network: Network): Promise<string | undefined> {
  for (const folder of isArchive(site) ? [] : FOLDERS) {
    const names = await listFolder(inside(site, folder), network);
    const versions = names.flatMap((name) => ARCHIVE_NAME.exec(name)?.[1] ?? []);
    if (versions.length > 0) return versions.sort(compareVersions).at(-1);
  }
  return undefined;
}

function isArchive(site: URL): boolean {
  return EXTENSIONS.some((extension) => site.pathname.endsWith(extension));
}
