import { UserError, WRONG_USAGE } from '../errors/user-error.js';
import { quoteGlob } from './glob.js';

export type Lookup = (name: string) => string | undefined;

export interface ShellWord {
  text: string;
  /** Where the word has a wildcard outside quotes: the same word, for expandGlob. */
  pattern?: string;
}

export interface ShellWords {
  words: ShellWord[];
  /** What sh would have run or expanded, and is plain text here. */
  unevaluated: string[];
}

const BLANK = /[ \t\r\n]/;
const PLAIN_REFERENCE = /\$([A-Za-z_]\w*|\$)/y;
const BRACED_REFERENCE = /\$\{([A-Za-z_]\w*|\$)(\}|:?[-+]|:?[=?]|[#%])/y;
const OTHER_EXPANSION = /\$[\d@*#?!-]|\$\{(?:#?[\d@*#?!-]*|#\w+|\w+[/:^,][^}]{0,80})\}/y;
// Inside a word these break the stock script's command, and so are no more than text.
const SYNTAX_AT_WORD_START = /\d*[<>]+|[|;&#]+|~[\w.-]+/y;

/**
 * Splits a variable into words as sh would, expanding `$NAME`, `${NAME}`, `${NAME:-word}`,
 * `${NAME:+word}`, `$$` and a leading `~`. Operators and command substitution are plain text.
 */
export function readPosix(variable: string, text: string, lookup: Lookup): ShellWords {
  return new Splitter(variable, text, lookup).split();
}

/** The words alone, with their wildcards as text. */
export function splitPosix(variable: string, text: string, lookup: Lookup): string[] {
  return readPosix(variable, text, lookup).words.map((word) => word.text);
}

class Splitter {
  private readonly words: ShellWord[] = [];
  private readonly unevaluated: string[] = [];
  private word: string | undefined;
  private pattern = '';
  private isWild = false;
  private index = 0;
  /** True while reading the branch of `${NAME:-word}` that is not taken. */
  private skipping = false;

  constructor(
    private readonly variable: string,
    private readonly text: string,
    private readonly lookup: Lookup,
  ) {}

  split(): ShellWords {
    this.readUntil(undefined, false);
    this.endWord();
    return { words: this.words, unevaluated: this.unevaluated };
  }

  private readUntil(closer: '"' | '}' | undefined, quoted: boolean): void {
    while (this.index < this.text.length) {
      const character = this.text.charAt(this.index);
      if (character === closer) {
        this.index++;
        return;
      }
      if (character === '\\') this.readEscape(quoted);
      else if (character === '$') this.readDollar(quoted);
      else if (character === '"') this.readDoubleQuoted();
      else if (character === '`') this.readBackquoted();
      else if (quoted) this.take(1);
      else this.readUnquoted(character);
    }
    if (closer !== undefined) throw this.unclosed(closer === '"' ? 'double quote (")' : '${');
  }

  private readUnquoted(character: string): void {
    if (character === "'") {
      const end = this.text.indexOf("'", this.index + 1);
      if (end < 0) throw this.unclosed("single quote (')");
      this.append(this.text.slice(this.index + 1, end));
      this.index = end + 1;
    } else if (BLANK.test(character)) {
      this.endWord();
      this.index++;
    } else if (character === '~' && this.startsHomePath()) {
      this.append(this.lookup('HOME') ?? '~');
      this.index++;
    } else {
      const syntax = this.word === undefined ? this.match(SYNTAX_AT_WORD_START) : undefined;
      if (syntax !== undefined) return this.takeUnevaluated(syntax[0].length);
      this.append(character, 'unquoted');
      this.index++;
    }
  }

  private readBackquoted(): void {
    const end = this.text.indexOf('`', this.index + 1);
    if (end < 0) this.take(1);
    else this.takeUnevaluated(end + 1 - this.index);
  }

  private startsHomePath(): boolean {
    const atWordStart = this.index === 0 || BLANK.test(this.text.charAt(this.index - 1));
    return atWordStart && this.word === undefined && /^[/\s]?$/.test(this.peek());
  }

  private readDoubleQuoted(): void {
    this.index++;
    this.append('');
    this.readUntil('"', true);
  }

  private readEscape(quoted: boolean): void {
    const next = this.peek();
    if (next === '' || (quoted && !'$`"\\\n'.includes(next))) return this.take(1);
    if (next !== '\n') this.append(next);
    this.index += 2;
  }

  private readDollar(quoted: boolean): void {
    if (this.peek() === '(') return this.takeUnevaluated(this.substitutionLength());
    const reference = this.match(PLAIN_REFERENCE) ?? this.match(BRACED_REFERENCE);
    if (reference === undefined) {
      const other = this.match(OTHER_EXPANSION);
      return other ? this.takeUnevaluated(other[0].length) : this.take(1);
    }
    const [whole, name = '', operator = '}'] = reference;
    this.index += whole.length;
    const value = this.lookup(name);
    if (operator === '}') return this.appendValue(value ?? '', quoted);
    if (!/[-+]$/.test(operator)) {
      throw new UserError(
        `${this.variable} holds ${whole}...}, which antkit cannot expand.`,
        `Let the shell expand it, by setting ${this.variable} in double quotes.`,
        WRONG_USAGE,
      );
    }
    const isSet = operator.startsWith(':') ? Boolean(value) : value !== undefined;
    const usesWord = operator.endsWith('+') === isSet;
    const wasSkipping = this.skipping;
    this.skipping ||= !usesWord;
    this.readUntil('}', quoted);
    this.skipping = wasSkipping;
    if (!usesWord) this.appendValue(value ?? '', quoted);
  }

  /** `$(...)` stays in one piece, so that its spaces do not become stray JVM arguments. */
  private substitutionLength(): number {
    let depth = 0;
    for (let end = this.index + 1; end < this.text.length; end++) {
      if (this.text[end] === '(') depth++;
      if (this.text[end] === ')' && --depth === 0) return end + 1 - this.index;
    }
    throw this.unclosed('$(');
  }

  private appendValue(value: string, quoted: boolean): void {
    if (quoted) return this.append(value);
    value.split(/[ \t\n]+/).forEach((field, position) => {
      if (position > 0) this.endWord();
      if (field !== '') this.append(field, 'unquoted');
    });
  }

  private match(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.index;
    return pattern.exec(this.text) ?? undefined;
  }

  private peek(): string {
    return this.text.charAt(this.index + 1);
  }

  private take(length: number): void {
    this.append(this.text.slice(this.index, this.index + length));
    this.index += length;
  }

  private takeUnevaluated(length: number): void {
    if (!this.skipping) this.unevaluated.push(this.text.slice(this.index, this.index + length));
    this.take(length);
  }

  private append(text: string, manner: 'quoted' | 'unquoted' = 'quoted'): void {
    if (this.skipping) return;
    this.word = (this.word ?? '') + text;
    this.pattern += manner === 'quoted' ? quoteGlob(text) : text;
    this.isWild ||= manner === 'unquoted' && /[*?[]/.test(text);
  }

  private endWord(): void {
    if (this.skipping || this.word === undefined) return;
    this.words.push({ text: this.word, ...(this.isWild && { pattern: this.pattern }) });
    [this.word, this.pattern, this.isWild] = [undefined, '', false];
  }

  private unclosed(opener: string): UserError {
    return new UserError(
      `${this.variable} has an unclosed ${opener}.`,
      'Close it, or put a backslash before it to make it plain text.',
      WRONG_USAGE,
    );
  }
}
