import { maskWords } from '../../../base/text/mask-secrets.js';
import { quotePosix } from '../../../base/words/quote-posix.js';
import { quoteForCmd } from '../../../base/words/quote-windows.js';
import type { Given } from '../../model/decisions.js';

const LONGEST = 200;

/** What the user typed, with --failed. Undefined if that is long, or holds a secret that a log must not show. */
export function rerunCommand({ request, script }: Given<'script'>): string | undefined {
  const typed = [script.daemon ?? [], script.incremental ?? [], script.rest]
    .flat()
    .filter(({ origin }) => origin.kind === 'command-line');
  const isCmd = request.shell === 'cmd';
  const program = request.projectFile === undefined ? 'ant' : isCmd ? '.\\antw' : './antw';
  const words = [...(script.noConfig ? ['--noconfig'] : []), ...typed.map(({ text }) => text)];
  const command = [program, '--failed', ...words.map(isCmd ? quoteForCmd : quotePosix)].join(' ');
  if (command.length > LONGEST) return undefined;
  return maskWords(typed).every(({ text }, index) => text === typed[index]?.text)
    ? command
    : undefined;
}
