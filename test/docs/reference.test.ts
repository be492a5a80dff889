import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { SHELL_VARIABLES } from '../../src/base/home/variables.js';
import { BINARY, ROOT, Sandbox } from '../support/sandbox.js';

const read = (file) => fs.readFileSync(path.resolve(ROOT, file), 'utf8');
const filesIn = (folder) =>
  fs
    .readdirSync(`${ROOT}/${folder}`, { recursive: true })
    .filter((name) => /\.\w+$/.test(name))
    .map((name) => `${folder}/${name}`);
const reference = read('docs/reference/commands.md') + read('docs/reference/variables.md');
const lacking = (names) =>
  [...new Set(names)].filter(
    (name) => !new RegExp(`(?<![\\w-])${name}(?![\\w-])`, 'i').test(reference),
  );

t.test('the reference has every variable', async (t) => {
  const own = ['src', 'launchers', 'installers']
    .flatMap(filesIn)
    .flatMap((file) => read(file).match(/\bANTKIT_[A-Z_]+/g) ?? []);
  // These are names that no variable has, and not settings.
  t.strictSame(lacking([...own, ...SHELL_VARIABLES]).sort(), [
    'ANTKIT_NO_SETTING',
    'ANTKIT_PATH_CHANGED',
  ]);
});

t.test('the reference has every command and option', async (t) => {
  const box = new Sandbox(t);
  const help = async (...words) => (await box.must(BINARY, [...words, '--help'])).stdout;
  const commandsIn = (text) =>
    (
      text
        .split('Commands:')[1]
        ?.split('\n\n')[0]
        .match(/(?<=^ {2})\w+/gm) ?? []
    ).filter((name) => name !== 'help');
  const names = [];
  for (const command of commandsIn(await help())) {
    const text = await help(command);
    names.push(
      `antkit ${command}`,
      ...commandsIn(text),
      ...text.match(/(?<=^ {2})(-\w, )?--[\w-]+/gm).map((option) => option.replace(/^-\w, /, '')),
    );
  }
  t.ok(names.includes('--allow-lib'));
  t.strictSame(lacking(names), []);
});

t.test('each link in the manual leads to a file and a heading', async (t) => {
  const anchorsOf = (file) =>
    read(file)
      .match(/^#+ .*/gm)
      .map((heading) =>
        heading
          .replace(/^#+ /, '')
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const pages = [
    'README.md',
    'CONTRIBUTING.md',
    'SECURITY.md',
    ...filesIn('docs').filter((name) => name.endsWith('.md')),
  ];
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]+))?\)/g)]
      .filter(([, name, anchor]) => {
        const file = name ? path.resolve(ROOT, page, '..', name) : page;
        return (
          !fs.existsSync(path.resolve(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor))
        );
      })
      .map(([link]) => `${page}: ${link}`),
  );
  t.strictSame(broken, []);
});
