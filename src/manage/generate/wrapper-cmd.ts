import download from '../../../launchers/download/parts/download.bat';
import antw from '../../../launchers/wrapper/antw.cmd';
import fetch from '../../../launchers/wrapper/parts/fetch.bat';
import java from '../../../launchers/wrapper/parts/java.bat';
import lock from '../../../launchers/wrapper/parts/lock.bat';
import project from '../../../launchers/wrapper/parts/project.bat';
import * as places from '../../base/home/jdk-places.js';
import { dosScript, type Launcher } from './render.js';
import { MESSAGES, lists } from './wrapper-names.js';

export function cmdWrapper(): Launcher {
  const script = dosScript(
    'antw.cmd',
    antw,
    { project, lock, java, fetch, download },
    {
      ...MESSAGES,
      ...lists(' '),
      LETTERS: 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ',
      CMD_JDK_FOLDERS: cmdJdkFolders(),
      CMD_TOOL_CACHES: places.TOOL_CACHE_VARIABLES.map((name) => `"%${name}%"`),
    },
  );
  return { ...script, mode: 0o644 };
}

function cmdJdkFolders(): string {
  return [
    ...places.WINDOWS_VENDORS.map((name) => `%ProgramFiles%/${name}`),
    ...places.USER_PARENTS.map((name) => `%USERPROFILE%/${name}`),
    ...Object.entries(places.MOVED_PARENTS).map(([variable, name]) => `%${variable}%/${name}`),
  ]
    .map((place) => `"${place.replaceAll('/', '\\')}"`)
    .join(' ');
}
