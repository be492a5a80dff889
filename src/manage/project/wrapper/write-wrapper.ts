import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../base/errors/user-error.js';
import { realFiles } from '../../../base/host/real-files.js';
import { toBytes } from '../../../base/text/bytes.js';
import { decodeText } from '../../../base/text/decode.js';
import { LOCK_FILE } from '../../../start/model/lock.js';
import { wrapperScripts } from '../../generate/wrapper.js';
import { isPresent } from '../../staging/folders.js';
import { removePartialFiles, replaceText } from '../../staging/replace-file.js';
import type { Reporter } from '../../user/reporter.js';

const ATTRIBUTES = '.gitattributes';
/** sh cannot start a script with CRLF, and cmd can miss a label in one without. */
const LINE_ENDS = ['/antw text eol=lf', '/antw.cmd text eol=crlf'];

export function isOwnWrapper(file: string): boolean {
  return (
    realFiles.read(file, { start: 0, length: 512 })?.includes('Written by "antkit wrapper"') ??
    false
  );
}

export function hasWrapper(folder: string): boolean {
  return wrapperScripts().some(({ name }) => isOwnWrapper(path.join(folder, name)));
}

/** A word that came into the scripts with each ability. `today` adds sites, and the JDK that the lock names. */
const ABILITIES = { jars: LOCK_FILE, today: 'ANTKIT_JAVA' };

/** The names of the scripts there that lack it. */
export function outdatedWrappers(
  folder: string,
  ability: keyof typeof ABILITIES = 'today',
): string[] {
  return wrapperScripts()
    .map(({ name }) => name)
    .filter((name) => {
      const file = path.join(folder, name);
      return isOwnWrapper(file) && !realFiles.read(file)?.includes(ABILITIES[ability]);
    });
}

export function writeScripts(folder: string, names: string[]): void {
  for (const { name, mode, content } of wrapperScripts()) {
    if (!names.includes(name)) continue;
    removePartialFiles(path.join(folder, name));
    replaceText(path.join(folder, name), mode, content);
  }
}

export function refuseOthersFiles(folder: string): void {
  const [other] = othersFiles(folder);
  if (other === undefined) return;
  throw new UserError(
    `${other} is there already, and antkit did not write it.`,
    'To replace it, add --force. It is then kept with .bak after its name.',
  );
}

/** Returns the names of the files to commit. */
export function writeWrapper(folder: string, reporter: Reporter): string[] {
  for (const other of othersFiles(folder)) {
    let kept = `${other}.bak`;
    while (isPresent(kept)) kept += '.bak';
    fs.renameSync(other, kept);
    reporter.say(`Kept the earlier ${path.basename(other)} as ${kept}`);
  }
  const names = wrapperScripts().map(({ name }) => name);
  writeScripts(folder, names);
  addLineEnds(path.join(folder, ATTRIBUTES));
  return [...names, ATTRIBUTES];
}

function othersFiles(folder: string): string[] {
  return wrapperScripts()
    .map(({ name }) => path.join(folder, name))
    .filter((file) => isPresent(file) && !isOwnWrapper(file));
}

function addLineEnds(file: string): void {
  const { text, hadCarriageReturns } = decodeText(realFiles.read(file) ?? Buffer.alloc(0));
  const missing = LINE_ENDS.filter((line) => !text.split('\n').includes(line));
  const start = text === '' || text.endsWith('\n') ? [] : [''];
  if (missing.length > 0)
    fs.appendFileSync(
      file,
      toBytes([...start, ...missing, ''].join(hadCarriageReturns ? '\r\n' : '\n')),
    );
}
