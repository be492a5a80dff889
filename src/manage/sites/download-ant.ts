import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import { showAddress } from '../../base/net/address.js';
import type { Archive } from '../archive/entry.js';
import { NotAnArchive } from '../archive/open-archive.js';
import { defaultVersions } from './ant-releases.js';
import { archiveAddresses, listedAnts } from './ant-sites.js';
import { WrongDigest, checkDigest, downloadDigest, type Digest } from '../download/digest.js';
import { downloadArchive } from '../download/download-archive.js';
import {
  CHECK_ADDRESS,
  DownloadFailure,
  SeveralFailures,
  mayBeElsewhere,
  refusalIn,
} from '../download/failure.js';
import type { Network } from '../download/network.js';

export interface Download {
  /** Where to save it. */
  file: string;
  /** The digest that the user gave, which takes the place of the published one. */
  digest: Digest | undefined;
  network: Network;
}

/** The archive at `url`, checked against its SHA-512. Mirrors often carry no digests, so `laterSites` are asked too. */
export async function downloadAnt(
  url: URL,
  download: Download,
  laterSites: URL[] = [],
): Promise<Archive> {
  const { file, digest, network } = download;
  const archive = await downloadArchive(url, file, network);
  checkDigest(file, archive.label, digest ?? (await publishedDigest(url, laterSites, network)));
  return archive;
}

/** That version, or else the newest, from the first site that has it. */
export async function downloadAntFromSites(
  sites: URL[],
  version: string | undefined,
  download: Download,
  otherWays: string,
): Promise<Archive> {
  const { digest, network } = download;
  const what = version === undefined ? 'the newest Ant' : `Ant ${version}`;
  const failures: DownloadFailure[] = [];
  // The user's digest may be of the zip. Each file gets one chance: a wrong digest is a warning.
  const mismatches = new Map<string, WrongDigest>();
  for (const [index, site] of sites.entries()) {
    const before = failures.at(-1);
    if (before && mismatches.size === 0)
      network.reporter.say(`Trying the next site: ${before.problem}`);
    network.reporter.say(`Looking for ${what} at ${showAddress(site)}`);
    try {
      const versions = version
        ? [version]
        : defaultVersions((await listedAnts(site, network)).at(-1), !!digest);
      const addresses = versions.flatMap((one) => archiveAddresses(site, one));
      return await firstAnswer(addresses, async (url) => {
        const name = path.posix.basename(url.pathname);
        try {
          if (!mismatches.has(name))
            return await downloadAnt(url, download, sites.slice(index + 1));
        } catch (error) {
          if (!(error instanceof WrongDigest && digest)) throw error;
          mismatches.set(name, error);
        }
        throw new DownloadFailure(url, 'it has another checksum', 'missing');
      });
    } catch (error) {
      if (error instanceof DownloadFailure) failures.push(error);
      else if (!(error instanceof NotAnArchive && mismatches.size > 0)) throw error;
    }
  }
  throw mismatchAmong(mismatches, digest) ?? noSiteHas(what, failures, otherWays);
}

/** Where only one of the two archives was found, the digest may well be the other's. */
function mismatchAmong(
  mismatches: Map<string, WrongDigest>,
  digest: Digest | undefined,
): WrongDigest | undefined {
  const [[name = '', error] = []] = mismatches;
  if (error === undefined || mismatches.size > 1) return error;
  const [found, other] = name.endsWith('.zip') ? ['.zip', '.tar.gz'] : ['.tar.gz', '.zip'];
  const cause = `The format may differ: only the ${found} was found, and a checksum of the ${other} does not match it. Add the ${other} to the site.`;
  return new WrongDigest(
    error.problem,
    [cause, digest?.adviceForOneFormat ?? error.remedy].join('\n'),
  );
}

function noSiteHas(what: string, failures: DownloadFailure[], otherWays: string): UserError {
  const advice = failures
    .filter(
      ({ kind, remedy }) => !['missing', 'refused'].includes(kind) || remedy !== CHECK_ADDRESS,
    )
    .map(({ remedy }) => remedy);
  const isAllRefused =
    failures.length > 0 && failures.every(({ status = 0 }) => [401, 403, 407].includes(status));
  const causes =
    failures.length > 0 ? failures.map(({ problem }) => problem) : ['every site is turned off.'];
  return new SeveralFailures(
    `no site could supply ${what}.`,
    [
      ...causes.map((cause) => `- ${cause}`),
      ...new Set(advice),
      ...(isAllRefused ? [] : [otherWays]),
    ].join('\n'),
    failures,
  );
}

/** Tries each address of one site, until one answers or the site itself turns out to be at fault. */
async function firstAnswer<Result>(
  addresses: URL[],
  fetch: (url: URL) => Promise<Result>,
): Promise<Result> {
  const misses: UserError[] = [];
  for (const url of addresses) {
    try {
      return await fetch(url);
    } catch (error) {
      const isEmptyOrAbsent =
        mayBeElsewhere(error) || (error instanceof DownloadFailure && error.status === 200);
      if (!(isEmptyOrAbsent || error instanceof NotAnArchive)) throw error;
      misses.push(error);
    }
  }
  const [first] = misses as [UserError];
  throw misses.find((miss) => miss instanceof NotAnArchive) ?? misses.find(refusalIn) ?? first;
}

async function publishedDigest(url: URL, laterSites: URL[], network: Network): Promise<Digest> {
  const name = path.posix.basename(url.pathname);
  const version = /\d+(\.\d+)+/.exec(name)?.[0] ?? '';
  const elsewhere = laterSites.map((site) =>
    archiveAddresses(site, version).filter(({ pathname }) => pathname.endsWith(`/${name}`)),
  );
  const failures: DownloadFailure[] = [];
  for (const addresses of [[url], ...elsewhere].filter(({ length }) => length > 0)) {
    try {
      return await firstAnswer(addresses, async (at) => ({
        hex: await downloadDigest(at, network),
        source: `${showAddress(at)}.sha512`,
      }));
    } catch (error) {
      if (!(error instanceof DownloadFailure)) throw error;
      failures.push(error);
    }
  }
  const problems = failures.map(({ problem }) => `- ${problem}`);
  throw new SeveralFailures(
    `there is no SHA-512 to check ${showAddress(url)} against.`,
    [...problems, 'Give the checksum with --sha512 or, for a project, as ant-sha512.'].join('\n'),
    failures,
  );
}
