import path from 'node:path';
import { quotePosix } from '../../base/words/quote-posix.js';
import { quoteForCmd } from '../../base/words/quote-windows.js';
import { quotePowerShell } from '../../base/words/quote-powershell.js';
import { usersShell } from './users-shell.js';

// Commands, ready to paste. On Unix each is valid in both sh and fish, as either may be in use.

export function quote(word: string): string {
  if (usersShell() === 'cmd') return quoteForCmd(word);
  if (usersShell() === 'powershell') return quotePowerShell(word);
  // In fish a backslash escapes inside single quotes too.
  const pieces = word.split('\\').map((piece) => piece && quotePosix(piece));
  return pieces.join('\\\\') || "''";
}

export function inTurn(commands: string[]): string {
  return commands.join(usersShell() === 'powershell' ? '; ' : ' && ');
}

/** To Ant an empty variable is an unset one, and no one command unsets it in both sh and fish. */
export function assign(name: string, value: string): string {
  if (usersShell() === 'cmd') return `set "${name}=${value}"`;
  if (usersShell() === 'powershell') return `$env:${name} = ${quote(value)}`;
  return `export ${name}=${value && quote(value)}`;
}

export function appendLine(file: string, line: string): string {
  if (usersShell() === 'cmd') {
    const text = line.replace(/"[^"]*"?|[&|<>^]/g, (part) => (part[0] === '"' ? part : `^${part}`));
    // The redirection goes first, or a digit at the end of the line would be taken for a handle.
    return `>>"${file}" echo.& >>"${file}" echo ${text}`;
  }
  if (usersShell() === 'powershell') return `Add-Content ${quote(file)} '', ${quote(line)}`;
  return `printf '\\n%s\\n' ${quote(line)} >> ${quote(file)}`;
}

/** For sh. The file as it was stays beside it. */
export function filterFile(file: string, filter: string): string {
  const copy = quote(`${file}.bak`);
  return `cp ${quote(file)} ${copy} && cat ${copy} | ${filter} > ${quote(file)}`;
}

export function openEditor(file: string): string {
  const editor = process.platform === 'win32' ? 'notepad' : `sh -c '\${EDITOR:-vi} "$1"' sh`;
  return `${editor} ${quote(file)}`;
}

export function copyInto(folder: string, files: string[], isNew: boolean): string[] {
  const copy = usersShell() === 'cmd' ? 'copy /y' : 'cp';
  return [
    ...(isNew ? [`${usersShell() === 'cmd' ? 'mkdir' : 'mkdir -p'} ${quote(folder)}`] : []),
    ...files.map((file) => `${copy} ${quote(file)} ${quote(folder)}`),
  ];
}

/** Makes the folder with a file in it, as Git keeps no empty one. */
export function keepFolder(folder: string): string {
  const [name, file] = [quote(folder), quote(path.join(folder, '.gitkeep'))];
  if (usersShell() === 'cmd') return `mkdir ${name} & type nul > ${file}`;
  if (usersShell() === 'powershell') return `New-Item -Force ${file}`;
  return `mkdir -p -- ${name} && touch -- ${file}`;
}

/** For what no command of this account can do. */
export function say(advice: string): string {
  return `echo ${quote(advice)}`;
}

export function rename(file: string, to: string): string {
  return `${usersShell() === 'cmd' ? 'move' : 'mv'} ${quote(file)} ${quote(to)}`;
}
