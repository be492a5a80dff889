import { CLASSPATH_OPTIONS } from '../../../base/settings/ant-options.js';
import { expandGlob } from '../../../base/words/glob.js';
import { readPosix, type ShellWord, type ShellWords } from '../../../base/words/split-posix.js';
import { splitWindows } from '../../../base/words/split-windows.js';
import type { Context } from '../../model/context.js';
import { variableOrigin } from '../../model/origin.js';
import type { Word } from '../../model/plan.js';
import { rawVariable, setting, type Request } from '../../model/request.js';

/** The words of ANT_OPTS or ANT_ARGS, as far as they follow from the request alone. */
export function variableWords(request: Request, name: string): Word[] {
  return withOrigins(request, name, split(request, name, {}).words);
}

/** The words as the stock script's shell makes them. `derived` holds what it has set by then. */
export function expandVariable(
  context: Context,
  name: string,
  derived: Record<string, string>,
): Word[] {
  const { request, notes } = context;
  const { words, unevaluated } = split(request, name, derived);
  if (unevaluated.length > 0) {
    notes.warnings.push(
      `${labelOf(request, name)} holds ${[...new Set(unevaluated)].join(' and ')}, which antkit passes on as text and never runs. ` +
        `Let your shell expand it, by setting ${name} in double quotes, or put a backslash before it.`,
    );
  }
  const expanded = words.flatMap((word, index) => expandPaths(context, word, words[index - 1]));
  return withOrigins(request, name, expanded);
}

function split(request: Request, name: string, derived: Record<string, string>): ShellWords {
  const text = setting(request, name);
  if (text === undefined) return { words: [], unevaluated: [] };
  const label = labelOf(request, name);
  if (request.shell === 'cmd') {
    return { words: splitWindows(label, text), unevaluated: [] };
  }
  const known: Record<string, string | undefined> = { ...derived, $: request.shellPid };
  return readPosix(label, text, (wanted) =>
    Object.hasOwn(known, wanted) ? known[wanted] : rawVariable(request, wanted),
  );
}

function expandPaths({ host, paths }: Context, word: ShellWord, before?: ShellWord): ShellWord[] {
  if (word.pattern === undefined) return [word];
  const matches = expandGlob(word.pattern, {
    list: (folder) => host.files.list(paths.fromUser(folder)),
    exists: (path) => host.files.stat(paths.fromUser(path)) !== undefined,
  });
  // All but the first would be taken for targets, so the classpath's own wildcards are left to it.
  const isManyJars = matches.length > 1 && CLASSPATH_OPTIONS.includes(before?.text ?? '');
  return matches.length === 0 || isManyJars ? [word] : matches.map((text) => ({ text }));
}

function labelOf(request: Request, name: string): string {
  const origin = variableOrigin(request, name);
  return origin.kind === 'variable' && origin.rcFile ? `${name} (${origin.rcFile})` : name;
}

function withOrigins(request: Request, name: string, words: Omit<Word, 'origin'>[]): Word[] {
  const origin = variableOrigin(request, name);
  const wasChanged = origin.kind === 'variable' && origin.rcFile !== undefined;
  return words.map(({ text, isWild }) => ({
    text,
    ...(isWild && { isWild }),
    origin: wasChanged ? variableOrigin(request, name, text) : origin,
  }));
}
