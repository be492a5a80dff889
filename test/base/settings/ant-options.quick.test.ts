import fs from 'node:fs';
import t from 'tap';
import { optionsWhere } from '../../../src/base/settings/ant-options.js';
import { readLauncherOptions, readScriptOptions } from '../../../src/start/model/options.js';
import { ROOT } from '../../support/sandbox.js';

const read = (file) => fs.readFileSync(`${ROOT}/${file}`, 'utf8');
const readBy = (reader) => optionsWhere((option) => option.readBy === reader);

t.test('each option is taken by the one that the table names', async (t) => {
  const takerOf = (name) => {
    const has = (words) => words.some(({ text }) => text === name);
    const words = [name, 'value'].map((text) => ({ text, origin: { kind: 'command-line' } }));
    const { rest } = readScriptOptions(words);
    return !has(rest) ? 'script' : has(readLauncherOptions(rest).forAnt) ? 'ant' : 'launcher';
  };
  for (const reader of ['script', 'launcher', 'ant'])
    t.strictSame([...new Set(readBy(reader).map(takerOf))], [reader], reader);
});

t.test("antw knows the script's options, and no others", async (t) => {
  const patterns = read('launchers/wrapper/parts/arguments.sh').match(/(?<=^ {6})--.*?(?=\*?\))/gm);
  t.strictSame(
    patterns.flatMap((pattern) => pattern.split(' | ')).sort(),
    readBy('script')
      .filter((name) => !name.includes('='))
      .sort(),
  );
});

t.test("the reference has the script's and Launcher's options, and no others", async (t) => {
  const section = read('docs/reference/commands.md')
    .split('## Options of ant')[1]
    .split('\n## ')[0];
  const named = section
    .match(/^\|.*?\|/gm)
    .join()
    .replace('[=json]', '` `--explain=json');
  t.strictSame(
    named.match(/(?<=`)-[\w=-]+/g).sort(),
    [...readBy('script'), ...readBy('launcher')].sort(),
  );
});
