import { CLASSPATH_OPTIONS, FILE_OPTIONS } from '../../../base/settings/ant-options.js';
import { splitProgramLine } from '../../../base/words/split-windows.js';
import type { Context } from '../../model/context.js';
import { isBareProperty, typedWords } from '../../model/options.js';
import type { Word } from '../../model/plan.js';
import { rejoinIfFromPowerShell, rejoinPowerShellWords } from './powershell.js';

// cmd knows no escapes here: every quote opens or closes.
const BLANK_SEPARATED = /(?:"[^"]*"?|[^" \t])+/g;
const PARAMETER = /(?:"[^"]*"?|[^" \t=,;])+/g;
const STAYS_WHOLE = /^-D[^"=,;]+=|^--(explain|tests)=/;

/** The words that the user typed. */
export function commandLineWords(context: Context): Word[] {
  const { typedLine } = context.request;
  if (typedLine === undefined) return rejoinIfFromPowerShell(context, typedWords(context.request));
  const origin = { kind: 'command-line' } as const;
  const words = splitProgramLine(parametersToPass(context, typedLine).join(' '));
  const passed = words.map(({ text, isWild }, index) => {
    const isValue = text.startsWith('-D') || isBareProperty(words[index - 1]?.text ?? '');
    return { text, origin, ...(isWild && !isValue && { isWild }) };
  });
  return rejoinPowerShellWords(context, passed);
}

/** `%1`, `%2` and so on: cmd parts them at each `=`, `,` and `;` outside quotes too. */
export function batchParameters(line: string): string[] {
  return line.match(PARAMETER) ?? [];
}

/** The batch parameters, which the stock ant.bat passes on, except that a value is not cut up. */
function parametersToPass(context: Context, line: string): string[] {
  const passed: string[] = [];
  for (const word of line.match(BLANK_SEPARATED) ?? []) {
    for (const { 0: parameter, index } of word.matchAll(PARAMETER)) {
      const rest = word.slice(index);
      const before = passed.at(-1)?.replaceAll('"', '') ?? '';
      const isProperty = STAYS_WHOLE.test(rest) || isBareProperty(before);
      if (isProperty) announceIfStockDiffers(context, rest);
      const isWhole = isProperty || (rest !== parameter && isOnePath(context, before, rest));
      passed.push(isWhole ? rest : parameter);
      if (isWhole) break;
    }
  }
  return passed;
}

/** `-lib a.jar;b.jar` is one path, as the manual has it. `-lib jars;dist` names a target. */
function isOnePath({ host, paths }: Context, option: string, text: string): boolean {
  const exists = (path: string): boolean => host.files.stat(paths.fromUser(path)) !== undefined;
  if (FILE_OPTIONS.includes(option)) return exists(text);
  if (!CLASSPATH_OPTIONS.includes(option)) return false;
  return paths
    .splitList(text)
    .every((part) => exists(part) || /^[^=,]*([\\/*][^=,]*|\.jar|\.zip)$/i.test(part));
}

/** In `-Da=1,-Db=2` and `-Da=1,` the stock script's reading makes sense too. */
function announceIfStockDiffers({ notes }: Context, property: string): void {
  const outsideQuotes = property.replace(/"[^"]*"?/g, '_');
  if (!/^[^=,;]+=[^=,;]+[,;]+(-|$)|^[^=,;]+==[^=,;]+$/.test(outsideQuotes)) return;
  notes.warnings.push(
    `the value of ${property.replace(/=.*/s, '')} keeps its "=", "," or ";", where Ant's own ant.bat has a space. Use a space, or quote the value.`,
  );
}
