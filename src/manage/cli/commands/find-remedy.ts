import { text } from 'node:stream/consumers';
import type { Command } from 'commander';
import { REMEDY_COMMAND } from '../../../start/steps/listener/add-listener.js';
import { describeRemedy } from '../../needs/failure-remedy.js';

export function addFindRemedy(program: Command): void {
  program
    .command(`${REMEDY_COMMAND} <project-file> <java>`, { hidden: true })
    .action(async (conf: string, java: string) => {
      console.log(describeRemedy(await text(process.stdin), Number(java), conf) ?? '');
    });
}
