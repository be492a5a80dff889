import { UserError } from '../../../base/errors/user-error.js';
import type { Context } from '../../model/context.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { wordsFrom, type Word } from '../../model/plan.js';
import type { Project } from '../../model/project.js';
import { warnOfMissingLibs } from './missing-libs.js';
import { resolvePaths } from './project-paths.js';

const MEGABYTE = 1024 * 1024;
/** A word on a command line also takes a pointer and a zero. */
const WORD_OVERHEAD = 9;

/** Adds what the project settles to what a policy has. The policy has taken out what it denies. */
export function addProjectPresets(given: Given): Partial<Decisions> {
  const { project, presets } = given;
  if (project === undefined) return {};
  const words = (texts: string[]): Word[] =>
    wordsFrom({ kind: 'project', file: project.file }, texts);
  const { jvmOptions, antArguments, lib } = resolvePaths(given, project);
  requireRoomFor(given, project, [
    ...jvmOptions,
    ...antArguments,
    ...lib.flatMap((path) => ['-lib', path]),
  ]);
  warnOfMissingLibs(given, project);
  return {
    presets: {
      ...presets,
      jvmOptions: [...presets.jvmOptions, ...words(jvmOptions)],
      antArguments: [...presets.antArguments, ...words(antArguments)],
      laterLibs: words(lib),
    },
  };
}

function requireRoomFor({ host, request }: Context, { file }: Project, words: string[]): void {
  const megabytes = host.platform === 'darwin' ? 1 : 2;
  const all = [...words, ...Object.entries(request.variables).map((pair) => pair.join('='))];
  const bytes = all.reduce((sum, word) => sum + Buffer.byteLength(word) + WORD_OVERHEAD, 0);
  if (bytes <= megabytes * MEGABYTE) return;
  throw new UserError(
    `${file} gives more than the ${megabytes} MB that a command line can hold.`,
    'Name a folder of jars with one lib line, and put properties in a file for -propertyfile.',
  );
}
