import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import { isFile, type Host } from '../../base/host/host.js';
import { isAscii } from '../../base/text/bytes.js';
import { readRcFile } from './rc-files.js';
import type { Handover } from './read-request.js';

// A batch file can safely read only an exit status, so the answer is a set of bits. The six files
// are numbered from 0: antrc_pre.bat in each of the three homes, then antrc_post.bat in each.
const HOME_COUNT = 3;
const USE_COPY_SHIFT = 6;
export const RUN_NO_RC_FILE = 1 << 12;

/** Tells ant.bat which rc files to call: each once, and from a clean copy where cmd needs one. */
export function chooseRcFiles(host: Host, handover: Handover): number {
  let answer = RUN_NO_RC_FILE;
  for (const [number, file] of existingRcFiles(host, handover)) {
    answer |= 1 << number;
    if (copyIfMarked(host, file, number)) answer |= 1 << (number + USE_COPY_SHIFT);
  }
  return answer;
}

/** By number, and each distinct file once. */
export function existingRcFiles(host: Host, { fromLauncher }: Handover): Map<number, string> {
  const seen = new Set<string>();
  const files = new Map<number, string>();
  for (let number = 0; number < 2 * HOME_COUNT; number++) {
    const file = rcFilePath(fromLauncher, number);
    if (file === undefined || !isFile(host.files, file)) continue;
    const identity = (host.files.realPath(file) ?? file).toLowerCase();
    if (!seen.has(identity)) files.set(number, file);
    seen.add(identity);
  }
  return files;
}

function rcFilePath(fromLauncher: Handover['fromLauncher'], number: number): string | undefined {
  const home = fromLauncher(`home_${number % HOME_COUNT}`);
  // The launcher ends each home with a backslash, so that is all there is of an unset one.
  if (home === undefined || home === '\\') return undefined;
  return path.win32.resolve(home, `antrc_${number < HOME_COUNT ? 'pre' : 'post'}.bat`);
}

/** cmd takes a byte-order mark for part of the first command, and cannot read UTF-16 at all. */
function copyIfMarked(host: Host, file: string, number: number): boolean {
  const { text, encoding } = readRcFile(host.files, file);
  if (encoding === 'plain') return false;
  const code = text.replace(/^[ \t@]*(rem\b|::).*$/gim, 'rem');
  const folder = `%antkit__home_${number % HOME_COUNT}%`;
  const copy = code.replace(/%~dp0/gi, () => folder).replaceAll('\n', '\r\n');
  if (isAscii(copy) && host.cache()?.write(`rc/${number}.bat`, copy)) return true;
  const why = isAscii(copy)
    ? 'no clean copy can be written'
    : "cmd reads it in the console's code page";
  throw new UserError(
    `${file} is saved as ${encoding}, and ${why}.`,
    'Save it as ANSI, or as UTF-8 without a byte-order mark and with "chcp 65001 >nul" as its first line.',
  );
}
