import { toBytes } from '../../base/text/bytes.js';
import type { DecodedText } from '../../base/text/decode.js';
import { readToken, readValue, splitLeniently } from '../../base/words/settings-file.js';
import { attempt } from '../../base/host/real-files.js';
import { keysWhere } from '../../start/model/project-keys.js';

const TOKEN_KEYS = keysWhere(({ form }) => form === 'token');

/** An antkit.conf that is being changed. Comments, other lines and the way it was saved are kept. */
export class ProjectText {
  private lines: string[];

  constructor(private readonly saved: DecodedText) {
    this.lines = saved.text.replace(/\n$/, '').split('\n');
    if (saved.text === '') this.lines = [];
  }

  /** For a key with one short value. It need not be a valid one. */
  get(key: string): string | undefined {
    return attempt(() => readToken(this.all(key).at(-1) ?? '')) || undefined;
  }

  /** For a key that may be repeated. */
  all(key: string): string[] {
    return this.lines.flatMap((line) => valueIn(line, key) || []);
  }

  set(key: string, value: string): void {
    if (value === '' || this.get(key) !== value) this.replace(key, () => true, [value]);
  }

  /** The new lines take the place of the first old one, or go at the end. A comment after a pin stays. */
  replace(key: string, isOld: (value: string) => boolean, values: string[]): void {
    const added = values.map((value) => `${key} = ${value}`.trimEnd());
    const kept = this.lines.flatMap((line) => {
      const value = valueIn(line, key);
      // A property's line has several words, each with its own quotes.
      const plain =
        key === 'property' ? value : value && (attempt(() => readValue(value)) ?? value);
      const isDropped = value !== undefined && isOld(plain ?? '');
      if (!isDropped) return line;
      const keepsComment = TOKEN_KEYS.includes(key) && /^[^#]+$/.test(values[0] ?? '');
      const comment = keepsComment ? (/\s+#.*/.exec(value)?.[0] ?? '') : '';
      return added.splice(0).map((one, index) => (index === 0 ? one + comment : one));
    });
    this.lines = [...kept, ...added];
  }

  bytes(): Buffer {
    const { encoding, hadCarriageReturns } = this.saved;
    const text = this.lines.map((line) => line + (hadCarriageReturns ? '\r\n' : '\n')).join('');
    if (encoding === 'UTF-16') return Buffer.from(`\ufeff${text}`, 'utf16le');
    return Buffer.concat([Buffer.from(encoding === 'plain' ? '' : '\ufeff'), toBytes(text)]);
  }
}

/** So that `readValue` gives it back. */
export function spellValue(value: string): string {
  return /(^|\s)#|^["'\s]|\s$/.test(value) ? `"${value}"` : value;
}

function valueIn(line: string, key: string): string | undefined {
  const [found, value] = splitLeniently(line) ?? [];
  return found === key ? value : undefined;
}
