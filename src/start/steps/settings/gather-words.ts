import { optionsWhere } from '../../../base/settings/ant-options.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { readLauncherOptions, readScriptOptions, withLibs } from '../../model/options.js';
import { byAntkit, type Word } from '../../model/plan.js';
import { withoutSettings } from '../../model/request.js';
import { homeForJava } from '../ant-home/ant-home.js';
import { commandLineWords } from './cmd-line.js';
import { expandVariable } from './variable-words.js';

const ONLY_ONCE = optionsWhere(({ isOnce }) => isOnce);

export function readAntArgs(given: Given): Pick<Decisions, 'words'> {
  const fromVariable = expandVariable(given, 'ANT_ARGS', derivedVariables(given));
  const users = [...fromVariable, ...commandLineWords(given)];
  return { words: [...withoutOverruled(given.presets.antArguments, users), ...users] };
}

/** Ant refuses some options twice, so for the user's to win the project's has to go. */
function withoutOverruled(presets: Word[], users: Word[]): Word[] {
  const isOverruled = (word: Word | undefined): boolean =>
    word?.origin.kind === 'project' &&
    ONLY_ONCE.includes(word.text) &&
    users.some(({ text }) => text === word.text);
  return presets.filter((word, index) => !isOverruled(word) && !isOverruled(presets[index - 1]));
}

export function readAntOpts(given: Given): Pick<Decisions, 'jvmOptions'> {
  const fromVariable = expandVariable(given, 'ANT_OPTS', derivedVariables(given));
  return { jvmOptions: [...given.presets.jvmOptions, ...fromVariable] };
}

/** Sorts the words by who acts on each: the script, Launcher or Ant. */
export function sortWords({
  request,
  notes,
  words,
  presets,
}: Given<'words'>): Pick<Decisions, 'script' | 'options' | 'request'> {
  const script = readScriptOptions(words);
  const options = withLibs(readLauncherOptions(script.rest), presets.laterLibs);
  if (!script.noConfig) return { script, options, request };
  const origin = byAntkit('the launcher');
  notes.omitted.push({ text: 'all rc files', origin, reason: '--noconfig' });
  // The stock script resets these two, even when the environment has them.
  return { script, options, request: withoutSettings(request, ['rpm_mode', 'usejikes']) };
}

/** The stock script has set these by the time that it expands ANT_OPTS and ANT_ARGS. */
export function derivedVariables({ paths, antHome, java }: Given): Record<string, string> {
  const { home, lib } = antHome ? homeForJava(paths, antHome) : { home: '', lib: '' };
  return { ANT_HOME: home, ANT_LIB: lib, JAVACMD: java?.command ?? '' };
}
