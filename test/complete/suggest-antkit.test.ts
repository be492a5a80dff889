import { Argument, Command, Option } from 'commander';
import t from 'tap';
import { describeCommand } from '../../src/complete/command-tree.js';
import { suggestForAntkit } from '../../src/complete/suggest-antkit.js';
import { readTypedLine } from '../../src/complete/typed-line.js';
import { BINARY, Sandbox } from '../support/sandbox.js';

t.test('whatever is added to the program is completed', async (t) => {
  const program = new Command('antkit');
  const store = program.command('store');
  store.command('fill').option('--from <dir|archive|url>').option('--url <url>');
  store.command('empty').addOption(new Option('--old').hideHelp()).option('-a, --all');
  program
    .command('paint')
    .addArgument(new Argument('<tint>').choices(['red']))
    .option('--in <dir>');
  program.command('secret', { hidden: true });
  const tree = JSON.parse(JSON.stringify(describeCommand(program)));

  for (const [line, expected] of [
    ['', 'store paint help'],
    ['help ', 'store paint'],
    ['unknown ', ''],
    ['store ', 'fill empty help'],
    ['store empty ', '--all -a --help -h'],
    ['store fill --from ', 'files'],
    ['store fill --url ', ''],
    ['paint --in ', 'folders'],
    ['paint --in store ', 'red'],
    ['paint red ', '--in --help -h'],
  ]) {
    const { kind, candidates } = suggestForAntkit(tree, readTypedLine('bash', `antkit ${line}`));
    t.equal(candidates?.map(({ word }) => word).join(' ') ?? kind, expected, `antkit ${line}`);
  }
});

t.test('a wrong or missing shell gets one message, and --help has an example', async (t) => {
  const box = new Sandbox(t);
  const wrong = await box.run(BINARY, ['completion', 'tcsh']);
  t.same([wrong.exitCode, wrong.stdout], [2, '']);
  t.match(wrong.stderr, 'bash, zsh, fish');
  t.equal((await box.run(BINARY, ['completion'])).exitCode, 2);
  t.match((await box.must(BINARY, ['completion', '--help'])).stdout, 'completion fish | source');
});
