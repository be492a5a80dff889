import { UserError } from '../../../base/errors/user-error.js';
import { isFile } from '../../../base/host/host.js';
import { LARGEST_SETTINGS_FILE } from '../../../base/words/settings-file.js';
import { findBuildFile, foldersUpFrom } from '../../model/build-file.js';
import { newContext, type Context } from '../../model/context.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { readScriptOptions, type ScriptOptions } from '../../model/options.js';
import { denies } from '../../model/policy.js';
import { PROJECT_FILE, type Project } from '../../model/project.js';
import { commandLineWords } from '../settings/cmd-line.js';
import { variableWords } from '../settings/variable-words.js';
import { isTrusted } from './ownership.js';
import { parseProject } from './parse-project.js';

/** The antkit.conf beside the build file, or else the nearest above it. */
export function findProject(given: Given): Partial<Decisions> {
  const { request, host, paths, notes, policy } = given;
  const script = earlyOptions(given);
  // Doctor's trial has a build file of its own, but stands for a build of this project.
  const words = script.rest.filter(
    ({ origin }) => !script.isTrial || origin.kind !== 'command-line',
  );
  const buildFile = findBuildFile(given, words);
  const named = request.projectFile && paths.fromUser(request.projectFile);
  for (const folder of foldersUpFrom(given, paths.native.dirname(named ?? buildFile))) {
    const file = paths.native.join(folder, PROJECT_FILE);
    if (!isFile(host.files, file)) continue;
    const whole = { text: file, origin: { kind: 'project', file } } as const;
    if (script.noConfig && file !== named) notes.omitted.push({ ...whole, reason: '--noconfig' });
    else if (denies(policy, 'project'))
      notes.omitted.push({ ...whole, reason: 'denied by the policy', deniedAs: file });
    else if (script.noConfig) return { project: toolsOnly(given, file), buildFile };
    else if (file === named || isTrusted(given, file, buildFile))
      return { project: readNearest(given, file), buildFile };
    else {
      const reason = "it belongs to neither you, the administrator nor the build file's owner";
      notes.omitted.push({ ...whole, reason, isUntrusted: true });
      notes.warnings.push(`ignoring ${file}: ${reason}.`);
      continue;
    }
    break;
  }
  return {};
}

export function readProject(context: Pick<Context, 'host'>, file: string): Project {
  return { ...parseProject(file, readProjectBytes(context, file)), file };
}

export function readProjectBytes({ host }: Pick<Context, 'host'>, file: string): Buffer {
  const isTooLarge = (host.files.stat(file)?.size ?? 0) > LARGEST_SETTINGS_FILE;
  const bytes = isTooLarge ? undefined : host.files.read(file);
  if (bytes !== undefined) return bytes;
  const [fault, remedy] = isTooLarge
    ? ['is over 1 MB', 'Shorten it']
    : ['cannot be read', 'Check its permissions'];
  throw new UserError(`${file} ${fault}.`, `${remedy}, or run ant --noconfig to skip it.`);
}

/** The one that `file` hides, or would hide. */
export function projectFileAbove(context: Context, file: string): string | undefined {
  const { native } = context.paths;
  return foldersUpFrom(context, native.dirname(file))
    .slice(1)
    .map((folder) => native.join(folder, PROJECT_FILE))
    .find((above) => isFile(context.host.files, above));
}

/** For `antw --noconfig`. With no antkit, antw has no other Ant or Java to fall back on. */
function toolsOnly(context: Context, file: string): Project {
  const text = `the options and jars of ${file}`;
  context.notes.omitted.push({ text, origin: { kind: 'project', file }, reason: '--noconfig' });
  return {
    ...readProject(context, file),
    jvmOptions: [],
    antArguments: [],
    lib: [],
    jars: [],
    properties: undefined,
  };
}

function readNearest(context: Context, file: string): Project {
  const hides = projectFileAbove(context, file);
  if (hides === undefined) return readProject(context, file);
  const reason = 'hidden by the nearer file, because the two are not merged';
  context.notes.omitted.push({ text: hides, origin: { kind: 'project', file }, reason });
  return { ...readProject(context, file), hides };
}

/** The words, as far as they are known before Ant and Java are. A later step reports what is wrong with them. */
function earlyOptions({ request, host, paths, presets }: Given): ScriptOptions {
  const typed = commandLineWords(newContext(request, host, paths));
  try {
    return readScriptOptions([
      ...presets.antArguments,
      ...variableWords(request, 'ANT_ARGS'),
      ...typed,
    ]);
  } catch (error) {
    if (error instanceof UserError) return readScriptOptions([]);
    throw error;
  }
}
