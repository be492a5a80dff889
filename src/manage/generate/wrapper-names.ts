// What antw and antw.cmd both take from the engine's own tables.
import { FILE_OPTIONS, optionsWhere } from '../../base/settings/ant-options.js';
import { LOCK_FORMAT } from '../../start/model/lock.js';
import { keysWhere, type ProjectKey } from '../../start/model/project-keys.js';
import { PROJECT_FORMAT } from '../../start/model/project.js';
import { PER_SYSTEM } from '../../start/model/property.js';
import { DEFAULT_ANT_ARCHIVE, DEFAULT_SITES } from '../../start/model/sites.js';
import { STORE_RECORD } from '../../start/steps/project/ant-store.js';
import { DEFAULT_TIMEOUT_SECONDS, LARGE_FILE_TIMEOUT_SECONDS } from '../download/transfer.js';

/** The releases of antkit that would ignore a pin that these scripts follow. A wrapper does not hand over to them. */
export const OLD_ANTKITS = ['0.1.', '0.2.', '0.3.'];

/** Ant refuses a second one of these. */
export const SINGLE_OPTIONS = optionsWhere(({ isOnce, readBy }) => !!isOnce && readBy === 'ant');

export const SHARED_VALUES = {
  SINGLE_OPTIONS,
  DEFAULT_ANT_SITE: DEFAULT_SITES['ant-site'],
  DEFAULT_JDK_SITE: DEFAULT_SITES['jdk-site'],
  DEFAULT_MAVEN_SITE: DEFAULT_SITES['maven-site'],
  DEFAULT_ANT_ARCHIVE,
  LOCK_FORMATS: formatsUpTo(LOCK_FORMAT),
  PER_SYSTEM,
  STORE_RECORD,
  TIMEOUT_SECONDS: String(DEFAULT_TIMEOUT_SECONDS),
  LARGE_FILE_TIMEOUT_SECONDS: String(LARGE_FILE_TIMEOUT_SECONDS),
};

/** As the patterns of a `case`, or the items of a `for`. */
export function sharedLists(separator: string): Record<string, string> {
  const keys = (wanted: ProjectKey['form']): string =>
    keysWhere(({ form }) => form === wanted).join(separator);
  return {
    TOKEN_KEYS: keys('token'),
    WORDS_KEYS: keys('words'),
    SITE_KEYS: keys('site'),
    PATH_KEYS: keys('path'),
    FILE_OPTIONS: [...FILE_OPTIONS, '-lib'].join(separator),
    KNOWN_FORMATS: formatsUpTo(PROJECT_FORMAT).join(separator),
  };
}

function formatsUpTo(latest: number): string[] {
  return Array.from({ length: latest }, (_, index) => String(index + 1));
}
