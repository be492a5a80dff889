import { spellings } from '../../../base/settings/ant-options.js';
import { splitJavaOptions } from '../../../base/words/split-java.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { readLauncherOptions, takesValue, withLibs } from '../../model/options.js';
import type { Word } from '../../model/plan.js';
import { setting } from '../../model/request.js';
import { JVM_OPTION_VARIABLES } from '../java/jvm-variables.js';

/** A trial must not wait for a debugger, take a port or write the user's log files. */
export const NOT_FOR_A_TRIAL =
  /^-(agentlib:jdwp|Xrunjdwp|Dcom\.sun\.management|Xloggc|Xlog:[^:]*:(?!std(out|err)|:)|XX:(StartFlightRecording|LogFile|ArchiveClassesAtExit))/;

const NAMES_THE_USERS_FILES = spellings('-buildfile', '-find', '-logfile');

/** For doctor's own build: everything as usual, less what would run or overwrite anything of the user's. */
export function narrowToTrial(given: Given<'script' | 'jvmOptions'>): Partial<Decisions> {
  const { request, notes, script, jvmOptions } = given;
  if (!script.isTrial) return {};
  for (const name of JVM_OPTION_VARIABLES) {
    const words = splitJavaOptions(setting(request, name) ?? '');
    const kept = words.filter((word) => !NOT_FOR_A_TRIAL.test(word));
    if (kept.length === words.length) continue;
    const value = kept.map((word) => (word.includes('"') ? `'${word}'` : `"${word}"`)).join(' ');
    notes.environment.push({ name, value, alwaysExport: false, reason: 'a trial' });
  }
  const isTyped = ({ origin }: Word): boolean => origin.kind === 'command-line';
  // The trial's own -f goes first, where no option that lacks its value can swallow it.
  const others = harmless(script.rest.filter((word) => !isTyped(word)));
  const words = [...script.rest.filter(isTyped), ...others];
  return {
    options: withLibs(readLauncherOptions(words), given.presets.laterLibs),
    jvmOptions: jvmOptions.filter(({ text }) => !NOT_FOR_A_TRIAL.test(text)),
  };
}

function harmless(words: Word[]): Word[] {
  const kept: Word[] = [];
  const remaining = words.values();
  for (const word of remaining) {
    const value = takesValue(word.text) ? remaining.next().value : undefined;
    if (!word.text.startsWith('-') || NAMES_THE_USERS_FILES.includes(word.text)) continue;
    kept.push(word, ...(value ? [value] : []));
  }
  return kept;
}
