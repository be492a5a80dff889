import { quotePosix } from '../../../base/words/quote-posix.js';
import { quotePowerShell } from '../../../base/words/quote-powershell.js';
import { quoteFish, usersShell } from '../../user/users-shell.js';

/** A command for the user's shell, which lasts as long as that terminal. */
export function putFirstOnPath(bin: string): string {
  switch (usersShell()) {
    case 'cmd':
      return `set "PATH=${bin};%PATH%"`;
    case 'powershell':
      return process.platform === 'win32'
        ? `$env:Path = ${quotePowerShell(`${bin};`)} + $env:Path`
        : `$env:PATH = ${quotePowerShell(`${bin}:`)} + $env:PATH`;
    case 'sh on Windows':
      return `export PATH="$(cygpath -u ${quotePosix(bin)}):$PATH"`;
    case 'fish':
      return `set -gx PATH ${quoteFish(bin)} $PATH`;
    case 'sh':
      return `export PATH=${quotePosix(bin)}:"$PATH"`;
  }
}
