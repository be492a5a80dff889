import path from 'node:path';
import type { Element } from './element.js';
import type { LimitedReader } from './limited-reader.js';
import { DEEPEST, LONGEST_TARGET_NAME } from './limits.js';
import { MAIN_FILE, nestedNaming, targetNames, withProjectName, type Naming } from './prefixes.js';
import type { Properties } from './properties.js';

export interface Target {
  element: Element;
  /** What an `<include>` puts before its name, and before those that it depends on. */
  prefix: string;
}

/** How much of a build is read: Tab needs only the top of each file. */
export interface Reading {
  /** The file's `<project>`. */
  open(file: string): Element | undefined;
  /** Is given each task outside the targets, in order. */
  run(task: Element): void;
  /** Is told of an import that could not be followed. */
  miss?(task: Element): void;
}

/** Gathers targets in Ant's order: all of a file's own, then those that its tasks bring in. */
export class Project {
  readonly targets = new Map<string, Target>();
  defaultTarget: string | undefined;
  private readonly loaded = new Set<string>();
  /** Ant keeps the last name that it read, and lends it to a project that has none. */
  private lastName = '';

  constructor(
    private readonly reader: LimitedReader,
    private readonly properties: Properties,
    private readonly reading: Reading,
  ) {}

  /** Whether the file is a build file that can be read. */
  load(file: string, given: Naming = MAIN_FILE, chain: string[] = []): boolean {
    if (this.reader.isSpent('targets') || chain.length > DEEPEST) return false;
    // A file may be included many times, under different prefixes, but is imported only once.
    if (given.mode === 'import' ? this.loaded.has(file) : chain.includes(file)) return true;
    const root = this.reading.open(file);
    if (root === undefined) return false;
    this.loaded.add(file);
    this.noteProject(file, root, given);

    const naming = withProjectName(given, root.attributes.name);
    for (const child of root.children.filter(isTarget)) this.addTarget(child, naming);
    for (const child of root.children.filter((one) => !isTarget(one))) {
      if (child.tag !== 'import' && child.tag !== 'include') {
        this.reading.run(child);
        continue;
      }
      const [as, separator] = ['as', 'prefixseparator'].map((name) => this.setting(child, name));
      const inner = nestedNaming(naming, child.tag, as, separator);
      const found = this.filesOf(child, file).map((next) =>
        this.load(next, inner, [...chain, file]),
      );
      if (found.length < child.children.length || found.includes(false)) this.reading.miss?.(child);
    }
    return true;
  }

  private noteProject(file: string, { attributes }: Element, { mode }: Naming): void {
    const { name, basedir = '.' } = attributes;
    const { properties } = this;
    this.lastName = name ?? this.lastName;
    if (name !== undefined) properties.override(`ant.file.${name}`, file);
    if (mode !== 'main') return;
    this.defaultTarget = attributes.default || undefined;
    properties.override('ant.file', file);
    if (name !== undefined) properties.override('ant.project.name', name);
    const given = properties.given.get('basedir')?.text;
    properties.override(
      'basedir',
      properties.resolve(given ?? basedir, given ? '.' : path.dirname(file)),
    );
  }

  private addTarget(element: Element, naming: Naming): void {
    const { name } = element.attributes;
    if (!name) return;
    for (const full of targetNames(naming, this.lastName, name)) {
      if (full.length > LONGEST_TARGET_NAME || this.targets.has(full)) continue;
      const prefix = naming.mode === 'include' ? full.slice(0, -name.length) : '';
      if (this.reader.take('targets')) this.targets.set(full, { element, prefix });
    }
  }

  /** Unlike a target's, a task's attributes may be in any letter case and may hold properties. */
  private setting({ attributes }: Element, name: string): string | undefined {
    const value = Object.entries(attributes).find(([key]) => key.toLowerCase() === name)?.[1];
    return value && this.properties.expand(value);
  }

  /** A nested resource is relative to basedir, but `file` is relative to the importing file. */
  private filesOf({ attributes, children }: Element, importer: string): string[] {
    const nested = children
      .filter(({ tag }) => tag === 'file' || tag === 'fileset')
      .flatMap(({ attributes: { file } }) => (file ? [this.properties.resolve(file)] : []));
    if (!attributes.file) return nested;
    return [...nested, this.properties.resolve(attributes.file, path.dirname(importer))];
  }
}

function isTarget({ tag }: Element): boolean {
  return tag === 'target' || tag === 'extension-point';
}
