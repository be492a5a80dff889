import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Archive } from '../archive/entry.js';
import { openFolder } from '../archive/folder-entries.js';
import { openArchive } from '../archive/open-archive.js';
import { antSites } from '../sites/ant-sites.js';
import { checkDigest, readDigestFile, type Digest } from '../download/digest.js';
import { downloadAnt, downloadAntFromSites } from '../sites/download-ant.js';
import { parseSite, type Network } from '../download/network.js';
import { showAddress } from '../../base/net/address.js';
import { UserError, WRONG_USAGE } from '../../base/errors/user-error.js';
import { attempt, realFiles } from '../../base/host/real-files.js';
import type { Transaction } from '../staging/transaction.js';
import { holdsAnt } from '../../base/jar/holds-ant.js';
import type { AntSource } from './ant-source.js';
import { noAntIn, unpackDistribution, type Distribution } from '../archive/ant-distribution.js';
import type { Reporter } from '../user/reporter.js';

const OTHER_WAYS =
  'Check --ant-version, name another site with --mirror, or install --from a local archive.';

/** Fetches, checks and unpacks the wanted Ant in the staging folder. */
export async function obtainAnt(
  source: AntSource,
  change: Transaction,
  network: Network,
): Promise<Distribution> {
  const archive = await findArchive(source, change, network);
  const distribution = await unpackDistribution(archive, change.scratch());
  const { version } = distribution;
  if (source.antVersion && version !== source.antVersion) {
    throw new UserError(
      `${archive.label} holds Ant ${version ?? 'of no known version'}, not ${source.antVersion}.`,
      source.from === undefined
        ? 'Use another site, or ask its administrator to fix it.'
        : 'Leave out --ant-version, or give --from the archive of that version.',
    );
  }
  return distribution;
}

async function findArchive(
  { from, antVersion, mirror, sha512 }: AntSource,
  change: Transaction,
  network: Network,
): Promise<Archive> {
  const digest = sha512 === undefined ? undefined : { hex: sha512, source: '--sha512' };
  const download = { file: change.scratch(), digest, network };
  if (from === undefined) {
    return downloadAntFromSites(antSites(network, mirror), antVersion, download, OTHER_WAYS);
  }
  const asFile = /^file:/i.test(from) ? attempt(() => fileURLToPath(from)) : undefined;
  // With its scheme left out, an address with a login would be printed as a missing file.
  const hasLogin = /^[^\\/]{2,}:.*@/s.test(from) && !fs.existsSync(from);
  if (asFile === undefined && (hasLogin || /^\w{2,}:\/\//.test(from))) {
    const url = parseSite(from, '--from');
    network.reporter.say(`Looking for Ant at ${showAddress(url)}`);
    return downloadAnt(url, download);
  }
  const local = path.resolve(asFile ?? from);
  return fs.statSync(local).isDirectory()
    ? localFolder(local, digest, change.home)
    : localArchive(local, digest ?? digestBeside(local), network.reporter);
}

function localFolder(folder: string, digest: Digest | undefined, home: string): Archive {
  if (digest) {
    const remedy = 'Leave it out, or give --from an archive.';
    throw new UserError(`--sha512 cannot check a folder: ${folder}`, remedy, WRONG_USAGE);
  }
  if (!holdsAnt(realFiles, folder)) throw noAntIn(folder);
  if (fs.realpathSync(home).startsWith(fs.realpathSync(folder) + path.sep)) {
    throw new UserError(`${home} lies inside ${folder}.`, 'Install into a folder outside it.');
  }
  return openFolder(folder);
}

function localArchive(file: string, digest: Digest | undefined, reporter: Reporter): Archive {
  fs.accessSync(file, fs.constants.R_OK);
  if (!fs.statSync(file).isFile()) {
    throw new UserError(`${file} is not a plain file.`, 'Save the archive to a file first.');
  }
  const archive = openArchive(file, file);
  if (digest) checkDigest(file, file, digest);
  else reporter.say(`Not checking ${file}: there is no --sha512, and no .sha512 file beside it.`);
  return archive;
}

function digestBeside(archive: string): Digest | undefined {
  const source = `${archive}.sha512`;
  if (!fs.existsSync(source)) return undefined;
  const hex = readDigestFile(source, path.basename(archive));
  if (hex !== undefined) return { hex, source };
  throw new UserError(
    `${source} holds no SHA-512 for ${path.basename(archive)}.`,
    'Download it again, or give --sha512.',
  );
}
