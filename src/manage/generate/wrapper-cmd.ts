import download from '../../../launchers/download/parts/download.bat';
import antw from '../../../launchers/wrapper/antw.cmd';
import commandLine from '../../../launchers/wrapper/parts/arguments.bat';
import fetch from '../../../launchers/wrapper/parts/fetch.bat';
import findJdk from '../../../launchers/wrapper/parts/find-jdk.bat';
import jars from '../../../launchers/wrapper/parts/jars.bat';
import java from '../../../launchers/wrapper/parts/java.bat';
import lock from '../../../launchers/wrapper/parts/lock.bat';
import options from '../../../launchers/wrapper/parts/options.bat';
import project from '../../../launchers/wrapper/parts/project.bat';
import properties from '../../../launchers/wrapper/parts/properties.bat';
import search from '../../../launchers/wrapper/parts/search.bat';
import store from '../../../launchers/wrapper/parts/store.bat';
import * as places from '../../base/home/jdk-places.js';
import { JAR_STORE_FOLDER } from '../../start/steps/project/jar-store.js';
import { JVM_OPTIONS_WITH_A_FILE } from '../../start/steps/project/project-paths.js';
import { ANT_SITE_FOLDERS } from '../sites/ant-sites.js';
import { dosScript, type Launcher } from './render.js';
import { OLD_ANTKITS, SHARED_VALUES, SINGLE_OPTIONS, sharedLists } from './wrapper-names.js';

const PARTS = {
  arguments: commandLine,
  fetch,
  'find-jdk': findJdk,
  jars,
  java,
  lock,
  options,
  project,
  properties,
  search,
  store,
  download,
};

export function cmdWrapper(): Launcher {
  const script = dosScript('antw.cmd', antw, PARTS, {
    ...SHARED_VALUES,
    ...sharedLists(' '),
    OLD_ANTKITS,
    ANT_SITE_FOLDERS: ANT_SITE_FOLDERS.map((folder) => folder || '""'),
    JAR_STORE_FOLDER: JAR_STORE_FOLDER.replaceAll('/', '\\'),
    FIND_OPTION_START: JVM_OPTIONS_WITH_A_FILE.flatMap(linesThatSplitOff).join('\n'),
    NOTE_USERS_SINGLE_OPTIONS: SINGLE_OPTIONS.map(lineThatNotes).join('\n'),
    // find.exe looks for the start of a name, and "<ant" is also that of <antcall>.
    COMPILING_TASKS: places.COMPILING_TASKS.map((task) => (task === 'ant' ? '"ant "' : task)),
    CMD_JDK_FOLDERS: cmdJdkFolders().join('\n  '),
    CMD_TOOL_CACHES: places.TOOL_CACHE_VARIABLES.map((name) => `"%${name}%"`),
  });
  return { ...script, mode: 0o644 };
}

/** cmd can compare the start of a word only by its length. */
function linesThatSplitOff(start: string): string[] {
  return [
    `if "%_word:~0,${start.length}%"=="${start}" (`,
    `  set "_option_start=${start}"`,
    `  set "_after_start=%_word:~${start.length}%"`,
    ')',
  ];
}

function lineThatNotes(option: string): string {
  return `if not "%_users_arguments: ${option} =%"=="%_users_arguments%" set "_given_way=%_given_way% ${option}"`;
}

function cmdJdkFolders(): string[] {
  return [
    ...places.WINDOWS_VENDORS.map((name) => `%ProgramFiles%/${name}`),
    ...places.USER_PARENTS.map((name) => `%USERPROFILE%/${name}`),
    ...Object.entries(places.MOVED_PARENTS).map(([variable, name]) => `%${variable}%/${name}`),
  ].map((place) => `"${place.replaceAll('/', '\\')}"`);
}
