import { UserError } from '../../../base/errors/user-error.js';
import type { FileSystem } from '../../../base/host/host.js';
import { decodeText } from '../../../base/text/decode.js';
import {
  LARGEST_SETTINGS_FILE,
  isConflictMarker,
  refuseLaterFormat,
} from '../../../base/words/settings-file.js';
import {
  LOCK_FORMAT,
  MOST_LOCKED_JARS,
  entryCount,
  type Lock,
  type LockedJar,
  type LockedJdk,
} from '../../model/lock.js';

// antw reads this file too, so it has no quotes, and single spaces between its words.
const HEADER = '# Written by antkit pin, from antkit.conf. Commit it as it is.';
/** No part starts with a dot, so none leads out of the site or the store. */
const JAR_PATH = /^(\w[\w.+-]*\/){3,}\w[\w.+-]*\.jar$/;

/** Pinning again mends it. */
class DamagedLock extends UserError {}

export function spellLock({ jars, files, jdks, artifacts = [] }: Lock): string {
  const fileWords = ({ path, size, sha256 }: LockedJar): string => `${path} ${size} ${sha256}`;
  const entries = [
    ...jars.map((jar) => `jar = ${jar}`).sort(),
    ...files.map((file) => `file = ${fileWords(file)}`).sort(),
    ...artifacts
      .map((one) => `artifact = ${one.coordinates} ${one.system} ${fileWords(one)}`)
      .sort(),
    ...jdks.map((jdk) => `jdk = ${wordsOf(jdk).join(' ')}`).sort(),
  ];
  // The earliest that will do, so that earlier wrappers can read it.
  const format = artifacts.length > 0 ? 2 : 1;
  // The count shows a file that was cut, and a merge of two that were never resolved together.
  return [HEADER, `format = ${format}`, ...entries, `end = ${entries.length}`, ''].join('\n');
}

/** Undefined if there is none. */
export function readLock(files: FileSystem, file: string, remedy: string): Lock | undefined {
  const facts = files.stat(file);
  if (facts === undefined) return undefined;
  if (facts.size > LARGEST_SETTINGS_FILE) throw new DamagedLock(`${file} is over 1 MB.`, remedy);
  const bytes = files.read(file);
  if (bytes === undefined) throw new UserError(`${file} cannot be read.`, 'Check its permissions.');
  return parseLock(file, bytes, remedy);
}

/** One that is damaged counts as none. One from a later antkit is still refused. */
export function usableLock(
  files: FileSystem,
  file: string,
  onDamage?: (problem: string) => void,
): Lock | undefined {
  try {
    return readLock(files, file, '');
  } catch (error) {
    if (!(error instanceof DamagedLock)) throw error;
    onDamage?.(error.problem);
    return undefined;
  }
}

export function parseLock(file: string, bytes: Buffer, remedy: string): Lock {
  const lines = decodeText(bytes).text.split('\n');
  refuseLaterFormat(file, lines, LOCK_FORMAT);
  const lock: Lock = { jars: [], files: [], jdks: [] };
  let [hasFormat, end] = [false, ''];
  for (const [index, line] of lines.entries()) {
    const damaged = (problem: string): UserError =>
      new DamagedLock(`${file}:${index + 1}: ${problem}`, remedy);
    const [key = '', equals, ...words] = line.trim().split(/\s+/);
    if (key === '' || key.startsWith('#')) continue;
    if (isConflictMarker(line)) throw damaged('it holds a merge conflict.');
    const shape = equals === '=' && end === '' ? `${key} ${words.length}` : '';
    const [first = '', second = '', ...rest] = words;
    if (shape === 'format 1' && /^[1-9]$/.test(first)) hasFormat = true;
    else if (shape === 'jar 1') lock.jars.push(first);
    else if (shape === 'file 3') lock.files.push(readFile(words, damaged));
    else if (shape === 'artifact 5')
      (lock.artifacts ??= []).push({
        coordinates: first,
        system: second,
        ...readFile(rest, damaged),
      });
    else if (shape === 'jdk 7') lock.jdks.push(readJdk(words, damaged));
    else if (shape === 'end 1') end = first;
    else if (lines.some(isConflictMarker)) continue;
    else throw damaged(index === lines.length - 1 ? 'it is cut short.' : 'this line is damaged.');
    if (lock.files.length > MOST_LOCKED_JARS) throw damaged('it names over 1,000 jars.');
  }
  if (end === '') throw new DamagedLock(`${file} is cut short: it has no end line.`, remedy);
  if (hasFormat && end === String(entryCount(lock))) return lock;
  throw new DamagedLock(`${file} has lost or gained lines, as by a merge or an edit.`, remedy);
}

function readFile(words: string[], damaged: (problem: string) => UserError): LockedJar {
  const [path = '', size = '', sha256 = ''] = words;
  if (path.length > 1000 || !JAR_PATH.test(path))
    throw damaged(`"${path.slice(0, 200)}" is not the path of a jar inside a Maven repository.`);
  if (!/^\d{1,10}$/.test(size) || !/^[0-9a-f]{64}$/.test(sha256))
    throw damaged('its size or SHA-256 is cut short or damaged.');
  return { path, size: Number(size), sha256 };
}

function readJdk(words: string[], damaged: (problem: string) => UserError): LockedJdk {
  const [major, os = '', architecture = '', version = '', sha256 = '', address = '', file = ''] =
    words;
  const jdk = { major: Number(major), os, architecture, version, sha256, address, file };
  if (isLockable(jdk)) return jdk;
  throw damaged('this line is damaged.');
}

/** Its words come from a site, and go into paths and scripts. */
export function isLockable(jdk: LockedJdk): boolean {
  return /^\d+( \w[\w.+-]*){3} [0-9a-f]{64} (\w[\w.+-]*\/)+\w+ \w[\w.+-]*$/.test(
    wordsOf(jdk).join(' '),
  );
}

function wordsOf({ major, os, architecture, version, sha256, address, file }: LockedJdk): string[] {
  return [String(major), os, architecture, version, sha256, address, file];
}
