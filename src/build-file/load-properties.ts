import { weakest, type Certainty } from './certainty.js';
import { parsePropertiesFile } from './properties-file.js';
import type { Properties, Value } from './properties.js';

const DEEPEST_REFERENCE = 20;

export interface Loading {
  file: string;
  /** With its dot. */
  prefix?: string;
  /** Whether the prefix also goes before the names that the values refer to. */
  prefixValues?: boolean;
  certainty?: Certainty;
}

/** Defines the entries of a properties file, which may refer to each other in any order. */
export function loadProperties(
  properties: Properties,
  { file, prefix = '', prefixValues = false, certainty = 'sure' }: Loading,
  entries: ReadonlyMap<string, string> = parsePropertiesFile(properties.reader.read(file)),
): void {
  const from = { file, line: 1 };
  const resolved = new Map<string, Value>();

  const resolve = (key: string, depth: number): Value | undefined => {
    const written = entries.get(key);
    if (written === undefined || resolved.has(key)) return resolved.get(key);
    if (depth > DEEPEST_REFERENCE) return { certainty: 'maybe' };
    // A circular definition finds this.
    resolved.set(key, { certainty: 'maybe' });
    const lookUp = (name: string): Value | undefined => {
      // Ant puts the prefix on the name in just one of the two places where it looks.
      const [outerName, ownKey] = prefixValues ? [prefix + name, name] : [name, prefix + name];
      const outer = properties.get(outerName);
      const own = outer?.certainty === 'sure' ? undefined : resolve(ownKey, depth + 1);
      return own === undefined ? outer : properties.firstOf(outerName, outer, own);
    };
    const text = properties.expand(written, lookUp);
    resolved.set(key, { text, certainty: properties.certaintyOf(written, lookUp), written, from });
    return resolved.get(key);
  };

  const loaded: [string, Value | undefined][] = [];
  for (const key of entries.keys()) {
    if (loaded.length > properties.reader.roomFor('properties')) break;
    const isSettled = properties.get(prefix + key)?.certainty === 'sure';
    properties.declared.add(prefix + key);
    if (!isSettled) loaded.push([prefix + key, resolve(key, 0)]);
  }
  for (const [name, value] of loaded) {
    const origin = { written: value?.written, from };
    properties.define(name, value?.text, weakest(certainty, value?.certainty), origin);
  }
}

/** Ant adds the dot to any prefix that lacks it, even an empty one. */
export function dotted(prefix: string | undefined): string {
  return prefix === undefined || prefix.endsWith('.') ? (prefix ?? '') : `${prefix}.`;
}
