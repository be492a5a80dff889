import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import type { Context } from '../../start/model/context.js';
import { fitsPin, spellPin, type WantedJdk } from '../../start/model/project.js';
import { INSTALL_ROSETTA, isAppleSilicon, lacksRosetta } from '../../start/steps/java/macos.js';
import {
  JDK_STORE_FOLDER,
  JDK_STORE_FORMAT,
  failedFetchName,
  jdkStoreName,
  jdkSystem,
  storedJdksForHost,
  type JdkRecord,
  type StoredJdk,
} from '../../start/steps/project/jdk-store.js';
import { usableLock } from '../../start/steps/project/lock-file.js';
import { lockBeside } from '../../start/steps/project/project-jars.js';
import { noSuchJdk } from '../../start/steps/project/project-java.js';
import type { Archive } from '../archive/entry.js';
import { surveyArchive } from '../archive/survey.js';
import { unpackWithLinks } from '../archive/unpack-with-links.js';
import { downloadJdk } from '../sites/download-jdk.js';
import { ANOTHER_JDK_SITE } from '../sites/jdk-site.js';
import type { Network } from '../download/network.js';
import { startFetchedJdk } from './start-fetched-jdk.js';
import { findOrAdd } from './store.js';

const JAVA = process.platform === 'win32' ? 'bin/java.exe' : 'bin/java';

/** That JDK in the per-user store, fetched if it is not there. */
export async function fetchJdk(
  context: Context,
  wanted: WantedJdk,
  askedBy: string,
  network: Network,
): Promise<StoredJdk> {
  const { host, paths } = context;
  const system = jdkSystem(host);
  const lockFile = lockBeside(context, askedBy);
  // A damaged one has no digest to hold the site to, and pin may be about to mend it.
  const lock = usableLock(host.files, lockFile);
  const find = (): StoredJdk | undefined =>
    storedJdksForHost(host, paths).find(({ major }) => fitsPin(wanted, major));
  const fetch = async (
    file: string,
    folder: string,
    store: string,
  ): Promise<{ name: string; record: JdkRecord }> => {
    const locked = lock?.jdks.find(
      (jdk) =>
        fitsPin(wanted, jdk.major) &&
        jdk.os === system.os &&
        jdk.architecture === system.architecture,
    );
    const { archive, digest } = await downloadJdk(
      { wanted, system, locked, lockFile, beforeIntel: () => requireRosetta(context, wanted) },
      file,
      network,
    );
    await unpackJdk(archive, folder);
    // Outside the work folder, which Windows would not delete while the log is held open.
    const log = path.join(store, `start-${process.pid}.log`);
    const version = await startFetchedJdk(path.join(folder, JAVA), log);
    if (typeof version === 'string') {
      const remedy = isAppleSilicon(context)
        ? `If it is Intel's, it needs Rosetta: ${INSTALL_ROSETTA}`
        : `It may be for another system, or ${path.dirname(folder)} may be mounted noexec.`;
      throw new UserError(`the Java in ${archive.label} does not start here: ${version}`, remedy);
    }
    const { major, text } = version;
    if (!fitsPin(wanted, major))
      throw new UserError(`${archive.label} holds Java ${text}.`, ANOTHER_JDK_SITE);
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

function requireRosetta(context: Context, wanted: WantedJdk): void {
  if (!lacksRosetta(context)) return;
  throw new UserError(
    `the site has Java ${spellPin(wanted)} only for Intel's processors, and this Mac has no Rosetta.`,
    `Install Rosetta with: ${INSTALL_ROSETTA}`,
  );
}

/** Only the home is kept, which on macOS lies in Contents/Home. */
async function unpackJdk(archive: Archive, folder: string): Promise<void> {
  const survey = await surveyArchive(archive);
  const [java] = [...survey.files.keys(), ...survey.links.keys()]
    .filter((name) => `/${name}`.endsWith(`/${JAVA}`))
    .sort((left, right) => left.length - right.length);
  if (java === undefined)
    throw new UserError(`${archive.label} holds no JDK: it has no ${JAVA}.`, ANOTHER_JDK_SITE);
  await unpackWithLinks(archive, survey, java.slice(0, -JAVA.length), folder);
}
