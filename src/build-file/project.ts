import path from 'node:path';
import type { Doubt } from './certainty.js';
import type { Element } from './element.js';
import type { LimitedReader } from './limited-reader.js';
import { DEEPEST, LONGEST_TARGET_NAME } from './limits.js';
import { MAIN_FILE, nestedNaming, targetNames, withProjectName, type Naming } from './prefixes.js';
import { resolvePath, type Properties } from './properties.js';

export interface Target {
  element: Element;
  /** What an `<include>` puts before its name, and before those that it depends on. */
  prefix: string;
  /** Set if Ant may not import its file. */
  doubt?: Doubt;
}

/** How a build file is read: Tab needs only the top of each. */
export interface Reading {
  /** The file's `<project>`. */
  open(file: string): Element | undefined;
  /** Is given each task outside the targets, in order. It follows imports with `bringIn`. */
  run(task: Element): void;
  doubt?: Doubt;
}

export interface Import {
  mode: 'import' | 'include';
  as: string | undefined;
  separator: string | undefined;
}

/** Gathers targets in Ant's order: all of a file's own, then those that its tasks bring in. */
export class Project {
  readonly targets = new Map<string, Target>();
  defaultTarget: string | undefined;
  /** False if Ant may know other targets than these. */
  isWhole = true;
  private readonly loaded = new Set<string>();
  /** The files whose tasks are being run, each imported by the one before it. */
  private readonly chain: { file: string; naming: Naming }[] = [];
  /** Ant keeps the last name that it read, and lends it to a project that has none. */
  private lastName = '';

  constructor(
    private readonly reader: LimitedReader,
    private readonly properties: Properties,
  ) {}

  /** True while the tasks outside the targets are run. */
  get isLoading(): boolean {
    return this.chain.length > 0;
  }

  /** Whether the file is a build file that can be read. */
  load(file: string, reading: Reading, given: Naming = MAIN_FILE): boolean {
    const { chain } = this;
    if (this.reader.isSpent('targets') || chain.length > DEEPEST) return false;
    // A file may be included many times, under different prefixes, but is imported only once.
    if (given.mode === 'import' ? this.loaded.has(file) : chain.some((one) => one.file === file))
      return true;
    const root = reading.open(file);
    if (root === undefined) return false;
    this.loaded.add(file);
    this.noteProject(file, root, given);

    const naming = withProjectName(given, root.attributes.name);
    for (const child of root.children)
      if (isTarget(child)) this.addTarget(child, naming, reading.doubt);
    chain.push({ file, naming });
    for (const child of root.children) if (!isTarget(child)) reading.run(child);
    chain.pop();
    return true;
  }

  /** As `load`, for an `<import>` or an `<include>` in the file that is being loaded. */
  bringIn(file: string, reading: Reading, { mode, as, separator }: Import): boolean {
    const outer = this.chain.at(-1)?.naming ?? MAIN_FILE;
    return this.load(file, reading, nestedNaming(outer, mode, as, separator));
  }

  private noteProject(file: string, { attributes }: Element, { mode }: Naming): void {
    const { name, basedir = '.' } = attributes;
    const { properties } = this;
    this.lastName = name ?? this.lastName;
    if (name !== undefined) {
      properties.override(`ant.file.${name}`, file);
      properties.override(`ant.file.type.${name}`, 'file');
    }
    if (mode !== 'main') return;
    this.defaultTarget = attributes.default || undefined;
    properties.override('ant.file', file);
    if (name !== undefined) properties.override('ant.project.name', name);
    if (this.defaultTarget) properties.override('ant.project.default-target', this.defaultTarget);
    const given = properties.get('basedir');
    const folder =
      given?.text === undefined
        ? resolvePath(path.dirname(file), basedir)
        : resolvePath('.', given.text);
    properties.override('basedir', folder, given?.certainty);
  }

  private addTarget(element: Element, naming: Naming, doubt: Doubt | undefined): void {
    const { name } = element.attributes;
    if (!name) return;
    for (const full of targetNames(naming, this.lastName, name)) {
      // An imported target's second name goes to the last that claims it.
      const isTaken = this.targets.has(full) && (naming.mode !== 'import' || full === name);
      if (full.length > LONGEST_TARGET_NAME) this.isWhole = false;
      else if (!isTaken && this.reader.take('targets')) {
        const prefix = naming.mode === 'include' ? full.slice(0, -name.length) : '';
        this.targets.set(full, { element, prefix, doubt });
      }
    }
  }
}

function isTarget({ tag }: Element): boolean {
  return tag === 'target' || tag === 'extension-point';
}
