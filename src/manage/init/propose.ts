import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import type { Host } from '../../base/host/host.js';
import { realHost } from '../../base/host/real-host.js';
import { takeSteps } from '../../start/planner.js';
import { examineBuild, type ExaminedBuild } from '../needs/examine-build.js';
import { usersRequest } from '../user/users-request.js';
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
  const { buildFile, isBuild, isWhole, unknowns } = build.facts;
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

/** Planning would otherwise note in the cache what it learns of a Java. */
function readOnly(host: Host): Host {
  const cache = host.cache();
  return { ...host, cache: () => cache && { ...cache, write: () => undefined } };
}
