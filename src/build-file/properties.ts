import path from 'node:path';
import { weakest, type Certainty } from './certainty.js';
import type { Place } from './element.js';
import type { LimitedReader } from './limited-reader.js';
import { LONGEST_VALUE } from './limits.js';
import { Table } from './table.js';

const REFERENCE = /\$\$|\$\{([^${}]*)\}/g;
const MOST_PREFIXES = 32;

/** With a doubt, the property may be unset, and `text` is only the one value that was seen. */
export interface Value {
  text?: string;
  certainty: Certainty;
  /** Its text before the properties in it were filled in. */
  written?: string;
  /** The task or the properties file that defined it. */
  from?: Place;
}

export type Origin = Pick<Value, 'written' | 'from'>;
export type LookUp = (name: string) => Value | undefined;

/** The prefixes of the properties that may have been set unseen. '' stands for all of them. */
export interface Unseen {
  /** By what exists to set properties, such as a file that cannot be read. Later values are in doubt. */
  likely: readonly string[];
  /** By a task that the reader does not know. It is only no longer sure that a property is unset. */
  possibly: readonly string[];
}

/** The properties that can be known without running a task. As in Ant, the first value stays. */
export class Properties {
  /** Those that the build itself defines, and so that -D can overrule. */
  readonly declared = new Set<string>();
  values: Table<Value>;
  unseen: Unseen = { likely: [], possibly: [] };

  /** `given` are those of the command line, the JVM and a calling build, which the build cannot change. */
  constructor(
    readonly reader: LimitedReader,
    readonly given: ReadonlyMap<string, Value> = new Map(),
    inherited?: LookUp,
  ) {
    this.values = new Table((name) => given.get(name) ?? inherited?.(name));
  }

  /** What is defined in the copy does not reach the original. */
  copy(): Properties {
    const copy = new Properties(this.reader, this.given);
    copy.values = this.values.copy();
    copy.unseen = this.unseen;
    return copy;
  }

  get(name: string): Value | undefined {
    return this.values.get(name);
  }

  /** Something that could not be read may have set any property. */
  get isOpen(): boolean {
    return this.unseen.likely.includes('');
  }

  noteUnseen(chance: keyof Unseen, prefix: string = ''): void {
    const known = this.unseen[chance];
    if (hasPrefix(prefix, known)) return;
    const prefixes = prefix === '' || known.length === MOST_PREFIXES ? [''] : [...known, prefix];
    this.unseen = { ...this.unseen, [chance]: prefixes };
  }

  /** Whether a property for which `get` has no value may have one all the same. */
  mayBeSetUnseen(name: string): boolean {
    return hasPrefix(name, this.unseen.likely) || hasPrefix(name, this.unseen.possibly);
  }

  define(
    name: string,
    text: string | undefined,
    certainty: Certainty = 'sure',
    origin?: Origin,
  ): void {
    if (!this.reader.take('properties')) return;
    const earlier = this.get(name);
    const value = this.firstOf(name, earlier, valueOf(text, certainty, origin));
    if (value !== earlier) this.values.set(name, value);
  }

  /** What a property that has the value `earlier` holds once it is offered a later one. */
  firstOf(name: string, earlier: Value | undefined, later: Value): Value {
    if (earlier === undefined) {
      if (!hasPrefix(name, this.unseen.likely)) return later;
      return { ...later, certainty: weakest(later.certainty, 'maybe') };
    }
    if (earlier.certainty === 'sure' || earlier.text === later.text) return earlier;
    return { certainty: weakest(earlier.certainty, later.certainty) };
  }

  override(
    name: string,
    text: string | undefined,
    certainty: Certainty = 'sure',
    origin?: Origin,
  ): void {
    this.values.set(name, valueOf(text, certainty, origin));
  }

  /** A property that is not known stays as it was written, as one that is not set does in Ant. */
  expand(text: string, lookUp?: LookUp): string {
    if (!text.includes('$')) return text;
    let room = LONGEST_VALUE - text.length;
    const expanded = text.replace(REFERENCE, (reference, name: string | undefined) => {
      const value =
        name === undefined ? '$' : ((lookUp ? lookUp(name) : this.get(name))?.text ?? reference);
      room -= value.length - reference.length;
      return room < 0 ? '' : value;
    });
    return room < 0 ? text : expanded;
  }

  /** How sure it is that Ant would make of `text` what `expand` does. */
  certaintyOf(text: string, lookUp?: LookUp): Certainty {
    // What is left of a loop's or a macro's parameter.
    let certainty: Certainty = text.includes('@{') ? 'maybe' : 'sure';
    if (!text.includes('$')) return certainty;
    let length = text.length;
    for (const reference of text.match(REFERENCE) ?? []) {
      if (reference === '$$') continue;
      const name = reference.slice(2, -1);
      const value = lookUp ? lookUp(name) : this.get(name);
      length += value?.text?.length ?? 0;
      // With a colon it is a call, such as toString:id.
      if (value === undefined && (name.includes(':') || this.mayBeSetUnseen(name)))
        certainty = weakest(certainty, 'maybe');
      else certainty = weakest(certainty, value?.certainty);
    }
    const isBeyondUs = length > LONGEST_VALUE || /\$\{[^${}]*\$\{/.test(text.replaceAll('$$', ''));
    return weakest(certainty, isBeyondUs ? 'maybe' : 'sure');
  }

  get basedir(): string {
    return this.get('basedir')?.text ?? '.';
  }

  resolve(file: string, from: string = this.basedir): string {
    return resolvePath(from, this.expand(file));
  }
}

const PLAIN_NAMES = /^[^./\\][^/\\]*(?:\/[^./\\][^/\\]*)*$/;
const PLAIN_FOLDER = /^(?:\/[^./][^/]*)+$/;

/** Ant takes either slash in a path. */
export function resolvePath(from: string, file: string): string {
  // Most are plain, and `resolve` is slow.
  if (path.sep === '/' && PLAIN_NAMES.test(file) && PLAIN_FOLDER.test(from))
    return `${from}/${file}`;
  return path.resolve(from, file.replaceAll('\\', '/'));
}

function valueOf(text: string | undefined, certainty: Certainty, origin?: Origin): Value {
  const isUnknown = text === undefined && certainty === 'sure';
  return { text, certainty: isUnknown ? 'maybe' : certainty, ...origin };
}

function hasPrefix(name: string, prefixes: readonly string[]): boolean {
  return prefixes.some((prefix) => name.startsWith(prefix));
}
