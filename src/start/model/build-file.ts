import { FIND_OPTIONS } from '../../base/settings/ant-options.js';
import { isFolder } from '../../base/host/host.js';
import type { Context } from './context.js';
import { buildFileOption } from './options.js';
import type { Word } from './plan.js';

const USUAL_NAME = 'build.xml';

/** The file that Ant will run with these arguments. It may not exist. */
export function findBuildFile(context: Context, words: Word[]): string {
  const { host, paths } = context;
  const named = buildFileOption(words);
  const file = paths.native.resolve(paths.fromUser(named ?? found(context, words) ?? USUAL_NAME));
  return isFolder(host.files, file) ? paths.native.join(file, USUAL_NAME) : file;
}

/** `folder`, and then each one above it. */
export function foldersUpFrom(context: Context, folder: string): string[] {
  const parent = context.paths.native.dirname(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(context, parent)];
}

function found(context: Context, words: Word[]): string | undefined {
  const { host, paths } = context;
  const option = words.findLastIndex(({ text }) => FIND_OPTIONS.includes(text));
  if (option < 0) return undefined;
  return foldersUpFrom(context, host.cwd)
    .map((folder) => paths.native.join(folder, words[option + 1]?.text ?? USUAL_NAME))
    .find((file) => host.files.stat(file));
}
