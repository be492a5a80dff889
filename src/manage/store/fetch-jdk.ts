import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import type { Context } from '../../start/model/context.js';
import { fitsPin, spellPin, type WantedJdk } from '../../start/model/project.js';
import { suppliedBy } from '../../start/model/sites.js';
import {
  INSTALL_ROSETTA,
  NATIVE_JAVA_8,
  isAppleSilicon,
  lacksRosetta,
} from '../../start/steps/java/macos.js';
import {
  fetchedJdksFor,
  lockedJdkFor,
  type InProject,
} from '../../start/steps/project/fetched-jdks.js';
import {
  JDK_STORE_FOLDER,
  JDK_STORE_FORMAT,
  failedFetchName,
  jdkStoreName,
  jdkSystem,
  type JdkRecord,
  type StoredJdk,
} from '../../start/steps/project/jdk-store.js';
import { lockBeside } from '../../start/steps/project/locked-jars.js';
import { noSuchJdk } from '../../start/steps/project/project-java.js';
import { wantedJava } from '../../start/steps/project/wanted-java.js';
import type { Archive } from '../archive/entry.js';
import { surveyArchive } from '../archive/survey.js';
import { unpackWithLinks } from '../archive/unpack-with-links.js';
import { downloadJdk } from '../sites/download-jdk.js';
import { ANOTHER_JDK_SITE } from '../sites/jdk-site.js';
import { networkFor } from '../download/network.js';
import type { Reporter } from '../user/reporter.js';
import { startFetchedJdk } from './start-fetched-jdk.js';
import { findOrAdd } from './store.js';

const JAVA = process.platform === 'win32' ? 'bin/java.exe' : 'bin/java';

/** That JDK in the per-user store, fetched if it is not there. */
export async function fetchJdk(
  context: InProject,
  wanted: WantedJdk,
  reporter: Reporter,
): Promise<StoredJdk> {
  const { request, host, project } = context;
  const network = networkFor(request, reporter, project);
  const system = jdkSystem(host);
  const lockFile = lockBeside(context, project?.file ?? '');
  const find = (): StoredJdk | undefined => fetchedJdksFor(context, wanted)[0];
  const fetch = async (
    file: string,
    folder: string,
    store: string,
  ): Promise<{ name: string; record: JdkRecord }> => {
    const locked = lockedJdkFor(context, wanted);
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
      ...suppliedBy(network.projectsSites?.['jdk-site']),
    };
    return { name: jdkStoreName(major, system, digest.hex), record };
  };
  try {
    return await findOrAdd(
      { store: JDK_STORE_FOLDER, what: `Java ${wanted.major}`, find, fetch },
      reporter,
    );
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const askedBy = wantedJava(context)?.askedBy ?? project?.file ?? 'antkit';
    throw noSuchJdk(context, askedBy, wanted, [
      `Fetching one failed: ${error.problem}`,
      error.remedy,
    ]);
  }
}

/** Where a runtime of that version will do. A failure is remembered, so that each build does not wait for it. */
export async function tryToFetchJdk(
  context: InProject,
  wanted: WantedJdk,
  reporter: Reporter,
): Promise<void> {
  try {
    await fetchJdk(context, wanted, reporter);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    context.host.cache()?.write(failedFetchName(context, wanted), String(Date.now()));
    reporter.warn(
      `going on with a Java ${spellPin(wanted)} that has no compiler.\n${error.remedy.split('\n')[0]}\nBuilds try again in a day. To try again now, run: antkit cache warm`,
    );
  }
}

function requireRosetta(context: Context, wanted: WantedJdk): void {
  if (!lacksRosetta(context)) return;
  throw new UserError(
    `the site has Java ${spellPin(wanted)} only for Intel's processors, and this Mac has no Rosetta.`,
    `Install Rosetta with: ${INSTALL_ROSETTA}\n${NATIVE_JAVA_8}`,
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
