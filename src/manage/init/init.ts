import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import type { Host } from '../../base/host/host.js';
import { attempt } from '../../base/host/real-files.js';
import { realHost } from '../../base/host/real-host.js';
import type { Project } from '../../start/model/project.js';
import { takeSteps } from '../../start/planner.js';
import { networkFor } from '../download/network.js';
import { examineBuild, type ExaminedBuild } from '../needs/examine-build.js';
import { addWrapperTo } from '../project/add-wrapper.js';
import { pin } from '../project/pin.js';
import { refuseOthersFiles } from '../project/wrapper/write-wrapper.js';
import type { Reporter } from '../reporter.js';
import { fetchAnt } from '../store/fetch-ant.js';
import { usersRequest } from '../users-request.js';
import { choosePins, type Choices } from './choose.js';
import { projectFileFor, projectFolder } from './find-build.js';

export interface Proposal extends Choices {
  build: ExaminedBuild;
  /** The antkit.conf to write. */
  file: string;
  /** Whether `ant` could start here as things are. */
  canStart: boolean;
}

/** Reads the build and chooses its tools. It changes nothing but the current folder. */
export async function proposePins(): Promise<Proposal> {
  const folder = projectFolder();
  if (folder !== undefined) process.chdir(folder);
  const { request, launcherFailure } = await usersRequest([]);
  const { decided, failures } = takeSteps(request, readOnly(realHost()), 'go on');
  // A missing Ant or Java is what init is for. A conf that cannot be read must not be written over.
  const fatal = failures.find(({ step }) => /^(project|ANT_ARGS|ANT_OPTS|options)$/.test(step));
  if (fatal !== undefined) throw fatal.error;

  const build = examineBuild(decided);
  const { buildFile, isBuild, isWhole, unknowns } = build.survey;
  if (decided.host.files.stat(buildFile) === undefined) {
    throw new UserError(
      `there is no ${path.basename(buildFile)} in ${path.dirname(buildFile)}${folder ? '' : ' or above it'}.`,
      'Run antkit init in the folder of an Ant build. For a build file of another name, set ANT_ARGS to "-f NAME".',
    );
  }
  if (!isBuild && (isWhole || unknowns.length === 0))
    throw new UserError(
      `${buildFile} cannot be read, or has no <project>.`,
      'Mend it, and run antkit init again.',
    );
  const canStart = launcherFailure === undefined && failures.length === 0;
  return {
    ...choosePins(build),
    build,
    file: projectFileFor(buildFile, decided.project),
    canStart,
  };
}

/** Pins what is proposed, and writes the wrapper. */
export async function carryOut(proposal: Proposal, reporter: Reporter): Promise<Project> {
  const { file, java, jars, build, canStart } = proposal;
  const { project: before, antToFetch, antVersion } = build.given;
  const ant = await obtainableAnt(proposal, reporter);
  const lacksDigest = !proposal.ant.isKept || before?.antSha512 === undefined;
  // The Ant in use is pinned even with no site in reach.
  const isInUse = canStart && ant === (antToFetch?.version ?? antVersion?.());
  const added = jars.filter(({ isKept }) => !isKept).map(({ value }) => value);
  const isOurs = attempt(() => refuseOthersFiles(path.dirname(file)) ?? true) ?? false;
  const project = await pin(
    {
      ...{ file, jar: added, mayChangeVersions: true, forWrapper: isOurs },
      ...(lacksDigest && !isInUse && { ant }),
      ...(!java.isKept && { java: java.value }),
    },
    lacksDigest && isInUse ? ['ant'] : [],
    { ...reporter, warn: (text) => void (proposal.warnings.includes(text) || reporter.warn(text)) },
  );
  for (const line of added.filter((one) => !project.jars.includes(one))) {
    const instead = project.jars.find((one) =>
      one.startsWith(line.replace(/^([^:]*:[^:]*:).*/, '$1')),
    );
    reporter.say(`The site does not have ${line}, so ${instead} is pinned in its place.`);
  }
  reporter.say(`Wrote ${file}.`);

  if (isOurs) addWrapperTo(project, reporter);
  else
    reporter.warn(
      "another tool's antw is there, and is left alone. To replace it, run: antkit wrapper --force",
    );
  return project;
}

async function obtainableAnt({ ant, file, build }: Proposal, reporter: Reporter): Promise<string> {
  if (ant.otherwise === undefined) return ant.value;
  try {
    await fetchAnt({ version: ant.value }, file, networkFor(build.given.request, reporter));
    return ant.value;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    reporter.warn(`keeping Ant ${ant.otherwise}: ${error.problem}`);
    return ant.otherwise;
  }
}

/** Planning would otherwise note in the cache what it learns of a Java. */
function readOnly(host: Host): Host {
  const cache = host.cache();
  return { ...host, cache: () => cache && { ...cache, write: () => undefined } };
}
