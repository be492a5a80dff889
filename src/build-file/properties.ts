import path from 'node:path';
import { weakest, type Certainty } from './certainty.js';
import type { Place } from './element.js';
import type { LimitedReader } from './limited-reader.js';
import { LONGEST_VALUE } from './limits.js';
import { parsePropertiesFile } from './properties-file.js';

const REFERENCE = /\$\$|\$\{([^${}]*)\}/g;
const DEEPEST_REFERENCE = 20;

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

/** The properties that can be known without running a task. As in Ant, the first value stays. */
export class Properties {
  /** Those that the build itself defines, and so that -D can overrule. */
  readonly declared = new Set<string>();
  /** Something that could not be read may have set any property. */
  isOpen: boolean;
  private readonly values = new Map<string, Value>();
  /** The entries of the file being loaded, which may refer to each other in any order. */
  private pending = new Map<string, Value>();

  /** `given` are those of the command line, the JVM and a calling build, which the build cannot change. */
  constructor(
    readonly reader: LimitedReader,
    readonly given: ReadonlyMap<string, Value> = new Map(),
    private readonly inherited?: Properties,
  ) {
    this.isOpen = inherited?.isOpen ?? false;
  }

  get(name: string): Value | undefined {
    return this.values.get(name) ?? this.given.get(name) ?? this.inherited?.get(name);
  }

  define(
    name: string,
    text: string | undefined,
    certainty: Certainty = 'sure',
    origin?: Origin,
  ): void {
    if (!this.reader.take('properties')) return;
    const earlier = this.get(name);
    if (earlier === undefined)
      this.override(name, text, weakest(certainty, this.isOpen ? 'maybe' : 'sure'), origin);
    else if (earlier.certainty !== 'sure' && earlier.text !== text)
      this.override(name, undefined, weakest(certainty, earlier.certainty));
  }

  override(
    name: string,
    text: string | undefined,
    certainty: Certainty = 'sure',
    origin?: Origin,
  ): void {
    const isUnknown = text === undefined && certainty === 'sure';
    this.values.set(name, { text, certainty: isUnknown ? 'maybe' : certainty, ...origin });
  }

  /** A property that is not known stays as it was written, as one that is not set does in Ant. */
  expand(text: string, depth: number = 0): string {
    if (!text.includes('$')) return text;
    let room = LONGEST_VALUE - text.length;
    const expanded = text.replace(REFERENCE, (reference, name: string | undefined) => {
      const value = name === undefined ? '$' : (this.lookUp(name, depth)?.text ?? reference);
      room -= value.length - reference.length;
      return room < 0 ? '' : value;
    });
    return room < 0 ? text : expanded;
  }

  /** How sure it is that Ant would make of `text` what `expand` does. */
  certaintyOf(text: string): Certainty {
    // What is left of a loop's or a macro's parameter.
    let certainty: Certainty = text.includes('@{') ? 'maybe' : 'sure';
    if (!text.includes('${')) return certainty;
    let length = text.length;
    for (const [, name] of text.matchAll(REFERENCE)) {
      if (name === undefined) continue;
      const value = this.get(name);
      length += value?.text?.length ?? 0;
      // With a colon it is a call, such as toString:id.
      const isUnset = !this.isOpen && !name.includes(':');
      certainty = weakest(certainty, value?.certainty ?? (isUnset ? 'sure' : 'maybe'));
    }
    const isBeyondUs = length > LONGEST_VALUE || /\$\{[^${}]*\$\{/.test(text);
    return weakest(certainty, isBeyondUs ? 'maybe' : 'sure');
  }

  get basedir(): string {
    return this.get('basedir')?.text ?? '.';
  }

  resolve(file: string, from: string = this.basedir): string {
    return resolvePath(from, this.expand(file));
  }

  loadFile(file: string, prefix: string = '', certainty: Certainty = 'sure'): void {
    const entries = parsePropertiesFile(this.reader.read(file));
    this.pending = new Map(
      Array.from(entries, ([name, text]) => [
        prefix + name,
        { text, certainty, from: { file, line: 1 } },
      ]),
    );
    for (const name of [...this.pending.keys()]) {
      if (!this.reader.isSpent('properties')) this.lookUp(name, 0);
    }
    this.pending.clear();
  }

  private lookUp(name: string, depth: number): Value | undefined {
    const { text, certainty, from } = this.pending.get(name) ?? {};
    if (text !== undefined && depth < DEEPEST_REFERENCE) {
      // Removing it first ends a circular definition.
      this.pending.delete(name);
      this.declared.add(name);
      const expanded = this.expand(text, depth + 1);
      this.define(name, expanded, weakest(certainty, this.certaintyOf(text)), {
        written: text,
        from,
      });
    }
    return this.get(name);
  }
}

/** Ant takes either slash in a path. */
export function resolvePath(from: string, file: string): string {
  return path.resolve(from, file.replaceAll('\\', '/'));
}
