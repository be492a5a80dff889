import download from '../../../launchers/download/parts/download.sh';
import antw from '../../../launchers/wrapper/antw.sh';
import fetch from '../../../launchers/wrapper/parts/fetch.sh';
import java from '../../../launchers/wrapper/parts/java.sh';
import lock from '../../../launchers/wrapper/parts/lock.sh';
import project from '../../../launchers/wrapper/parts/project.sh';
import * as places from '../../base/home/jdk-places.js';
import { INSTALL_ROSETTA } from '../../start/steps/java/macos.js';
import { shScript, type Launcher } from './render.js';
import { MESSAGES, lists } from './wrapper-names.js';

export function shWrapper(): Launcher {
  return shScript(
    'antw',
    antw,
    { project, lock, java, fetch, download },
    {
      ...MESSAGES,
      ...lists(' | '),
      INSTALL_ROSETTA,
      COMPILING_TASKS: places.COMPILING_TASKS.join('|'),
      SH_JDK_FOLDERS: shJdkFolders(),
    },
  );
}

/** A line for each kind. */
function shJdkFolders(): string {
  const under = (variable: string, rest: string): string => `"$${variable}"/${rest}`;
  const lines = [
    places.UNIX_PARENTS,
    ['"${HOMEBREW_PREFIX:-/dev}"', ...places.HOMEBREW_PREFIXES].map(
      (prefix) => `${prefix}/opt/${places.HOMEBREW_FORMULA}*`,
    ),
    places.WINDOWS_VENDORS.map((name) => under('PROGRAMFILES', name.replace(' ', '\\ '))),
    places.USER_PARENTS.map((name) => `"$_user"/${name}`),
    Object.entries(places.MOVED_PARENTS).map(([variable, name]) => under(variable, name)),
    [
      ...places.TOOL_CACHE_VARIABLES.map((variable) => `"\${${variable}:-/dev}"/[Jj]ava*/*`),
      `${places.USUAL_TOOL_CACHE}/[Jj]ava*/*`,
    ],
  ];
  return lines.map((words) => words.join(' ')).join(' \\\n    ');
}
