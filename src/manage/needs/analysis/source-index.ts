import { isAscii, isUtf8 } from 'node:buffer';
import { realFiles } from '../../../base/host/real-files.js';
import type { Place } from '../../../build-file/element.js';
import { ADDED_FEATURES, HIDDEN_PACKAGES, REMOVED_CLASSES } from '../model/jdk-changes.js';
import { TOP_PACKAGES, jarWithClass } from '../model/common-jars.js';
import { faultyCommentIn } from './doc-comments.js';

/** A class or a package that a source names. */
export interface NameUse extends Place {
  /** With `.*` for a wildcard. */
  name: string;
  isImport: boolean;
}

export interface Source {
  package: string;
  /** Its imports, and the parts of an old JDK or of a known library that it names without one. */
  names: NameUse[];
  /** The first line that is not ASCII. */
  nonAscii?: Place & { isUtf8: boolean };
  /** The first comment that javadoc is sure to refuse. */
  faultyComment?: Place;
}

export type Feature = (typeof ADDED_FEATURES)[number];

/** docs/reference/init.md states it. */
const MOST_BYTES = 1024 * 1024;
const HEADER_PIECE =
  /\/\*[^]*?(?:\*\/|$)|\/\/.*|\b(import|package)\s+(?:static\s+)?([\w.$]+(?:\.\*)?)\s*;|(\{)/g;
const COMMENT_OR_LITERAL =
  /\/\*[^]*?(?:\*\/|$)|\/\/.*|"""[^]*?(?:"""|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'\\?.'/g;
const OLD_NAMES = [
  ...REMOVED_CLASSES.flatMap(({ names }) => names),
  ...HIDDEN_PACKAGES.map(({ name }) => name),
];
const OLD_NAME = new RegExp(
  `(?<![\\w.$])(?:${OLD_NAMES.map((name) => name.replaceAll('.', '\\.')).join('|')})[\\w.$]*`,
  'g',
);

/** NetBeans' forms name every class in full, and most of them are Swing's. */
const FULL_NAME = new RegExp(
  `(?<![\\w.$])(?!javax\\.swing\\.)(?:${TOP_PACKAGES.join('|')})(?:\\.[a-z_]\\w*)+\\.[A-Z][\\w$]*`,
  'g',
);

/** Says what Java sources use. Each is read once. */
export class SourceIndex {
  private readonly sources = new Map<string, Source>();

  read(file: string): Source {
    const source = this.sources.get(file) ?? readSource(file);
    this.sources.set(file, source);
    return source;
  }

  /** Each name once, at its first place. */
  namesIn(files: string[]): NameUse[] {
    const first = new Map<string, NameUse>();
    for (const use of files.flatMap((file) => this.read(file).names))
      if (!first.has(use.name)) first.set(use.name, use);
    return [...first.values()];
  }

  /** The latest of these features that one of the files uses. It reads them anew, so it is for rare cases. */
  latestFeatureIn(files: string[], features: Feature[]): (Place & Feature) | undefined {
    let latest: (Place & Feature) | undefined;
    for (const file of features.length > 0 ? files : []) {
      const text = readBytes(file).toString('latin1');
      const suspects = features.filter(
        ({ from, pattern }) => from > (latest?.from ?? 0) && pattern.test(text),
      );
      const code = suspects.length > 0 ? codeIn(text) : '';
      for (const feature of suspects) {
        const index = code.search(feature.pattern);
        if (index >= 0) latest = { ...feature, file, line: lineAt(code, index) };
      }
    }
    return latest;
  }
}

/** The class, or for a wildcard the package's folder. */
export function entryOf(name: string): string {
  const [, folder = '', type] = /^((?:[a-z_][\w$]*\.)*)([A-Z][\w$]*)?/.exec(name) ?? [];
  return folder.replaceAll('.', '/') + (type ? `${type}.class` : '');
}

function readSource(file: string): Source {
  const bytes = readBytes(file);
  const text = bytes.toString('latin1');
  const source: Source = { package: '', names: [] };
  let [line, counted, bodyStart] = [1, 0, text.length];
  for (const { 1: keyword, 2: name, 3: brace, index } of text.matchAll(HEADER_PIECE)) {
    if (brace !== undefined) {
      bodyStart = index;
      break;
    }
    if (name === undefined) continue;
    line += lineAt(text.slice(counted, index), Infinity) - 1;
    counted = index;
    if (keyword === 'package') source.package = name;
    else source.names.push({ name, file, line, isImport: true });
  }
  source.names.push(...oldNamesIn(file, text, bodyStart, source.names));
  source.names.push(...librariesNamedIn(file, text, bodyStart));
  const faultAt = faultyCommentIn(text);
  if (faultAt !== undefined) source.faultyComment = { file, line: lineAt(text, faultAt) };
  if (!isAscii(bytes)) {
    // A file that was cut short may end within a character.
    const whole = bytes.length < MOST_BYTES ? bytes : bytes.subarray(0, text.lastIndexOf('\n') + 1);
    const line = lineAt(text, text.search(/[\x80-\xff]/));
    source.nonAscii = { file, line, isUtf8: isUtf8(whole) };
  }
  return source;
}

/** Those that the body names in full, or takes from a wildcard such as `sun.misc.*`. */
function oldNamesIn(file: string, text: string, bodyStart: number, imports: NameUse[]): NameUse[] {
  const wildcards = imports.flatMap(({ name }) => (name.endsWith('.*') ? name.slice(0, -1) : []));
  const simpleName = (name: string): string => name.slice(name.lastIndexOf('.') + 1);
  const throughWildcard = OLD_NAMES.filter(
    (name) =>
      simpleName(name) !== '' &&
      wildcards.includes(name.slice(0, -simpleName(name).length)) &&
      !imports.some((one) => simpleName(one.name) === simpleName(name)) &&
      text.includes(simpleName(name)) &&
      // A class of the source's own package comes first.
      !realFiles.stat(file.replace(/[^\\/]+$/, `${simpleName(name)}.java`)),
  );
  if (throughWildcard.length === 0 && text.slice(bodyStart).search(OLD_NAME) < 0) return [];

  const code = codeIn(text);
  const found = new Map<string, number>();
  for (const { 0: name, index } of code.matchAll(OLD_NAME))
    if (index > bodyStart && !found.has(name)) found.set(name, index);
  for (const name of throughWildcard) {
    const simple = simpleName(name);
    const index = code.search(new RegExp(`(?<![\\w.$])${simple}\\b`));
    const isOwn = new RegExp(`\\b(class|interface|enum|record)\\s+${simple}\\b`).test(code);
    if (index >= 0 && !isOwn) found.set(name, index);
  }
  return [...found]
    .slice(0, 20)
    .map(([name, index]) => ({ name, file, line: lineAt(code, index), isImport: false }));
}

/** One class of each known library that the body names in full. */
function librariesNamedIn(file: string, text: string, bodyStart: number): NameUse[] {
  if (!text.slice(bodyStart).match(FULL_NAME)?.some(jarWithClass)) return [];
  const code = codeIn(text);
  const found = new Map<unknown, NameUse>();
  for (const { 0: name, index } of code.matchAll(FULL_NAME)) {
    const jar = index > bodyStart ? jarWithClass(name) : undefined;
    if (jar && !found.has(jar))
      found.set(jar, { name, file, line: lineAt(code, index), isImport: false });
  }
  return [...found.values()];
}

/** Comments and literals are blanked out, but for the mark of a text block. Each place stays where it is. */
function codeIn(text: string): string {
  return text.replace(COMMENT_OR_LITERAL, (piece) => {
    const blank = piece.replace(/[^\r\n]/g, ' ');
    return piece.startsWith('"""') ? `"""${blank.slice(3)}` : blank;
  });
}

function lineAt(text: string, index: number): number {
  return (text.slice(0, index).match(/\r\n?|\n/g)?.length ?? 0) + 1;
}

function readBytes(file: string): Buffer {
  // A pipe has no size, and would block.
  const length = Math.min(realFiles.stat(file)?.size ?? 0, MOST_BYTES);
  return (length > 0 && realFiles.read(file, { start: 0, length })) || Buffer.alloc(0);
}
