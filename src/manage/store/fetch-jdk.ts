import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import { showAddress } from '../../base/net/address.js';
import type { Context } from '../../start/model/context.js';
import { fitsPin, spellPin, type WantedJdk } from '../../start/model/project.js';
import {
  JDK_STORE_FOLDER,
  JDK_STORE_FORMAT,
  failedFetchName,
  jdkStoreName,
  jdkSystem,
  storedJdksForHost,
  type JdkRecord,
  type JdkSystem,
  type StoredJdk,
} from '../../start/steps/project/jdk-store.js';
import { noSuchJdk } from '../../start/steps/project/project-java.js';
import type { Archive } from '../archive/entry.js';
import { surveyArchive } from '../archive/survey.js';
import { unpackWithLinks } from '../archive/unpack-with-links.js';
import { checkDigest } from '../download/digest.js';
import { downloadArchive } from '../download/download-archive.js';
import { ADOPTIUM, findJdkPackage, type JdkPackage } from '../sites/jdk-site.js';
import { siteIn, type Network } from '../download/network.js';
import { startFetchedJdk } from './start-fetched-jdk.js';
import { findOrAdd } from './store.js';

const JAVA = process.platform === 'win32' ? 'bin/java.exe' : 'bin/java';
const ANOTHER_SITE = 'Name another site in ANTKIT_JDK_SITE.';

/** That JDK in the per-user store, fetched if it is not there. */
export async function fetchJdk(
  context: Context,
  wanted: WantedJdk,
  askedBy: string,
  network: Network,
): Promise<StoredJdk> {
  const { host, paths } = context;
  const system = jdkSystem(host);
  const site = siteIn(network, 'ANTKIT_JDK_SITE', ADOPTIUM);
  const find = (): StoredJdk | undefined =>
    storedJdksForHost(host, paths).find(({ major }) => fitsPin(wanted, major));
  const fetch = async (
    file: string,
    folder: string,
    store: string,
  ): Promise<{ name: string; record: JdkRecord }> => {
    if (site === undefined) throw new UserError('ANTKIT_JDK_SITE is off.', ANOTHER_SITE);
    const { url, digest } = await choosePackage(site, wanted, system, network);
    const archive = await downloadArchive(url, file, network);
    checkDigest(file, archive.label, digest);
    await unpackJdk(archive, folder);
    // Outside the work folder, which Windows would not delete while the log is held open.
    const log = path.join(store, `start-${process.pid}.log`);
    const version = await startFetchedJdk(path.join(folder, JAVA), log);
    if (typeof version === 'string') {
      const remedy = `It may be for another system, or ${path.dirname(folder)} may be mounted noexec.`;
      throw new UserError(`the Java in ${archive.label} does not start here: ${version}`, remedy);
    }
    const { major, text } = version;
    if (!fitsPin(wanted, major))
      throw new UserError(`${archive.label} holds Java ${text}.`, ANOTHER_SITE);
    const record: JdkRecord = {
      format: JDK_STORE_FORMAT,
      major,
      version: text,
      ...system,
      sha256: digest.hex,
    };
    return { name: jdkStoreName(major, system), record };
  };
  try {
    return await findOrAdd(
      { store: JDK_STORE_FOLDER, what: `Java ${wanted.major}`, find, fetch },
      network.reporter,
    );
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw noSuchJdk(context, askedBy, wanted, [
      `Fetching one failed: ${error.problem}`,
      error.remedy,
    ]);
  }
}

/** Where a runtime of that version will do. A failure is remembered, so that each build does not wait for it. */
export async function tryToFetchJdk(
  context: Context,
  wanted: WantedJdk,
  askedBy: string,
  network: Network,
): Promise<void> {
  try {
    await fetchJdk(context, wanted, askedBy, network);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    context.host.cache()?.write(failedFetchName(context.request, wanted), String(Date.now()));
    network.reporter.warn(
      `going on with a Java ${spellPin(wanted)} that has no compiler.\n${error.remedy.split('\n')[0]}\nBuilds try again in a day, and antkit cache warm does at once.`,
    );
  }
}

async function choosePackage(
  site: URL,
  wanted: WantedJdk,
  system: JdkSystem,
  network: Network,
): Promise<JdkPackage> {
  network.reporter.say(`Looking for Temurin ${spellPin(wanted)} at ${showAddress(site)}`);
  // Temurin skips some short-lived versions, and on a Mac has Java 8 only for Intel, which Rosetta runs.
  const majors = wanted.orLater
    ? [wanted.major, nextLongTermRelease(wanted.major)]
    : [wanted.major];
  const emulated =
    system.os === 'mac' && system.architecture !== 'x64'
      ? [{ ...system, architecture: 'x64' }]
      : [];
  for (const major of majors) {
    for (const each of [system, ...emulated]) {
      const found = await findJdkPackage(site, major, each, network);
      if (found !== undefined) return found;
    }
  }
  throw new UserError(
    `${showAddress(site)} has no Temurin ${wanted.major} for ${system.os} on ${system.architecture}.`,
    `Check the version. ${ANOTHER_SITE}`,
  );
}

function nextLongTermRelease(major: number): number {
  return [8, 11, 17].find((release) => release > major) ?? major + 4 - ((major - 17) % 4);
}

/** Only the home is kept, which on macOS lies in Contents/Home. */
async function unpackJdk(archive: Archive, folder: string): Promise<void> {
  const survey = await surveyArchive(archive);
  const [java] = [...survey.files.keys(), ...survey.links.keys()]
    .filter((name) => `/${name}`.endsWith(`/${JAVA}`))
    .sort((left, right) => left.length - right.length);
  if (java === undefined)
    throw new UserError(`${archive.label} holds no JDK: it has no ${JAVA}.`, ANOTHER_SITE);
  await unpackWithLinks(archive, survey, java.slice(0, -JAVA.length), folder);
}
