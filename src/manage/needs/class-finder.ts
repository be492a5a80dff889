import path from 'node:path';
import { realFiles } from '../../base/host/real-files.js';
import type { Path } from '../../build-file/walk/paths.js';
import type { Given } from '../../start/model/decisions.js';
import { jarName } from '../../start/model/lock.js';
import { antsJars, libraryName, type AntsJar } from './ants-jars.js';
import { JarIndex } from './jar-index.js';
import type { Library } from './model/libraries.js';
import type { Output } from './model/facts.js';
import type { BuildFacts } from './gather-facts.js';

/** Whether a build's own path has something: now, once the build has written to it, or perhaps. */
export type Presence = 'has' | 'will have' | 'may have' | 'lacks';

/** Where the classes that a build needs can come from. */
export class ClassFinder {
  readonly index = new JarIndex();
  readonly antsJars: AntsJar[];
  private readonly onAntsPath: Set<string>;
  /** The outputs by their own paths, and by each folder above them. */
  private readonly written = new Map<string, Output[]>();
  private readonly writtenBelow = new Map<string, Output[]>();

  constructor(
    private readonly given: Given,
    private readonly facts: BuildFacts,
  ) {
    this.antsJars = antsJars(given);
    const personal = this.antsJars.filter(({ holder }) => holder !== 'team');
    this.onAntsPath = new Set(personal.map((jar) => jar.path));
    const add = (map: Map<string, Output[]>, key: string, output: Output): void => {
      const others = map.get(key) ?? [];
      if (!others.some(({ kind }) => kind === output.kind)) map.set(key, [...others, output]);
    };
    for (const output of facts.outputs) {
      add(this.written, output.path, output);
      for (const folder of withParents(output.path)) add(this.writtenBelow, folder, output);
    }
  }

  /** `isKnown` is for what the project cannot compile by itself. */
  inPath(own: Path, entries: string[], isKnown: boolean, passesOver?: Output['kind']): Presence {
    const holds = (location: string): boolean =>
      !this.onAntsPath.has(location) && entries.some((entry) => this.index.has(location, entry));
    if (own.locations.some(holds)) return 'has';

    const counts = ({ kind }: Output): boolean =>
      kind !== passesOver && !(isKnown && kind === 'compiled');
    const isWritten = (location: string): boolean =>
      withParents(location).some((one) => this.written.get(one)?.some(counts));
    const toCome = own.locations.filter((location) =>
      /\.(jar|zip)$|\*$/i.test(location) ? !realFiles.stat(location) : !isKnown,
    );
    const isFilled = (folder: string): boolean =>
      isWritten(folder) || (this.writtenBelow.get(folder)?.some(counts) ?? false);
    if (toCome.some(isWritten) || own.folders.some(isFilled)) return 'will have';
    return own.isKnown && !toCome.some((one) => one.endsWith('*')) ? 'lacks' : 'may have';
  }

  /** The first of Ant's jars that has one of these. One that a clone will have too comes first. */
  onAntsClasspath(entries: string[]): AntsJar | undefined {
    const holders = this.antsJars.filter((jar) =>
      entries.some((entry) => this.index.has(jar.path, entry)),
    );
    return holders.find(({ holder }) => holder === 'team') ?? holders[0];
  }

  /** Whether a pinned jar that is not fetched yet may be this library. */
  isToBeFetched(library?: Library): boolean {
    const { lockedJars, jarsToFetch = [], project } = this.given;
    // With a stale lock, all of them are.
    const isAny = (lockedJars ? jarsToFetch : (project?.jars ?? [])).length > 0;
    if (!isAny || !library?.releases.length) return isAny;
    const modules = library.releases.flatMap(({ jars }) =>
      jars.map((jar) => jar.split(':', 2).join(':')),
    );
    return (
      jarsToFetch.some((jar) => library.file?.test(jarName(jar))) ||
      modules.some((module) => project?.jars.some((jar) => jar.startsWith(`${module}:`)))
    );
  }

  /** Whether the lock has a jar of this name, in any version. */
  isLocked(name: string): boolean {
    return this.given.lockedJars?.some((jar) => libraryName(jarName(jar)) === name) ?? false;
  }

  /** Whether some target downloads it, perhaps into ~/.ant/lib for the next build. */
  isDownloaded({ file }: Library): boolean {
    return (
      !!file &&
      this.facts.outputs.some(
        ({ kind, source = '' }) => kind === 'downloaded' && file.test(path.posix.basename(source)),
      )
    );
  }
}

function withParents(location: string): string[] {
  const all = [location];
  for (let one = location; path.dirname(one) !== one;) all.push((one = path.dirname(one)));
  return all;
}
