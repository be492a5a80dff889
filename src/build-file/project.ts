import path from 'node:path';
import type { Doubt } from './certainty.js';
import type { Element } from './element.js';
import type { LimitedReader } from './limited-reader.js';
import { DEEPEST } from './limits.js';
import { MAIN_FILE, nestedNaming, withProjectName, type Naming } from './prefixes.js';
import { resolvePath, type Properties } from './properties.js';
import { gatherTargets, isTarget, type Part, type Targets } from './targets.js';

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

/** A build file with all that it imports. */
export class Project {
  defaultTarget: string | undefined;
  /** False if Ant may know other targets than these. */
  isWhole = true;
  /** The same for two projects that have read the same files in the same way. */
  signature = '';
  private readonly parts: Part[] = [];
  private readonly loaded = new Set<string>();
  /** The files whose tasks are being run, each imported by the one before it. */
  private readonly chain: { file: string; naming: Naming }[] = [];
  /** Ant keeps the last name that it read, and lends it to a project that has none. */
  private lastName = '';

  /** `gathered` has the targets of earlier projects by their signature, as each call makes a new one. */
  constructor(
    private readonly reader: LimitedReader,
    private readonly properties: Properties,
    private readonly gathered: Map<string, Targets> = new Map(),
  ) {}

  get targets(): Targets {
    const targets = this.gathered.get(this.signature) ?? gatherTargets(this.parts, this.reader);
    this.gathered.set(this.signature, targets);
    return targets;
  }

  /** True while the tasks outside the targets are run. */
  get isLoading(): boolean {
    return this.chain.length > 0;
  }

  /** Whether the file is a build file that can be read. */
  load(file: string, reading: Reading, given: Naming = MAIN_FILE): boolean {
    const { chain } = this;
    if (chain.length > DEEPEST) return false;
    // A file may be included many times, under different prefixes, but is imported only once.
    if (given.mode === 'import' ? this.loaded.has(file) : chain.some((one) => one.file === file))
      return true;
    const root = reading.open(file);
    if (root === undefined) return false;
    this.loaded.add(file);
    this.noteProject(file, root, given);

    const naming = withProjectName(given, root.attributes.name);
    const { doubt } = reading;
    this.parts.push({ root, naming, projectName: this.lastName, doubt });
    this.signature += [file, naming.mode, naming.prefix, naming.separator, doubt, ''].join('\n');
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
}
