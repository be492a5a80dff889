import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import type { Host } from '../../base/host/host.js';
import { realHost } from '../../base/host/real-host.js';
import type { Request } from '../../start/model/request.js';
import { takeSteps } from '../../start/planner.js';
import { readBuild, type ReadBuild } from '../needs/analysis/read-build.js';
import { stopFindings } from '../needs/rules/build-file.js';
import { usersRequest, type UsersRequest } from '../user/users-request.js';
import { NO_LESSONS, type Lessons } from './choice.js';
import { choosePins, type Choices } from './choose.js';
import { projectFileFor, projectFolder, rootOfModule } from './find-build.js';

/** The project that init sets up. */
export interface Subject {
  build: ReadBuild;
  /** The antkit.conf to write. */
  file: string;
  /** What `ant` is started with here, after the rc files. */
  asked: UsersRequest;
  /** Whether `ant` could start here as things are. */
  canStart: boolean;
  /** The build file of the module that init was started in, if it sets up the root instead. */
  module?: string;
}

export interface Proposal extends Subject, Choices {
  lessons: Lessons;
}

/** Finds the project and reads its build. It changes nothing but the current folder. */
export async function readSubject(): Promise<Subject> {
  const folder = projectFolder();
  const subject = await subjectIn(folder);
  const root = rootOfModule(subject.build);
  if (root === undefined) return subject;
  return { ...(await subjectIn(root)), module: subject.build.facts.buildFile };
}

export function propose(subject: Subject, lessons: Lessons = NO_LESSONS): Proposal {
  return { ...subject, ...choosePins(subject.build, lessons), lessons };
}

/** Plans and reads anew, as after the pins have changed. */
export function readAgain(request: Request): ReadBuild {
  return readBuild(takeSteps(request, readOnly(realHost()), 'go on').decided);
}

async function subjectIn(folder: string | undefined): Promise<Subject> {
  if (folder !== undefined) process.chdir(folder);
  const asked = await usersRequest([]);
  const { decided, failures } = takeSteps(asked.request, readOnly(realHost()), 'go on');
  // A missing Ant or Java is what init is for. A conf that cannot be read must not be written over.
  const fatal = failures.find(({ step }) => /^(project|ANT_ARGS|ANT_OPTS|options)$/.test(step));
  if (fatal !== undefined) throw fatal.error;

  const build = readBuild(decided);
  const { buildFile, isBuild, stops } = build.facts;
  if (decided.host.files.stat(buildFile) === undefined) {
    throw new UserError(
      `there is no ${path.basename(buildFile)} in ${path.dirname(buildFile)}${folder ? '' : ' or above it'}.`,
      'Run antkit init in the folder of an Ant build. For a build file of another name, set ANT_ARGS to "-f NAME".',
    );
  }
  // Pins that were chosen without a reading would be kept once the file is mended.
  const malformed = stops.find(
    ({ kind, file, certainty }) =>
      kind === 'malformed XML' && file === buildFile && certainty === 'sure',
  );
  if (malformed !== undefined || !isBuild) {
    const cause = stopFindings(build).find(({ line }) => line === malformed?.line)?.cause;
    const problem = cause ?? `${buildFile} cannot be read, or has no <project>.`;
    throw new UserError(problem, 'Fix that file, and run antkit init again.');
  }
  const canStart = asked.launcherFailure === undefined && failures.length === 0;
  return { build, asked, file: projectFileFor(buildFile, decided.project), canStart };
}

/** Planning would otherwise note in the cache what it learns of a Java. */
function readOnly(host: Host): Host {
  const cache = host.cache();
  return { ...host, cache: () => cache && { ...cache, write: () => undefined } };
}
