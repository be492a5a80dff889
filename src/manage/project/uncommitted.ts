import path from 'node:path';
import type { Context } from '../../start/model/context.js';
import { LOCK_FILE } from '../../start/model/lock.js';
import { PROJECT_FILE, type Project } from '../../start/model/project.js';
import { isJarName } from '../../start/steps/classpath/expand.js';
import { resolvePaths } from '../../start/steps/project/project-paths.js';
import { wildcardMatcher } from '../../base/words/glob.js';
import { isInside, repositoryOf } from '../needs/analysis/clone.js';
import { COPY_LIBS_FILE, needsCopyLibs } from '../needs/model/copy-libs.js';

// What builds here, and will be missing from a teammate's clone.

/** The `lib` paths that lie outside the project's Git work tree or, with none, outside its folder. */
export function libsOutside(context: Context, project: Project): string[] {
  return libsOf(context, project).filter((lib) => !isInside(topFolder(project), lib));
}

export function describeLibOutside({ file }: Project, lib: string): string {
  return `${lib}, a lib of ${file}, lies outside the project, so a clone will not have it. Copy it in, or pin it with --jar GROUP:ARTIFACT.`;
}

/** The project's `lib` paths that a commit should hold, from the conf's folder. */
export function libsToCommit(context: Context, project: Project): string[] {
  const top = topFolder(project);
  const copyLibs = needsCopyLibs(project) ? [COPY_LIBS_FILE] : [];
  const libs = libsOf(context, project)
    .filter((lib) => isInside(top, lib) && jarsOf(context, lib).length > 0)
    .flatMap((lib) => (/[*?]/.test(path.basename(lib)) ? jarsOf(context, lib) : lib))
    .map((lib) => fromConf(project, lib));
  return [...copyLibs, ...libs];
}

/** The files that a clone needs and that Git is set to leave out, from the conf's folder. */
export function ignoredByGit(context: Context, project: Project): string[] {
  const folder = path.dirname(project.file);
  const top = topFolder(project);
  const ofProperties = (project.properties ?? []).flatMap(({ kind, values }) =>
    kind === 'file' ? values : [],
  );
  const own = [PROJECT_FILE, LOCK_FILE, 'antw', 'antw.cmd', ...ofProperties].map((name) =>
    path.join(folder, name),
  );
  const names = [...own, ...libsOf(context, project).flatMap((lib) => jarsOf(context, lib))]
    .filter((file) => isInside(top, file) && context.host.files.stat(file))
    .map((file) => fromConf(project, file));
  // What Git tracks already is not reported.
  const answer = context.host.run('git', ['-C', folder, 'check-ignore', '-z', '--stdin'], {
    input: names.join('\0'),
  });
  return answer?.stdout.split('\0').filter(Boolean) ?? [];
}

export function describeIgnored(names: string[]): string {
  return `Git ignores ${names.join(', ')}, so a clone will not have ${names.length === 1 ? 'it' : 'them'}.`;
}

function libsOf(context: Context, project: Project): string[] {
  return resolvePaths(context, project)
    .lib.map((lib) => context.paths.fromUser(lib))
    .filter((lib) => context.host.files.stat(lib) ?? jarsOf(context, lib).length > 0);
}

function jarsOf({ host: { files } }: Context, lib: string): string[] {
  const kind = files.stat(lib)?.kind;
  if (kind === 'file') return [lib];
  const [folder, pattern] = kind ? [lib, '*'] : [path.dirname(lib), path.basename(lib)];
  const names = files.list(folder).filter(isJarName).filter(wildcardMatcher(pattern));
  return names.sort().map((name) => path.join(folder, name));
}

function topFolder({ file }: Project): string {
  return repositoryOf(path.dirname(file)) ?? path.dirname(file);
}

function fromConf({ file }: Project, other: string): string {
  return path.relative(path.dirname(file), other).replaceAll(path.sep, '/') || '.';
}
