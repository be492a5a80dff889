import t from 'tap';
import { BINARY, Sandbox } from '../../support/sandbox.js';

const box = new Sandbox(t);

t.test('every command has --help with an example', async (t) => {
  const visit = async (words) => {
    const { stdout, exitCode } = await box.run(BINARY, [...words, '--help']);
    t.match(
      { stdout, exitCode },
      { exitCode: 0, stdout: /\nExamples?:\n {2}.*antkit / },
      ['antkit', ...words].join(' '),
    );
    const names =
      (stdout.split('Commands:')[1] ?? '').split('\n\n')[0].match(/(?<=^ {2})[a-z]+/gm) ?? [];
    for (const name of names.filter((name) => name !== 'help')) await visit([...words, name]);
    return names;
  };
  t.ok((await visit([])).includes('doctor'));
});

t.test('version is a command too', async (t) => {
  t.match(await box.run(BINARY, ['version']), { exitCode: 0, stdout: /^\d+\.\d+\.\d+$/ });
});

t.test('a mistyped name gets a suggestion', async (t) => {
  for (const [args, meant] of [
    [['docter'], 'doctor'],
    [['cache', 'wram'], 'warm'],
    [['verify', '--jsno'], '--json'],
  ]) {
    t.match(
      await box.run(BINARY, args),
      {
        exitCode: 2,
        stdout: /^$/,
        stderr: `Did you mean ${meant}?`,
      },
      args.join(' '),
    );
  }
});
