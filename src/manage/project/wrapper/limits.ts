import { keysWhere } from '../../../start/model/project-keys.js';
import { FILE_OPTIONS } from '../../../base/settings/ant-options.js';
import { decodeText } from '../../../base/text/decode.js';
import { readToken, readValue, splitLeniently } from '../../../base/words/settings-file.js';
import { splitJavaOptions } from '../../../base/words/split-java.js';
import { JVM_OPTION_WITH_A_FILE } from '../../../start/steps/project/project-paths.js';

interface Line {
  text: string;
  key: string;
  value: string;
  words: string[];
  paths: string[];
  isRepeatedPin: boolean;
  isUtf16: boolean;
}

const WORDS_KEYS = keysWhere(({ form }) => form === 'words' || form === 'property');
const SINGLE_KEYS = keysWhere(({ mayRepeat }) => !mayRepeat);
const BOTH = 'antw and antw.cmd';
const IN_THE_BUILD = 'Put that value in the build file or a properties file.';

/** What the scripts in launchers/wrapper refuse though antkit takes it. A test holds the two together. */
const LIMITS: [scripts: string, applies: (line: Line) => boolean, what: string, remedy: string][] =
  [
    [
      BOTH,
      ({ text }) => /[^\P{Cc}\t]|[\u00a0\u2000-\u203f\u3000-\u303f]/u.test(text),
      'a typographic sign',
      'Use plain spaces, quotes and hyphens.',
    ],
    [
      BOTH,
      ({ paths }) => paths.some((path) => /[:;*?]/.test(path)),
      'a wildcard, a drive or a list of paths',
      'Give each folder or jar a line of its own.',
    ],
    [
      BOTH,
      ({ key, words }) => key === 'ant-arguments' && words.some((word) => /^(--|-cp$)/.test(word)),
      '-cp, or an option with two dashes',
      'Leave it out. For jars, use a lib line.',
    ],
    [
      BOTH,
      ({ key, value }) => key === 'java' && readToken(value).includes(' '),
      'a space before the +',
      'Write it as 17+.',
    ],
    ['antw', ({ text }) => /["'].*\t.*["']/.test(text), 'a tab between quotes', 'Use spaces.'],
    [
      'antw',
      ({ text, isUtf16 }) => isUtf16 && /[^\0-\x7f]/.test(text),
      'letters beyond ASCII in UTF-16',
      'Save the file as UTF-8.',
    ],
    [
      'antw.cmd',
      ({ text }) => /[^\0-\x7f]|[%!]/.test(text),
      '"%", "!" or letters beyond ASCII',
      IN_THE_BUILD,
    ],
    [
      'antw.cmd',
      ({ words }) => words.some((word) => /^$|"|\\$/.test(word)),
      'a word that is empty, holds a double quote or ends in a backslash',
      IN_THE_BUILD,
    ],
    [
      'antw.cmd',
      ({ key, value }) => key === 'lib' && / #/.test(value),
      'a "#" after a space',
      'Rename that folder.',
    ],
    ['antw.cmd', ({ isRepeatedPin }) => isRepeatedPin, 'a second line for one pin', 'Remove it.'],
  ];

export interface Refusal {
  scripts: string;
  problem: string;
}

/** For a file that antkit itself accepts. */
export function wrapperRefusals(file: string, bytes: Buffer): Refusal[] {
  const { text, encoding } = decodeText(bytes);
  const isUtf16 = encoding === 'UTF-16';
  const refusals = [...linesOf(text, isUtf16)].flatMap(([number, line]) =>
    LIMITS.filter(([, applies]) => applies(line)).map(([scripts, , what, remedy]) => ({
      scripts,
      problem: `${file}:${number}: ${scripts} will refuse this line, because it has ${what}. ${remedy}`,
    })),
  );
  const problem = `antw.cmd will refuse ${file}, as it is UTF-16. Save it as UTF-8.`;
  return isUtf16 ? [{ scripts: 'antw.cmd', problem }, ...refusals] : refusals;
}

function* linesOf(whole: string, isUtf16: boolean): Iterable<[number, Line]> {
  const pins = new Set<string>();
  let previous = '';
  for (const [index, text] of whole.split('\n').entries()) {
    const [key, value = ''] = splitLeniently(text) ?? [];
    if (key === undefined) continue;
    const words = WORDS_KEYS.includes(key) ? splitJavaOptions(value) : [];
    const paths = key === 'lib' ? [readValue(value)] : [];
    for (const word of words) {
      if (key === 'jvm-options') paths.push(JVM_OPTION_WITH_A_FILE.exec(word)?.[2] ?? '');
      else if ([...FILE_OPTIONS, '-lib'].includes(previous)) paths.push(word);
      if (key === 'ant-arguments') previous = word;
    }
    const isPin = value !== '' && SINGLE_KEYS.includes(key);
    yield [
      index + 1,
      { text, key, value, words, paths, isUtf16, isRepeatedPin: isPin && pins.has(key) },
    ];
    if (isPin) pins.add(key);
  }
}
