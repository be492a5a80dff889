import download from '../../../launchers/download/parts/download.sh';
import antw from '../../../launchers/wrapper/antw.sh';
import commandLine from '../../../launchers/wrapper/parts/arguments.sh';
import cache from '../../../launchers/wrapper/parts/cache.sh';
import fetch from '../../../launchers/wrapper/parts/fetch.sh';
import findJdk from '../../../launchers/wrapper/parts/find-jdk.sh';
import jars from '../../../launchers/wrapper/parts/jars.sh';
import java from '../../../launchers/wrapper/parts/java.sh';
import lock from '../../../launchers/wrapper/parts/lock.sh';
import options from '../../../launchers/wrapper/parts/options.sh';
import project from '../../../launchers/wrapper/parts/project.sh';
import properties from '../../../launchers/wrapper/parts/properties.sh';
import search from '../../../launchers/wrapper/parts/search.sh';
import store from '../../../launchers/wrapper/parts/store.sh';
import * as places from '../../base/home/jdk-places.js';
import { LONG_TERM_RELEASES } from '../../start/model/java-releases.js';
import { INSTALL_ROSETTA, NATIVE_JAVA_8 } from '../../start/steps/java/macos.js';
import { JAR_STORE_FOLDER } from '../../start/steps/project/jar-store.js';
import { JVM_OPTIONS_WITH_A_FILE } from '../../start/steps/project/project-paths.js';
import { ANT_SITE_FOLDERS } from '../sites/ant-sites.js';
import { shScript, type Launcher } from './render.js';
import { OLD_ANTKITS, SHARED_VALUES, sharedLists } from './wrapper-names.js';

const PARTS = {
  arguments: commandLine,
  cache,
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

export function shWrapper(): Launcher {
  return shScript('antw', antw, PARTS, {
    ...SHARED_VALUES,
    ...sharedLists(' | '),
    OLD_ANTKITS: OLD_ANTKITS.map((start) => `${start}*`).join(' | '),
    ANT_SITE_FOLDERS: ANT_SITE_FOLDERS.map((folder) => folder || "''"),
    JAR_STORE_FOLDER,
    JVM_OPTIONS_WITH_A_FILE,
    LONG_TERM_RELEASES: LONG_TERM_RELEASES.map(String),
    INSTALL_ROSETTA,
    NATIVE_JAVA_8,
    COMPILING_TASKS: places.COMPILING_TASKS.join('|'),
    SH_JDK_FOLDERS: shJdkFolders().join(' \\\n    '),
  });
}

function shJdkFolders(): string[] {
  const under = (variable: string, rest: string): string => `"$${variable}"/${rest}`;
  return [
    ...places.UNIX_PARENTS,
    ...['"${HOMEBREW_PREFIX:-/dev}"', ...places.HOMEBREW_PREFIXES].map(
      (prefix) => `${prefix}/opt/${places.HOMEBREW_FORMULA}*`,
    ),
    ...places.WINDOWS_VENDORS.map((name) => under('PROGRAMFILES', name.replace(' ', '\\ '))),
    ...places.USER_PARENTS.map((name) => under('_user_home', name)),
    ...Object.entries(places.MOVED_PARENTS).map(([variable, name]) => under(variable, name)),
    ...places.TOOL_CACHE_VARIABLES.map((variable) => `"\${${variable}:-/dev}"/[Jj]ava*/*`),
    `${places.USUAL_TOOL_CACHE}/[Jj]ava*/*`,
  ];
}
