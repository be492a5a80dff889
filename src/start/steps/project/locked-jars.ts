// Which files of the lock a project needs on this system.
import { UserError } from '../../../base/errors/user-error.js';
import type { Context } from '../../model/context.js';
import { ANY_SYSTEM, LOCK_FILE, type Lock, type LockedJar } from '../../model/lock.js';
import { jarsToResolve, singleJars, type Project } from '../../model/project.js';
import { coordinatesIn, isPerSystem } from '../../model/property.js';
import { jdkSystem } from './jdk-store.js';
import { readLock } from './lock-file.js';
import { isTrusted } from './ownership.js';

export interface LockedJars {
  /** For Ant's own classpath. */
  lockedJars: LockedJar[];
  /** By the name of each property that has any. */
  propertyJars: Map<string, LockedJar[]>;
}

export function lockedJarsOf(context: Context, project: Project): LockedJars {
  const { files, artifacts = [] } = currentLock(context, project);
  const { os, architecture } = jdkSystem(context.host);
  const system = `${os}-${architecture}`;
  const here = new Map(
    artifacts
      .filter((one) => one.system === ANY_SYSTEM || one.system === system)
      .map((one) => [one.coordinates, one]),
  );
  const fileOf = (coordinates: string): LockedJar => {
    const jar = here.get(coordinates);
    if (jar !== undefined) return jar;
    throw new UserError(
      `${project.file} asks for ${coordinates}, and the site had no such jar for ${system}.`,
      'Build on another system, or put the jar into the project and name that file.',
    );
  };
  const propertyJars = (project.properties ?? []).map((property): [string, LockedJar[]] => [
    property.name,
    coordinatesIn(property).map((coordinates) =>
      property.kind === 'folder'
        ? { ...fileOf(coordinates), storedAs: `${coordinates.split(':')[1]}.jar` }
        : fileOf(coordinates),
    ),
  ]);
  return {
    lockedJars: [...files, ...project.jars.filter(isPerSystem).map(fileOf)],
    propertyJars: new Map(propertyJars),
  };
}

/** Each file once. */
export function allJarsIn({ lockedJars = [], propertyJars }: Partial<LockedJars>): LockedJar[] {
  return [...new Set([lockedJars, ...(propertyJars?.values() ?? [])].flat())];
}

export function needsLock(project: Project): boolean {
  return project.jars.length > 0 || singleJars(project).length > 0;
}

export function lockBeside({ paths }: Context, projectFile: string): string {
  return paths.native.join(projectFile, '..', LOCK_FILE);
}

/** How the conf's lines differ from those that the lock answers, if they do. */
export function changeSince(lock: Lock, jars: string[]): string | undefined {
  const [answered, asked] = [new Set(lock.jars), new Set(jars)];
  const added = jars.find((jar) => !answered.has(jar));
  if (added !== undefined) return `it was made without jar = ${added}`;
  const dropped = lock.jars.find((jar) => !asked.has(jar));
  return dropped && `it was made with jar = ${dropped}, which antkit.conf no longer has`;
}

/** The project's lock, which must answer all of its coordinates. */
function currentLock(context: Context, project: Project): Lock {
  const { file, jars } = project;
  const lockFile = lockBeside(context, file);
  // Any pin writes the whole lock anew. One of these changes nothing else.
  const command = jars[0] ? `antkit pin --jar ${jars[0]}` : 'antkit pin';
  const remedy = `Restore it, or write it again by running this in its folder: ${command}`;
  const lock = readLock(context.host.files, lockFile, remedy);
  if (lock === undefined) {
    const what = jars[0] ? 'jar lines' : 'properties that name jars';
    throw new UserError(`${file} has ${what}, but ${lockFile} is missing.`, remedy);
  }
  if (!isTrusted(context, lockFile, file)) {
    const problem = `${lockFile} belongs to neither you, the administrator nor the owner of ${file}.`;
    throw new UserError(problem, 'Have its owner remove it, and run antkit pin.');
  }
  const locked = new Set(lock.artifacts?.map(({ coordinates }) => coordinates));
  const unlocked = singleJars(project).find((coordinates) => !locked.has(coordinates));
  // A policy may have taken the jar lines out, and left the properties.
  const change =
    (jars.length > 0 ? changeSince(lock, jarsToResolve(project)) : undefined) ??
    (unlocked && `it was made without ${unlocked}`);
  if (change === undefined) return jars.length > 0 ? lock : { ...lock, files: [] };
  throw new UserError(
    `${lockFile} is stale: ${change}.`,
    `Run this in its folder, and commit both files: ${command}`,
  );
}
