import { isUtf8 } from 'node:buffer';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { attempt } from '../../base/host/real-files.js';
import { UNREADABLE, decodeXml, encodingOf } from '../decode-xml.js';
import { Malformed } from './problems.js';

const VERSION = /^<\?xml\s+version\s*=\s*["']([\d.]+)["']/;
const CONTROL_REFERENCE = /&#(?:0*(?:[1-8]|1[124-9]|2\d|3[01])|x0*(?:[1-8bcef]|1[\da-f]));/gi;
const DECLARATION = /^<\?xml\s[^>]*\?>/;

/** The text of an XML file, as XML 1.0 with a line feed at the end of each line. */
export function textOf(bytes: Buffer, file: string): string {
  const text = decodeXml(bytes)
    .replace(/^\ufeff/, '')
    .replace(/\r\n?/g, '\n');
  checkEncoding(bytes, text, file);
  const version = VERSION.exec(text)?.[1] ?? '1.0';
  if (version === '1.0') return text;
  if (version !== '1.1') throw new Malformed({ file, line: 1 }, `There is no XML ${version}`);
  return text.replace(/[\x85\u2028]/g, '\n').replace(CONTROL_REFERENCE, UNREADABLE);
}

/** An external entity or a DTD may start with a declaration of its own. */
export function withoutDeclaration(text: string): string {
  return text.replace(DECLARATION, onlyLineEnds);
}

/** Takes text out and leaves each later line its number. */
export function onlyLineEnds(text: string): string {
  return text.replace(/[^\n]+/g, '');
}

export function lineAt(text: string, position: number): number {
  return onlyLineEnds(text.slice(0, position)).length + 1;
}

/** Undefined for an address that is not a file's. Ant takes `file:name` from the build file's folder. */
export function localFile(address: string, from: string, buildFile: string): string | undefined {
  const relative = address.replace(/^file:(?!\/)/, '');
  const base = pathToFileURL(relative === address ? from : buildFile);
  return attempt(() => fileURLToPath(new URL(relative, base)));
}

/** Java's parser checks the bytes of just these two. In other encodings it replaces what is wrong. */
function checkEncoding(bytes: Buffer, text: string, file: string): void {
  const encoding = encodingOf(bytes).toUpperCase();
  let wrong = -1;
  if (encoding === 'UTF-8' && !isUtf8(bytes))
    wrong = text.includes(UNREADABLE) ? text.indexOf(UNREADABLE) : text.length;
  if (encoding === 'US-ASCII') wrong = text.search(/[\x80-\uffff]/);
  if (wrong >= 0)
    throw new Malformed({ file, line: lineAt(text, wrong) }, `A byte is not valid in ${encoding}`);
}
