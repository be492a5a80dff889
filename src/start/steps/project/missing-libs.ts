import { wildcardMatcher } from '../../../base/words/glob.js';
import type { Context } from '../../model/context.js';
import type { Project } from '../../model/project.js';
import { anchored, splitPath } from './project-paths.js';

const MOST_NAMED = 5;

/** The `lib` lines that name something which is not there. */
export function missingLibs(context: Context, project: Project): string[] {
  return [...new Set(project.lib)].filter((line) => !libExists(context, project, line));
}

export function libExists(context: Context, project: Project, line: string): boolean {
  const { host, paths } = context;
  return splitPath(context, project, line)
    .filter(Boolean)
    .every((part) => {
      const path = paths.fromUser(anchored(context, project, part));
      const name = paths.native.basename(path);
      if (host.files.stat(path)) return true;
      return (
        /[*?]/.test(name) && host.files.list(paths.native.dirname(path)).some(wildcardMatcher(name))
      );
    });
}

export function describeMissingLib({ file }: Project, line: string): string {
  return `lib = ${line} in ${file} loads nothing: it does not exist.${likelyCause(line)}`;
}

export function looksLikeCoordinates(line: string): boolean {
  return /^[\w.-]+(:[\w.-]+){1,3}$/.test(line) && !/\.jar(:|$)/i.test(line);
}

function likelyCause(line: string): string {
  if (line.includes(',')) return ' Give each its own lib line.';
  if (looksLikeCoordinates(line))
    return ` lib takes a path. For a jar in Maven Central, run: antkit pin --drop-lib ${line} --jar ${line}`;
  const isUnexpanded = /^~|\$|%\w+%/.test(line);
  return isUnexpanded ? ' Nothing is expanded there, and a relative path starts at that file.' : '';
}

export function warnOfMissingLibs(context: Context, project: Project): void {
  const missing = missingLibs(context, project);
  const more = missing.length - MOST_NAMED;
  context.notes.warnings.push(
    ...missing.slice(0, MOST_NAMED).map((line) => describeMissingLib(project, line)),
    ...(more > 0 ? [`${more} more lib lines in ${project.file} load nothing.`] : []),
  );
}
