import fs from 'node:fs';
import path from 'node:path';
import { Option, type Command } from 'commander';
import { DIALECTS, type Dialect } from '../../generate/dialects.js';
import { replaceText } from '../../staging/replace-file.js';
import { examples } from '../output/examples.js';
import { expandTilde } from '../output/ant-home.js';

export function addGenerate(program: Command): void {
  program
    .command('generate')
    .description('write the launchers for one shell into a folder')
    .addOption(
      new Option('--dialect <name>', 'the shell that will run them')
        .choices(Object.keys(DIALECTS))
        .makeOptionMandatory(),
    )
    .requiredOption('--out <dir>', 'the folder to write to', expandTilde)
    .addHelpText('after', examples('antkit generate --dialect sh --out staging/bin'))
    .action(({ dialect, out }: { dialect: Dialect; out: string }) => {
      fs.mkdirSync(out, { recursive: true });
      for (const { name, mode, content } of DIALECTS[dialect]()) {
        replaceText(path.join(out, name), mode, content);
        console.log(`Wrote ${path.join(out, name)}`);
      }
    });
}
