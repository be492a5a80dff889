import { isPowerShell } from '../../base/host/is-powershell.js';
import { realHost } from '../../base/host/real-host.js';

export type UsersShell = 'sh' | 'fish' | 'cmd' | 'powershell' | 'sh on Windows';

/** The shell that the user will paste a command into, as far as the environment shows it. */
export function usersShell(): UsersShell {
  const { SHELL = '', MSYSTEM, PSModulePath = '' } = process.env;
  if (process.platform !== 'win32') {
    if (PSModulePath && isPowerShell(realHost(), String(process.ppid))) return 'powershell';
    return SHELL.endsWith('fish') ? 'fish' : 'sh';
  }
  if (MSYSTEM || /sh(\.exe)?$/i.test(SHELL.replace(/pwsh(\.exe)?$/i, ''))) return 'sh on Windows';
  // Windows sets this variable everywhere, but only PowerShell adds the user's own folder to it.
  const isUsersOwn = (folder: string): boolean =>
    /PowerShell\\Modules\\?$/i.test(folder) && !/\\Program Files/i.test(folder);
  return PSModulePath.split(';').some(isUsersOwn) ? 'powershell' : 'cmd';
}

export function quoteFish(text: string): string {
  return `'${text.replace(/['\\]/g, '\\$&')}'`;
}
