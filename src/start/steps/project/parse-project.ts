import { PROJECT_KEYS } from '../../model/project-keys.js';
import {
  readSettings,
  readToken,
  readValue,
  readWords,
} from '../../../base/words/settings-file.js';
import { moduleOf, parseRelease, spellCoordinates } from '../../model/coordinates.js';
import {
  PROJECT_FORMAT,
  SITE_KEYS,
  spellPin,
  wantedJdk,
  type ProjectSettings,
  type WantedJdk,
} from '../../model/project.js';
import { parseProperty } from './parse-property.js';

export const ANT_VERSION = /^\d+(\.\d+){2,3}$/;
export const JAVA_PIN = /^(?:1\.(?=[5-8]\b))?([1-9]\d?) ?(\+?)$/;

/** Only signs that both wrappers can pass on as text. */
const SITE_ADDRESS = /^(https?:\/\/[\w[]|file:\/\/\/)[\w.~:/%+=,[\]-]*$/;

/** The launcher acts on some of these before the file is read, and antw cannot act on the others. */
const USERS_OWN_OPTION =
  /^--(noconfig|daemon|(no-)?(summary|incremental)|failed|(explain|tests)(=.*)?|antkit-.*)$/;

export function parseProject(file: string, bytes: Buffer): ProjectSettings {
  const settings: ProjectSettings = { jvmOptions: [], antArguments: [], lib: [], jars: [] };
  const jars = new Map<string, string>();
  readSettings(file, bytes, {
    format: PROJECT_FORMAT,
    keys: PROJECT_KEYS.map(({ name }) => name),
    isLenient: true,
    read: (key, value) =>
      key === 'jar' ? readJar(jars, value) : readSetting(settings, key, value),
    check: () =>
      settings.antSha512 !== undefined && settings.ant === undefined
        ? ['ant-sha512', 'ant-sha512 needs an ant line, with the version that it is for.']
        : undefined,
    remedy: () => 'Fix that line, or run ant --noconfig to skip the file.',
  });
  return { ...settings, jars: [...jars.values()] };
}

export function parseJavaPin(text: string): WantedJdk {
  const [, major, plus] = JAVA_PIN.exec(text) ?? [];
  if (major !== undefined) return { major: Number(major), orLater: plus === '+' };
  throw new SyntaxError('java must be a major version such as 17, or 17+ for that or a later one.');
}

/** The value is never repeated in a message, as it may hold a password. */
export function parseSite(key: string, text: string): string {
  if (/[@?]/.test(text)) {
    throw new SyntaxError(
      `${key} must hold no login and no query, as this file is committed. Put the login in ~/.netrc.`,
    );
  }
  if (SITE_ADDRESS.test(text) && URL.canParse(text)) return text;
  throw new SyntaxError(
    `${key} must be an http, https or file: address, such as https://mirror.example.org/maven2.`,
  );
}

function readSetting(settings: ProjectSettings, key: string, value: string): void {
  const once = (earlier: string | undefined, now: string): string => {
    if (earlier !== undefined && earlier !== now) throw new SyntaxError(`${key} is given twice.`);
    return now;
  };
  const matching = (pattern: RegExp, wanted: string): string => {
    if (!pattern.test(readToken(value))) throw new SyntaxError(`${key} must be ${wanted}.`);
    return readToken(value).toLowerCase();
  };
  const site = SITE_KEYS.find((name) => name === key);
  if (key === 'ant') {
    settings.ant = once(settings.ant, matching(ANT_VERSION, 'a full version, such as 1.10.15'));
  } else if (key === 'ant-sha512') {
    settings.antSha512 = once(settings.antSha512, matching(/^[0-9a-f]{128}$/i, '128 hex digits'));
  } else if (key === 'java') {
    const [earlier, pin] = [wantedJdk(settings), parseJavaPin(readToken(value))];
    once(earlier && spellPin(earlier), spellPin(pin));
    Object.assign(settings, { java: pin.major }, pin.orLater && { javaOrLater: true });
  } else if (key === 'jvm-options') settings.jvmOptions.push(...readWords(value));
  else if (key === 'lib') settings.lib.push(readValue(value));
  else if (key === 'property') addProperty(settings, value);
  else if (key === 'ant-arguments') settings.antArguments.push(...readArguments(value));
  else if (site !== undefined)
    settings.sites = {
      ...settings.sites,
      [site]: once(settings.sites?.[site], parseSite(site, readToken(value))),
    };
  else throw new Error(`nothing reads the key ${key}`);
}

function addProperty(settings: ProjectSettings, value: string): void {
  const property = parseProperty(value);
  const properties = (settings.properties ??= []);
  if (properties.some(({ name }) => name === property.name))
    throw new SyntaxError(`the property ${property.name} is given twice.`);
  properties.push(property);
}

/** `jars` has each line so far, by what stays the same in every version. */
function readJar(jars: Map<string, string>, value: string): void {
  const release = parseRelease(readToken(value));
  const [name, line] = [`${moduleOf(release)}:${release.classifier}`, spellCoordinates(release)];
  if ((jars.get(name) ?? line) !== line)
    throw new SyntaxError(`${moduleOf(release)} is given twice, with two versions.`);
  jars.set(name, line);
}

function readArguments(value: string): string[] {
  const words = readWords(value);
  const own = words.find((word) => USERS_OWN_OPTION.test(word));
  if (own !== undefined)
    throw new SyntaxError(`${own} is for each user to give, not for a project.`);
  return words;
}
