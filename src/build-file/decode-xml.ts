import { attempt } from '../base/host/real-files.js';

/** Stands for a character that could not be decoded. */
export const UNREADABLE = '\ufffd';

// The first bytes, as a byte-order mark or as "<", where they settle the encoding.
const SIGNATURES: [hex: RegExp, encoding: string][] = [
  [/^(0000feff|0000003c)/, 'UTF-32BE'],
  [/^(fffe0000|3c000000)/, 'UTF-32LE'],
  [/^(feff|003c)/, 'UTF-16BE'],
  [/^(fffe|3c00)/, 'UTF-16LE'],
];
const EBCDIC_START = '4c6fa794';
const DECLARATION = /^(?:\xef\xbb\xbf)?<\?xml[^>]*\sencoding\s*=\s*["']([A-Za-z][\w.-]*)/;

export function decodeXml(bytes: Buffer): string {
  // Java lets a declaration name another encoding after UTF-8's byte-order mark.
  const hasMark = bytes.toString('hex', 0, 3) === 'efbbbf';
  return decode(hasMark ? bytes.subarray(3) : bytes, encodingOf(bytes));
}

/** Finds the encoding as an XML parser does: from the first bytes, then from the declaration. */
export function encodingOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  const head = bytes.subarray(0, 256);
  const declaration = start === EBCDIC_START ? decode(head, 'IBM037') : head.toString('latin1');
  const settled = SIGNATURES.find(([hex]) => hex.test(start))?.[1];
  return settled ?? DECLARATION.exec(declaration)?.[1] ?? 'UTF-8';
}

function decode(bytes: Buffer, encoding: string): string {
  return (
    // Without `stream`, some versions of Node read windows-1252 as ISO-8859-1.
    attempt(() => new TextDecoder(encoding).decode(bytes, { stream: true })) ??
    attempt(() => decodeWithIconv(bytes, encoding)) ??
    bytes.toString('latin1').replace(/[\x80-\xff]/g, UNREADABLE)
  );
}

/** Node knows only the encodings of the web: not UTF-32, EBCDIC or the DOS code pages. */
function decodeWithIconv(input: Buffer, encoding: string): string {
  return process
    .getBuiltinModule('node:child_process')
    .execFileSync('iconv', ['-f', encoding, '-t', 'UTF-8'], {
      input,
      stdio: 'pipe',
      timeout: 1000,
      maxBuffer: 4 * input.length,
    })
    .toString();
}
