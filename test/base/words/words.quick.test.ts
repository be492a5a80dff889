import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import t from 'tap';
import { fromBytes, toBytes } from '../../../src/base/text/bytes.js';
import { quotePosix } from '../../../src/base/words/quote-posix.js';
import { quoteWindows } from '../../../src/base/words/quote-windows.js';
import { quoteForArgumentFile, splitArgumentFile } from '../../../src/base/words/split-java.js';
import { readPosix, splitPosix } from '../../../src/base/words/split-posix.js';
import { splitProgramLine, splitWindows } from '../../../src/base/words/split-windows.js';
import { needs } from '../../support/needs.js';

const seed = 20261221;
const variables = { A: 'one', SPACED: ' two  words ', EMPTY: '', QUOTES: `"x' \\`, HOME: '/h o' };
const split = (text) => splitPosix('ANT_OPTS', text, (name) => variables[name]);
const awkward = fc.string({
  unit: fc.constantFrom(...'ab -=$`\\"\'\n\t;&|<>()*?#~!%^{}é😀'),
  maxLength: 12,
});

/** What dash makes of each text as the words of a command. */
function wordsInDash(texts) {
  const script = texts.map((text) => `words ${text}\n`).join('');
  const input = `set -f; words() { for w; do printf '%s\\0' "$w"; done; printf '\\1'; }\n${script}`;
  const output = execFileSync('dash', [], { input, env: { ...variables, PATH: '/usr/bin:/bin' } });
  return output
    .toString()
    .split('\x01')
    .slice(0, -1)
    .map((words) => words.split('\0').slice(0, -1));
}

t.test('words are split as dash splits them', needs('dash'), async (t) => {
  const reference = fc.constantFrom(
    ...['$A', '${A}', '$SPACED', '$EMPTY', '$UNSET', '$QUOTES', '${UNSET:-d e}', '${A:-d e}'],
    ...['${EMPTY-d}', '${EMPTY:-$A}', '${A:+"x y"}', '${UNSET+x}'],
  );
  const inDouble = fc.oneof(
    reference,
    fc.constantFrom('a', ' ', "'", '\\"', '\\$', '\\\\', '\\a', ';', '\\\n'),
  );
  const piece = fc.oneof(
    fc.constantFrom(
      'a',
      '-Dx=',
      ' ',
      '\t',
      '*',
      '\\ ',
      "\\'",
      '\\"',
      '\\$',
      '\\\\',
      ' ~/x',
      ' a~ ',
    ),
    reference,
    awkward.map((text) => `'${text.replaceAll("'", '')}'`),
    fc
      .array(inDouble, { maxLength: 4 })
      .map((parts) => `"${parts.join('').replaceAll('\\\n', '.\\\n')}"`),
  );
  const texts = fc
    .sample(fc.array(piece, { maxLength: 7 }), { seed, numRuns: 3000 })
    .map((pieces) => pieces.join(''));
  const expected = wordsInDash(texts);
  const differing = texts.filter(
    (text, index) => JSON.stringify(split(text)) !== JSON.stringify(expected[index]),
  );
  t.equal(expected.length, texts.length);
  t.same(differing, []);
});

t.test(
  'a quoted word comes back whole, from dash and from the splitter',
  needs('dash'),
  async (t) => {
    const lists = fc.sample(fc.array(awkward, { maxLength: 5 }), { seed, numRuns: 2000 });
    const texts = lists.map((words) => words.map(quotePosix).join(' '));
    t.strictSame(wordsInDash(texts), lists);
    t.strictSame(texts.map(split), lists);
  },
);

t.test('operators and command substitution are plain text', async (t) => {
  t.strictSame(split('-Dh=one|two;three&<x> #y'), ['-Dh=one|two;three&<x>', '#y']);
  t.strictSame(split('-Dx=$(touch ran) `touch ran`'), ['-Dx=$(touch ran)', '`touch ran`']);
  t.strictSame(split('-Da\r\n-Db\n-Dc=${ant.home}$'), ['-Da', '-Db', '-Dc=${ant.home}$']);
});

t.test('what sh would have evaluated is reported, and plain text is not', async (t) => {
  const unevaluated = (text) => readPosix('X', text, (name) => variables[name]).unevaluated;
  for (const piece of ['$(a b)', '$((1+2))', '`a`', '$1', '$@', '${#A}', '${A/a/b}'])
    t.strictSame(unevaluated(`-Dx=${piece} "-Dy=${piece}"`), [piece, piece], piece);
  for (const piece of ['>', '2>', '|', ';', '#', '~root'])
    t.strictSame(unevaluated(`-v ${piece} x`), [piece], piece);
  for (const text of ["'$(a)'", '\\$1', '-Dh=a|b;c', '${ant.home}', '${A:-$(a)}', 'a$', '"> x"'])
    t.strictSame(unevaluated(text), [], text);
});

t.test('what cannot be split is an error that names the variable', async (t) => {
  for (const text of ['"a', "'a", '${A:-x', '$(a', '${A%x}']) {
    t.throws(() => split(text), { message: /^ANT_OPTS /, exitStatus: 2 }, text);
  }
  t.throws(() => splitWindows('ANT_ARGS', 'a "b'), { message: /^ANT_ARGS has an unclosed/ });
});

t.test('on Windows a backslash is a path character, except before a quote', async (t) => {
  const texts = (words) => words.map(({ text }) => text);
  const cases = [
    [
      String.raw`-Da="C:\a b\" \\host\x "-Dx=a|b" -Dy=a^|b -Dz=^a 'q' ""`,
      ['-Da=C:\\a b\\', '\\\\host\\x', '-Dx=a|b', '-Dy=a|b', '-Dz=^a', "'q'", ''],
    ],
    [String.raw`-Dx=\"a\" C:\a\b`, ['-Dx="a"', 'C:\\a\\b']],
    [String.raw`"-Dx=say \"a b\" now" "-Dy=a""b"`, ['-Dx=say "a b" now', '-Dy=a"b']],
    [String.raw`"C:\a b\\"`, ['C:\\a b\\']],
    [String.raw`-Da="C:\a\" -Db="C:\b\"`, ['-Da=C:\\a\\', '-Db=C:\\b\\']],
  ];
  for (const [text, wanted] of cases) t.strictSame(texts(splitWindows('X', text)), wanted, text);
  for (const list of fc.sample(fc.array(awkward), { seed, numRuns: 1000 })) {
    const text = list.map((word) => quoteWindows(word)).join(' ');
    if (JSON.stringify(texts(splitProgramLine(text))) !== JSON.stringify(list)) t.fail(text);
  }
});

t.test('argument files and raw bytes make the round trip', async (t) => {
  const words = fc.sample(awkward, { seed, numRuns: 1000 });
  t.strictSame(splitArgumentFile(words.map(quoteForArgumentFile).join(' # note\n')), words);
  const buffers = fc
    .sample(fc.uint8Array(), { seed, numRuns: 1000 })
    .map((bytes) => Buffer.from(bytes));
  t.strictSame(
    buffers.map((bytes) => toBytes(`💀${fromBytes(bytes)}`).subarray(4)),
    buffers,
  );
});
