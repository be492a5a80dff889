import { UserError } from '../../../base/errors/user-error.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { countJars, type LockedJar } from '../../model/lock.js';
import { wordsFrom } from '../../model/plan.js';
import { isStoredJar, storedJarPath } from './jar-store.js';
import { allJarsIn, lockedJarsOf, needsLock } from './locked-jars.js';

/** The jars of the lock go after the project's `lib`, and in the same way. Those of properties are only fetched. */
export function addProjectsJars(given: Given): Partial<Decisions> {
  const { host, paths, notes, project, presets } = given;
  if (project === undefined || !needsLock(project)) return {};
  const { file } = project;
  const locked = lockedJarsOf(given, project);
  const folder = host.cache()?.folder;
  const pathOf = (jar: LockedJar): string => storedJarPath(folder ?? '', jar, paths.native.sep);
  const jarsToFetch = allJarsIn(locked).filter(
    (jar) => !folder || !isStoredJar(host.files, pathOf(jar), jar),
  );
  const stored = locked.lockedJars.filter((jar) => !jarsToFetch.includes(jar)).map(pathOf);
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
  return { ...locked, jarsToFetch, presets: { ...presets, laterLibs } };
}
