import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../../base/errors/user-error.js';
import { attempt } from '../../../base/host/real-files.js';
import { replaceFile } from '../../staging/replace-file.js';
import { decodeText } from '../../../base/text/decode.js';
import { missingFolders, removeEmptyFolders } from '../../staging/folders.js';

// The mark holds its format and what else was done to fit the line in, so the line can be undone
// with no record elsewhere: "+eol" for a line end put before it, "+2" for a new file in a new folder.
const MARK = ' # added by antkit (1)';
const MARK_END = /^(?: \+(eol|\d+))?\r?(?:\n|$)/;

/** Appends `command` unless it is there. Every other byte of the file stays. */
export function addLine(file: string, command: string): boolean {
  const isNew = !fs.existsSync(file);
  const bytes = isNew ? Buffer.alloc(0) : fs.readFileSync(file);
  if (bytes.includes(command + MARK)) return false;
  if (bytes.includes(0)) {
    const problem = `a shell cannot read ${decodeText(bytes).encoding} text`;
    throw new UserError(problem, 'Save it as UTF-8.');
  }
  const needsLineEnd = bytes.length > 0 && bytes.at(-1) !== 0x0a;
  const extra = isNew ? ` +${missingFolders(file).length}` : needsLineEnd ? ' +eol' : '';
  const line = `${needsLineEnd ? '\n' : ''}${command}${MARK}${extra}\n`;
  if (isNew) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.appendFileSync(file, line);
  } else rewrite(file, Buffer.concat([bytes, Buffer.from(line)]));
  return true;
}

export function removeLine(file: string, command: string): boolean {
  const text = attempt(() => fs.readFileSync(file, 'latin1')) ?? '';
  const marked = Buffer.from(command + MARK).toString('latin1');
  const start = text.indexOf(marked);
  const end = MARK_END.exec(text.slice(start + marked.length));
  if (start < 0 || end === null) return false;

  const [before, after] = [text.slice(0, start), text.slice(start + marked.length + end[0].length)];
  const made = Number(end[1]) || 0;
  const rest = end[1] === 'eol' && after === '' ? before.replace(/\n$/, '') : before + after;
  if (rest !== '' || made === 0) rewrite(file, Buffer.from(rest, 'latin1'));
  else {
    fs.rmSync(fs.realpathSync(file));
    const up = (levels: number): string => path.join(file, '../'.repeat(levels), '.');
    removeEmptyFolders(Array.from({ length: made - 1 }, (_, level) => up(level + 1)));
  }
  return true;
}

/** Writes through a link, as start-up files often lie in a repository, and keeps mode and owner. */
function rewrite(file: string, content: Buffer): void {
  fs.accessSync(file, fs.constants.W_OK);
  const { mode, uid, gid } = fs.statSync(file);
  replaceFile(fs.realpathSync(file), mode, (partial) => {
    fs.writeFileSync(partial, content, { mode: 0o600, flush: true });
    attempt(() => fs.chownSync(partial, uid, gid));
  });
}
