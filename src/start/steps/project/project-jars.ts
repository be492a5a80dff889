import { UserError } from '../../../base/errors/user-error.js';
import type { Context } from '../../model/context.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { LOCK_FILE, countJars, type Lock, type LockedJar } from '../../model/lock.js';
import { wordsFrom } from '../../model/plan.js';
import type { Project } from '../../model/project.js';
import { isStoredJar, storedJarPath } from './jar-store.js';
import { readLock } from './lock-file.js';
import { isTrusted } from './ownership.js';

/** The jars of the lock go after the project's `lib`, and in the same way. */
export function addProjectsJars(given: Given): Partial<Decisions> {
  const { host, paths, notes, project, presets } = given;
  if (project === undefined || project.jars.length === 0) return {};
  const { file } = project;
  const lockedJars = currentLock(given, project).files;
  const folder = host.cache()?.folder;
  const [stored, jarsToFetch]: [string[], LockedJar[]] = [[], []];
  for (const jar of lockedJars) {
    const path = folder && storedJarPath(folder, jar, paths.native.sep);
    if (path && isStoredJar(host.files, path, jar)) stored.push(path);
    else jarsToFetch.push(jar);
  }
  if (folder && paths.forJava(folder).includes(paths.javaDelimiter)) {
    throw new UserError(
      `${file} asks for jars, which Java cannot load from ${folder}, as that holds "${paths.javaDelimiter}".`,
      'Set XDG_CACHE_HOME, or on Windows LOCALAPPDATA, to another folder.',
    );
  }
  if (jarsToFetch.length > 0) {
    const what = `${file} asks for ${countJars(jarsToFetch)}`;
    const fault = host.cacheFault();
    if (fault)
      throw new UserError(`${what}, which cannot be fetched: ${fault.problem}`, fault.remedy);
    notes.warnings.push(`${what}, which the first build will fetch.`);
  }
  const laterLibs = [...presets.laterLibs, ...wordsFrom({ kind: 'project', file }, stored)];
  return { lockedJars, jarsToFetch, presets: { ...presets, laterLibs } };
}

export function lockBeside({ paths }: Context, projectFile: string): string {
  return paths.native.join(projectFile, '..', LOCK_FILE);
}

/** The project's lock, which must answer its `jar` lines. */
export function currentLock(context: Context, { file, jars }: Project): Lock {
  const lockFile = lockBeside(context, file);
  const remedy = `Restore it, or write it anew by running this beside it: antkit pin --jar ${jars[0]}`;
  const lock = readLock(context.host.files, lockFile, remedy);
  if (lock === undefined)
    throw new UserError(`${file} has jar lines, but ${lockFile} is missing.`, remedy);
  if (!isTrusted(context, lockFile, file)) {
    const problem = `${lockFile} belongs to neither you, the administrator nor the owner of ${file}.`;
    throw new UserError(problem, 'Have its owner remove it, and run antkit pin.');
  }
  const change = changeSince(lock, jars);
  if (change === undefined) return lock;
  throw new UserError(
    `${lockFile} is stale: ${change}.`,
    `Run this beside it, and commit both files: antkit pin --jar ${jars[0]}`,
  );
}

/** How the conf's lines differ from those that the lock answers, if they do. */
export function changeSince(lock: Lock, jars: string[]): string | undefined {
  const [answered, asked] = [new Set(lock.jars), new Set(jars)];
  const added = jars.find((jar) => !answered.has(jar));
  if (added !== undefined) return `it was made without jar = ${added}`;
  const dropped = lock.jars.find((jar) => !asked.has(jar));
  return dropped && `it was made with jar = ${dropped}, which antkit.conf no longer has`;
}
