import { FILE_OPTIONS } from '../../base/settings/ant-options.js';
import { keysWhere, type ProjectKey } from '../../start/model/project-keys.js';
import downloadCmd from '../../../launchers/download/parts/download.bat';
import download from '../../../launchers/download/parts/download.sh';
import antwCmd from '../../../launchers/wrapper/antw.cmd';
import antw from '../../../launchers/wrapper/antw.sh';
import fetchCmd from '../../../launchers/wrapper/parts/fetch.bat';
import fetch from '../../../launchers/wrapper/parts/fetch.sh';
import javaCmd from '../../../launchers/wrapper/parts/java.bat';
import java from '../../../launchers/wrapper/parts/java.sh';
import lockCmd from '../../../launchers/wrapper/parts/lock.bat';
import lock from '../../../launchers/wrapper/parts/lock.sh';
import projectCmd from '../../../launchers/wrapper/parts/project.bat';
import project from '../../../launchers/wrapper/parts/project.sh';
import * as places from '../../base/home/jdk-places.js';
import { INSTALL_ROSETTA } from '../../start/steps/java/macos.js';
import { dosScript, shScript, type Launcher } from './render.js';

/** Both scripts say these. The last two are followed by a version. */
const MESSAGES = {
  UPGRADE: 'If a later antkit wrote it, upgrade antkit and run antkit wrapper.',
  OTHER_ANT:
    'Do not trust it, unless the format differs (.zip, .tar.gz) or the ant line was edited. Then run: antkit pin --ant',
  GET_JAVA:
    'Set JAVA_HOME to one from adoptium.net, with no JAVACMD. To have it fetched, run: antkit pin --java',
};

export function wrapperScripts(): Launcher[] {
  const shParts = { project, lock, java, fetch, download: withoutComments(download) };
  const cmdParts = {
    ...{ project: projectCmd, lock: lockCmd, java: javaCmd, fetch: fetchCmd },
    ...{ download: withoutComments(downloadCmd) },
  };
  const names = {
    ...MESSAGES,
    INSTALL_ROSETTA,
    LETTERS: 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ',
    COMPILING_TASKS: places.COMPILING_TASKS.join('|'),
    SH_JDK_FOLDERS: shJdkFolders(),
    CMD_JDK_FOLDERS: cmdJdkFolders(),
    CMD_TOOL_CACHES: places.TOOL_CACHE_VARIABLES.map((name) => `"%${name}%"`),
  };
  return [
    shScript('antw', antw, shParts, { ...names, ...lists(' | ') }),
    { ...dosScript('antw.cmd', antwCmd, cmdParts, { ...names, ...lists(' ') }), mode: 0o644 },
  ];
}

/** The two scripts are committed, so their size is bounded. The install scripts have this part whole. */
function withoutComments(part: string): string {
  return part.replace(/^ *(#|rem) .*\n/gm, '');
}

/** As the patterns of a `case`, or the items of a `for`. */
function lists(separator: string): Record<string, string> {
  const keys = (wanted: ProjectKey['form']): string =>
    keysWhere(({ form }) => form === wanted).join(separator);
  return {
    TOKEN_KEYS: keys('token'),
    WORDS_KEYS: keys('words'),
    PATH_KEYS: keys('path'),
    FILE_OPTIONS: FILE_OPTIONS.join(separator),
  };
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

function cmdJdkFolders(): string {
  return [
    ...places.WINDOWS_VENDORS.map((name) => `%ProgramFiles%/${name}`),
    ...places.USER_PARENTS.map((name) => `%USERPROFILE%/${name}`),
    ...Object.entries(places.MOVED_PARENTS).map(([variable, name]) => `%${variable}%/${name}`),
  ]
    .map((place) => `"${place.replaceAll('/', '\\')}"`)
    .join(' ');
}
