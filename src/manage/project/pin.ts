import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import { attempt } from '../../base/host/real-files.js';
import { realHost } from '../../base/host/real-host.js';
import { decodeText } from '../../base/text/decode.js';
import { spellWord } from '../../base/words/settings-file.js';
import type { Given } from '../../start/model/decisions.js';
import type { LockedJdk } from '../../start/model/lock.js';
import { denies } from '../../start/model/policy.js';
import { PROJECT_FILE, formatFor, type Project } from '../../start/model/project.js';
import type { Request } from '../../start/model/request.js';
import { takeSteps, type Outcome } from '../../start/planner.js';
import { readProjectBytes } from '../../start/steps/project/find-project.js';
import { usableLock } from '../../start/steps/project/lock-file.js';
import { parseProject } from '../../start/steps/project/parse-project.js';
import { lockBeside } from '../../start/steps/project/locked-jars.js';
import { WrongDigest } from '../download/digest.js';
import { refusalIn, stopIfRefused } from '../download/failure.js';
import { networkFor, type Network } from '../download/network.js';
import { buildWarnings } from '../needs/warnings.js';
import type { Reporter } from '../user/reporter.js';
import { usersRequest, type UsersRequest } from '../user/users-request.js';
import { carryDown } from './carry-down.js';
import { needsCopyLibs } from '../needs/model/copy-libs.js';
import { fetchAnt } from '../store/fetch-ant.js';
import { describeChanges } from './pin-changes.js';
import { editJarLines, lockJars, type JarPins } from './pin-jars.js';
import { fittingJdks, jdksToLock, updateWrapper } from './pin-for-wrapper.js';
import { editPropertyLines, lockSingleJars, type PropertyPins } from './pin-properties.js';
import { pinWarnings } from './pin-warnings.js';
import { ProjectText, spellValue } from './project-text.js';
import { hasWrapper } from './wrapper/write-wrapper.js';
import { writePins, type PinFiles } from './write-pins.js';

export interface Pins extends JarPins, PropertyPins {
  file?: string;
  ant?: string;
  java?: string;
  lib?: string[];
  dropLib?: string[];
  /** A wrapper is about to be written. */
  forWrapper?: boolean;
  /** Each is added on a line of its own. */
  jvmOptions?: string[];
  antArguments?: string[];
  /** These take the place of the locked JDKs. */
  jdks?: LockedJdk[];
  /** The pins are only to be shown, so no Ant is fetched and no jar is kept. */
  isDryRun?: boolean;
}

/** Pins that are resolved and fetched, and not written yet. */
export interface PreparedPins {
  files: PinFiles;
  project: Project;
  request: Request;
  /** Old and new, for each pin that differs from what the files have now. */
  changes: string[];
  /** A wrapper from before these pins would not honour them. */
  outdatesWrapper: boolean;
  /** What the file has taken over from the one that it hides. */
  carried?: { from: string; keys: string[] };
}

const NEW_FILE = '# The tools that build this project. ant reads this where antkit is installed.\n';

/** Writes antkit.conf and antkit.lock, or neither. What `asInUse` names is pinned to what `ant` would use here, unless a file above pins it or `keepsPins`. */
export async function pin(
  given: Pins,
  asInUse: ('ant' | 'java')[],
  reporter: Reporter,
  keepsPins = false,
): Promise<PreparedPins> {
  const asked = await usersRequest(
    given.file ? ['-f', path.dirname(path.resolve(given.file))] : [],
  );
  const pins = await preparePins(given, asInUse, asked, reporter, keepsPins);
  commitPins(pins, reporter);
  const { decided } = takeSteps(asked.request, realHost(), 'go on');
  for (const warning of buildWarnings(decided)) reporter.warn(warning);
  return pins;
}

/** All of `pin` that changes no file of the project. `asked` is the request of a build there. */
export async function preparePins(
  given: Pins,
  asInUse: ('ant' | 'java')[],
  asked: UsersRequest,
  reporter: Reporter,
  keepsPins = false,
): Promise<PreparedPins> {
  const file = path.resolve(given.file ?? PROJECT_FILE);
  const host = realHost();
  const isNew = !fs.existsSync(file);
  const before = isNew ? undefined : readProjectBytes({ host }, file);
  const text = new ProjectText(decodeText(before ?? Buffer.from(NEW_FILE)));
  const outcome = takeSteps(asked.request, host, 'go on');
  const context = outcome.decided;

  if (text.get('format') === undefined) text.set('format', '1');
  const carried = carryDown(context, file, text, isNew);
  const toFind = asInUse.filter(
    (key) => !carried?.keys.includes(key) && !text.get(key)?.endsWith('+'),
  );
  const kept = keepsPins ? text.get('ant') : undefined;
  const { ant, java } = kept
    ? { ant: kept, java: undefined }
    : { ...given, ...(toFind.length > 0 && inUse(asked, outcome, toFind)) };
  const earlierDigest = text.get('ant-sha512');
  if (ant !== undefined && ant !== text.get('ant')) {
    text.set('ant', ant);
    text.set('ant-sha512', '');
  }
  if (java !== undefined) text.set('java', java);
  const { lib = [], dropLib = [] } = given;
  text.replace('lib', (value) => [...dropLib, ...lib].includes(value), lib.map(spellValue));
  text.replace('jvm-options', () => false, (given.jvmOptions ?? []).map(spellWord));
  text.replace('ant-arguments', () => false, (given.antArguments ?? []).map(spellWord));
  const addedJars = editJarLines(text, file, given);
  const addedProperties = editPropertyLines(text, file, given);

  // Checked before anything is fetched or written.
  const checked = { ...parseProject(file, text.bytes()), file };
  const network = networkIn(context, checked, reporter);
  if (ant !== undefined && !given.isDryRun) {
    const digest = await digestFor(checked, ant, given.ant !== undefined, network);
    if (digest !== undefined) text.set('ant-sha512', digest);
    if (digest && earlierDigest && digest !== earlierDigest.toLowerCase())
      reporter.say(`ant-sha512 has changed: it is now that of Ant ${ant}.`);
  }
  const lockFile = lockBeside(context, file);
  const source = carried?.keys.some((key) => key === 'jar' || key === 'property')
    ? lockBeside(context, carried.from)
    : lockFile;
  const jars = await lockJars(
    context,
    { file, text, source, isDryRun: given.isDryRun },
    addedJars,
    network,
  );
  const artifacts = await lockSingleJars(
    context,
    { file, text, source },
    addedProperties,
    given,
    network,
  );
  const project = { ...parseProject(file, text.bytes()), file };
  text.set('format', String(formatFor(project)));
  const earlier = usableLock(host.files, lockFile);
  const earlierJdks = fittingJdks(project, earlier?.jdks);
  const locksJdks = (given.forWrapper ?? hasWrapper(path.dirname(file))) || !!earlier?.jdks.length;
  const hasLock =
    given.forWrapper || jars.files.length + artifacts.length > 0 || fs.existsSync(lockFile);
  const needsJdks = locksJdks && (java !== undefined || (hasLock && earlierJdks.length === 0));
  const jdks =
    given.jdks ?? (needsJdks ? await jdksToLock(project, earlierJdks, network) : earlierJdks);
  const lock = { ...jars, jdks, artifacts };
  const settingsBefore = before && attempt(() => parseProject(file, before));
  return {
    files: {
      file,
      before,
      after: text.bytes(),
      lockFile,
      lock,
      needsCopyLibs: needsCopyLibs(project),
    },
    project,
    request: asked.request,
    changes: describeChanges(
      { settings: settingsBefore, lock: earlier },
      { settings: project, lock },
    ),
    outdatesWrapper:
      !given.forWrapper && (java !== undefined || jdks.length > 0 || formatFor(project) > 1),
    carried,
  };
}

/** With the project's own sites, unless a policy denies a project's settings. */
export function networkIn(
  { request, policy }: Given,
  project: Project,
  reporter: Reporter,
): Network {
  return networkFor(request, reporter, denies(policy, 'project') ? undefined : project);
}

/** Writes the files, and warns of what is wrong with the pins themselves. */
export function commitPins(pins: PreparedPins, reporter: Reporter): Project {
  const { files, project, request, carried } = pins;
  writePins(files);
  if (pins.outdatesWrapper) updateWrapper(project, reporter);
  if (carried)
    reporter.say(
      `This file hides ${carried.from}, so it has taken over its ${carried.keys.join(', ')}.`,
    );
  for (const warning of pinWarnings(request, project)) reporter.warn(warning);
  return project;
}

function inUse(
  { launcherFailure }: UsersRequest,
  { decided, failures }: Outcome,
  keys: string[],
): Pins {
  if (launcherFailure !== undefined) throw new UserError('ant does not start:', launcherFailure);
  // A lock that is stale is about to be written anew.
  const failure = failures.find(({ step }) => step !== 'project-jars');
  if (failure !== undefined) throw failure.error;
  const found = {
    ant: decided.antToFetch?.version ?? decided.antVersion?.(),
    java: decided.java?.version?.major.toString(),
  };
  const pins = Object.entries(found).filter(([key]) => keys.includes(key));
  const [unknown] = pins.find(([, version]) => version === undefined) ?? [];
  if (unknown === undefined) return Object.fromEntries(pins);
  throw new UserError(
    `the version of the ${unknown === 'java' ? 'Java' : 'Ant'} in use is not known.`,
    'Name it: antkit pin --ant VERSION --java MAJOR',
  );
}

/** The file's digest is kept only if that Ant has it. Undefined if no site is in reach, and none is needed. */
async function digestFor(
  { file, antSha512 }: Project,
  version: string,
  isNamed: boolean,
  network: Network,
): Promise<string | undefined> {
  try {
    return (await fetchAnt({ version, sha512: antSha512 }, file, network)).sha512;
  } catch (error) {
    if (error instanceof WrongDigest && isNamed && antSha512)
      return (await fetchAnt({ version }, file, network)).sha512;
    if (!(error instanceof UserError) || (antSha512 ? error instanceof WrongDigest : isNamed))
      throw error;
    // With a digest in the file, going on changes no pin.
    if (!antSha512)
      stopIfRefused(
        error,
        'To pin the Ant in use with no checksum, set ANTKIT_ANT_DOWNLOAD_SITE and ANTKIT_ANT_ARCHIVE_SITE to off.',
      );
    const refusal = refusalIn(error);
    const cause = refusal ? refusal.problem : error.problem;
    const state = antSha512 ? 'a checksum that could not be checked' : 'no checksum';
    network.reporter.warn(
      `pinning Ant ${version} with ${state}: ${cause}\nRun antkit pin again when a site can be reached.`,
    );
    return undefined;
  }
}
