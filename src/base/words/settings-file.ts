import { UserError } from '../errors/user-error.js';
import { hasRawBytes } from '../text/bytes.js';
import { decodeText } from '../text/decode.js';
import { splitJavaOptions } from './split-java.js';

// The `key = value` lines of a policy and of antkit.conf. Nothing is guessed: a file in doubt stops the build.

export const LARGEST_SETTINGS_FILE = 1024 * 1024;
export const UPGRADE = 'A later antkit wrote it, so upgrade antkit.';

export interface SettingsSyntax {
  /** The latest. Each earlier one is read too. */
  format: number;
  keys: string[];
  /** For a file whose absence is harmless: takes `Key: value` too, and needs no format line. */
  isLenient?: boolean;
  /** Takes each value that is not empty. It throws a SyntaxError for a wrong one. */
  read: (key: string, value: string) => void;
  /** What is wrong with the whole, if anything, and the key to blame. */
  check: () => [key: string, problem: string] | undefined;
  remedy: () => string;
}

export function readSettings(file: string, bytes: Buffer, syntax: SettingsSyntax): void {
  const lineOf = new Map<string, number>();
  const refuse = (line: number, problem: string): UserError =>
    new UserError(`${file}:${line}: ${problem}`, syntax.remedy());

  const lines = decodeText(bytes).text.split('\n');
  refuseLaterFormat(file, lines, syntax.format);
  for (const [index, line] of lines.entries()) {
    try {
      const key = readLine(syntax, line.trim());
      if (key !== undefined) lineOf.set(key, index + 1);
    } catch (error) {
      throw error instanceof SyntaxError ? refuse(index + 1, error.message) : error;
    }
  }
  if (!lineOf.has('format') && !syntax.isLenient)
    throw refuse(1, `the line "format = ${syntax.format}" is missing.`);
  const fault = syntax.check();
  if (fault !== undefined) throw refuse(lineOf.get(fault[0]) ?? 1, fault[1]);
}

/** Before any other line is judged, as those of a later format would only look like mistakes. */
export function refuseLaterFormat(file: string, lines: string[], latest: number): void {
  for (const [index, line] of lines.entries()) {
    const format = Number(/^\s*format\s*[=:]\s*["']?(\d+)/i.exec(line)?.[1]);
    if (!(format > latest)) continue;
    throw new UserError(
      `${file}:${index + 1}: it is in format ${format}, and this antkit reads format ${latest} at most.`,
      UPGRADE,
    );
  }
}

export function isConflictMarker(line: string): boolean {
  return /^(<{7}|={7}|>{7}|\|{7})(\s|$)/.test(line);
}

function readLine(syntax: SettingsSyntax, line: string): string | undefined {
  const { format, keys, read, isLenient } = syntax;
  if (line.includes('\0')) throw new SyntaxError('this is not text; the file is damaged.');
  if (line === '' || line.startsWith('#')) return undefined;
  if (isConflictMarker(line)) throw new SyntaxError('it holds a merge conflict.');
  if (hasRawBytes(line)) throw new SyntaxError('this line is not UTF-8; save the file as UTF-8.');
  const [key, value] =
    (isLenient ? splitLeniently(line) : /^([^=\s]+)\s*=\s*(.*)$/s.exec(line)?.slice(1)) ?? [];
  if (key === undefined || value === undefined) throw new SyntaxError('expected "key = value".');
  if (key !== 'format' && !keys.includes(key)) {
    throw new SyntaxError(
      `unknown key "${key}". The keys are format, ${keys.join(', ')}. If the key is for a later antkit, upgrade antkit.`,
    );
  }
  if (key === 'format' && !/^[1-9]$/.test((isLenient ? readToken : readValue)(value))) {
    throw new SyntaxError(`this antkit reads format ${format} at most, not "${value}".`);
  }
  if (key !== 'format' && value !== '') read(key, value);
  return key;
}

/** The key in its usual spelling, and the value. */
export function splitLeniently(line: string): [key: string, value: string] | undefined {
  const [, key, value = ''] = /^([^=:\s#][^=:\s]*)\s*[=:]\s*(.*)$/s.exec(line.trim()) ?? [];
  return key === undefined ? undefined : [key.toLowerCase().replaceAll('_', '-'), value];
}

/** For a value that can hold no "#", so that a comment may follow it. */
export function readToken(value: string): string {
  const comment = value.search(/\s#/);
  return readValue(comment < 0 ? value : value.slice(0, comment).trimEnd());
}

export function readWords(value: string): string[] {
  const unquoted = value.replace(/"[^"]*"|'[^']*'/g, '_');
  if (/["']/.test(unquoted)) throw new SyntaxError('a quote is not closed.');
  if (/(^|\s)[“”‘’–—]/.test(unquoted)) throw new SyntaxError('use plain quotes and hyphens here.');
  if (/^(["'])-[^"']*\s-[DX][^"']*\1$/.test(value)) {
    throw new SyntaxError('these quotes make one word of several options; quote each by itself.');
  }
  refuseComment(unquoted);
  return splitJavaOptions(value);
}

export function readValue(value: string): string {
  const quoted = /^(["'])(.+)\1$/s.exec(value)?.[2];
  if (quoted === undefined) refuseComment(value);
  return quoted ?? value;
}

function refuseComment(value: string): void {
  if (/(^|\s)#/.test(value)) throw new SyntaxError('a comment needs a line of its own.');
}

/** So that `readWords` gives it back. */
export function spellWord(word: string): string {
  if (/^[^\s"'#]+$/.test(word)) return word;
  return word
    .split('"')
    .map((part) => `"${part}"`)
    .join(`'"'`);
}
