// What antw and antw.cmd both take from the engine's own tables.
import { FILE_OPTIONS } from '../../base/settings/ant-options.js';
import { keysWhere, type ProjectKey } from '../../start/model/project-keys.js';

/** Both scripts say these. The last two are followed by a version. */
export const MESSAGES = {
  UPGRADE: 'If a later antkit wrote it, upgrade antkit and run antkit wrapper.',
  OTHER_ANT:
    'Do not trust it, unless the format differs (.zip, .tar.gz) or the ant line was edited. Then run: antkit pin --ant',
  GET_JAVA:
    'Set JAVA_HOME to one from adoptium.net, with no JAVACMD. To have it fetched, run: antkit pin --java',
};

/** As the patterns of a `case`, or the items of a `for`. */
export function lists(separator: string): Record<string, string> {
  const keys = (wanted: ProjectKey['form']): string =>
    keysWhere(({ form }) => form === wanted).join(separator);
  return {
    TOKEN_KEYS: keys('token'),
    WORDS_KEYS: keys('words'),
    SITE_KEYS: keys('site'),
    PATH_KEYS: keys('path'),
    FILE_OPTIONS: FILE_OPTIONS.join(separator),
  };
}
