import { BUILD_FILE_OPTIONS, optionNamed, spellings } from '../../base/settings/ant-options.js';
import { UserError, WRONG_USAGE } from '../../base/errors/user-error.js';
import { describeOrigin } from './origin.js';
import type { Word } from './plan.js';
import type { Request } from './request.js';

/** The options that the script acts on, in any position, as the stock script does. */
export interface ScriptOptions {
  noConfig: boolean;
  useJikes: boolean;
  execDebug: boolean;
  showHelp: boolean;
  isTrial: boolean;
  /** The last --daemon or --no-daemon. */
  daemon?: Word;
  /** The last --summary or --no-summary. */
  summary?: Word;
  /** The last --incremental or --no-incremental. */
  incremental?: Word;
  /** The value of each --tests. */
  tests: Word[];
  failed?: Word;
  explain?: 'text' | 'json';
  rest: Word[];
}

/** The options of Ant's Launcher class. A value's origin is the option that it follows. */
export interface LauncherOptions {
  libs: Word[];
  classpath?: Word;
  mainClass?: Word;
  noUserLib: boolean;
  noClasspath: boolean;
  launchDiag: boolean;
  forAnt: Word[];
  /** Every word as it came, and with it its value if it is one of Launcher's options. */
  inOrder: [Word, Word?][];
}

/** Private: it marks doctor's own build. */
export const TRIAL_OPTION = '--antkit-trial';

const ASKS_FOR_HELP = spellings('--help', '-help');
const SCRIPTS_HELP = spellings('--help');
const NO_USER_LIB = spellings('-nouserlib');
const NO_CLASSPATH = spellings('-noclasspath');

/** Ant reads `-Dname value` as it reads `-Dname=value`. */
export function isBareProperty(option: string): boolean {
  return option.startsWith('-D') && option.indexOf('=') <= 2;
}

export function takesValue(option: string): boolean {
  return optionNamed(option)?.value !== undefined || isBareProperty(option);
}

export function targetsIn(args: string[]): string[] {
  return args.filter((word, index) => !word.startsWith('-') && !takesValue(args[index - 1] ?? ''));
}

export function buildFileOption(words: Word[]): string | undefined {
  const followsOption = (_word: Word, index: number): boolean =>
    BUILD_FILE_OPTIONS.includes(words[index - 1]?.text ?? '');
  return words.findLast(followsOption)?.text;
}

export function typedWords(request: Request): Word[] {
  const origin = { kind: 'command-line' } as const;
  return request.args.map((text, index) => ({ text, origin, position: index + 1 }));
}

export function readScriptOptions(words: Word[]): ScriptOptions {
  const options: ScriptOptions = {
    noConfig: false,
    useJikes: false,
    execDebug: false,
    showHelp: false,
    isTrial: false,
    tests: [],
    rest: [],
  };
  const remaining = words.values();
  for (const word of remaining) {
    const { text, origin } = word;
    // With the stock script, such a word can be the value in "-Dname value".
    const isValue = isBareProperty(options.rest.at(-1)?.text ?? '');
    if (!isValue && readListenersOption(options, word, remaining)) continue;
    if (ASKS_FOR_HELP.includes(text)) options.showHelp = true;
    if (text === '--noconfig') options.noConfig = true;
    else if (text === TRIAL_OPTION) options.isTrial = true;
    else if (text === '--daemon' || text === '--no-daemon') options.daemon = word;
    else if (text === '--usejikes') options.useJikes = true;
    else if (text === '--execdebug') options.execDebug = true;
    else if (/^--explain(=|$)/.test(text)) options.explain = explainFormat(text);
    else if (SCRIPTS_HELP.includes(text)) options.rest.push({ text: '-h', origin });
    else options.rest.push(word);
  }
  return options;
}

/** Returns false for any other word. */
function readListenersOption(
  options: ScriptOptions,
  word: Word,
  remaining: Iterator<Word>,
): boolean {
  const { text, origin } = word;
  if (text === '--summary' || text === '--no-summary') options.summary = word;
  else if (text === '--incremental' || text === '--no-incremental') options.incremental = word;
  else if (text === '--failed') options.failed = word;
  else if (/^--tests(=|$)/.test(text)) {
    const next = (): string => (remaining.next().value as Word | undefined)?.text ?? '';
    const pattern = (text === '--tests' ? next() : text.slice('--tests='.length)).trim();
    options.tests.push({ text: checkedTestPattern(pattern, word), origin });
  } else return false;
  return true;
}

function checkedTestPattern(pattern: string, option: Word): string {
  const isFile = /[\\/]|^[^.]+\.(java|class)$/.test(pattern);
  if (pattern !== '' && !pattern.startsWith('-') && !isFile) return pattern;
  throw new UserError(
    `--tests (from ${describeOrigin(option.origin)}) must be followed by the name of a class${isFile ? ', and not of a file' : ''}.`,
    'For example: ant --tests InvoiceTest.total test',
    WRONG_USAGE,
  );
}

export function readLauncherOptions(words: Word[]): LauncherOptions {
  const options: LauncherOptions = {
    libs: [],
    noUserLib: false,
    noClasspath: false,
    launchDiag: false,
    forAnt: [],
    inOrder: [],
  };
  const remaining = words.values();
  for (const word of remaining) {
    const { text } = word;
    const wanted = optionNamed(text)?.wants;
    if (text === '-cp' && options.classpath !== undefined) throw repeatedClasspath(word);
    const value = wanted && valueOf(word, remaining, ...wanted);
    options.inOrder.push([word, value]);
    if (value !== undefined) {
      if (text === '-lib') options.libs.push(value);
      else options[text === '-cp' ? 'classpath' : 'mainClass'] = value;
    } else if (isNoUserLib(word)) options.noUserLib = true;
    else if (NO_CLASSPATH.includes(text)) options.noClasspath = true;
    else if (text === '--launchdiag') options.launchDiag = true;
    else options.forAnt.push(word);
  }
  return options;
}

/** As if each of `paths` followed a -lib at the end of the line. */
export function withLibs(options: LauncherOptions, paths: Word[]): LauncherOptions {
  const more = readLauncherOptions(
    paths.flatMap((path) => [{ text: '-lib', origin: path.origin }, path]),
  );
  return {
    ...options,
    libs: [...options.libs, ...more.libs],
    inOrder: [...options.inOrder, ...more.inOrder],
  };
}

export function isNoUserLib({ text }: Word): boolean {
  return NO_USER_LIB.includes(text);
}

/** `noUserLib` may be true without that, where it was decided for the user. */
export function saysNoUserLib({ inOrder }: LauncherOptions): boolean {
  return inOrder.some(([word]) => isNoUserLib(word));
}

function explainFormat(option: string): 'text' | 'json' {
  if (option === '--explain' || option === '--explain=text') return 'text';
  if (option === '--explain=json') return 'json';
  throw new UserError(
    `${option} names no format.`,
    'Use --explain or --explain=json.',
    WRONG_USAGE,
  );
}

function valueOf(option: Word, remaining: Iterator<Word>, what: string, example: string): Word {
  const next = remaining.next();
  if (next.done) {
    throw new UserError(
      `${option.text} (from ${describeOrigin(option.origin)}) must be followed by ${what}.`,
      `For example: ant ${option.text} ${example}`,
      WRONG_USAGE,
    );
  }
  const within = option.origin;
  return { text: next.value.text, origin: { kind: 'option', name: option.text, within } };
}

function repeatedClasspath(option: Word): UserError {
  return new UserError(
    `-cp (from ${describeOrigin(option.origin)}) must not be repeated.`,
    'Join the paths into one -cp, or use -lib, which may be repeated.',
    WRONG_USAGE,
  );
}
