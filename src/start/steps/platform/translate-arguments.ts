import { FILE_OPTIONS } from '../../../base/settings/ant-options.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { isBareProperty, takesValue } from '../../model/options.js';
import type { Word } from '../../model/plan.js';
import { rawVariable, setting } from '../../model/request.js';

/** `-Dname=`, `-javaagent:`, `-XX:Name=`, `@` or nothing, and then what may be a path. */
const BEFORE_A_PATH = /^(|@|-[^=]*?[=:](?:[\w.-]*=)*)(\/.*)$/s;
/** MSYS takes a word with any of these for a pattern, a list or something else that is no path. */
const NEVER_CONVERTED = /[`'"*?[\];]|\/~|::|:\.\.?\/|@@/;

/** Translates the values of Ant's file options and, under MSYS, other values. Never a target. */
export function translateArguments(
  given: Given<'options' | 'jvmOptions'>,
): Pick<Decisions, 'antArguments' | 'jvmOptions'> {
  const { paths, options, jvmOptions } = given;
  const asMsysWould = msysConversion(given);
  const translations = {
    file: (text: string) => paths.fileArgument(text),
    value: asMsysWould,
    other: (text: string) => text,
  };
  let awaited: keyof typeof translations | undefined;
  const antArguments = options.forAnt.map((word) => {
    const role = awaited ?? (word.text.startsWith('-D') ? 'value' : 'other');
    awaited = awaited === undefined ? valueAfter(word.text) : undefined;
    return withText(word, translations[role](word.text));
  });
  return {
    antArguments,
    jvmOptions: jvmOptions.map((word) => withText(word, asMsysWould(word.text))),
  };
}

function valueAfter(option: string): 'file' | 'value' | 'other' | undefined {
  if (FILE_OPTIONS.includes(option)) return 'file';
  if (isBareProperty(option)) return 'value';
  return takesValue(option) ? 'other' : undefined;
}

function withText(word: Word, text: string): Word {
  return text === word.text ? word : { text, origin: word.origin };
}

/** MSYS does this for the stock script, to anything that looks like a path. Here it has to be one. */
function msysConversion({ request, paths }: Given): (word: string) => string {
  const excluded = setting(request, 'MSYS2_ARG_CONV_EXCL')?.split(';').filter(Boolean) ?? [];
  const isOff = rawVariable(request, 'MSYS_NO_PATHCONV') !== undefined || excluded.includes('*');
  if (!request.isMsys || isOff) return (word) => word;
  return (word) => {
    const [, before = '', value] = BEFORE_A_PATH.exec(word) ?? [];
    if (
      value === undefined ||
      NEVER_CONVERTED.test(word) ||
      excluded.some((prefix) => word.startsWith(prefix))
    )
      return word;
    const parts = value.split(/:(?=[/.])/);
    if (!parts.some((part) => paths.isShellPath?.(part))) return word;
    // MSYS converts up to the first "..", and keeps the rest as it is.
    const translated = parts.map((part) =>
      part === '/dev/null'
        ? 'nul'
        : part.replace(/^.+?(?=\/\.\.|$)/s, (start) => paths.fileArgument(start)),
    );
    return (
      before + (parts.length === 1 ? translated.join() : translated.join(';').replaceAll('/', '\\'))
    );
  };
}
