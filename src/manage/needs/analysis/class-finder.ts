import path from 'node:path';
import { realFiles } from '../../../base/host/real-files.js';
import type { Path } from '../../../build-file/walk/paths.js';
import type { Given } from '../../../start/model/decisions.js';
import { jarName } from '../../../start/model/lock.js';
import { antsJars, libraryName, type AntsJar } from './ants-jars.js';
import type { JarIndex } from './jar-index.js';
import { COPY_LIBS_FILE } from '../model/copy-libs.js';
import type { Library } from '../model/libraries.js';
import type { Output } from '../model/outputs.js';
import type { BuildFacts } from '../facts/gather-facts.js';

/** Whether a build's own path has something: now, once the build has written to it, or perhaps. */
export type Presence = 'has' | 'will have' | 'may have' | 'lacks';

/** NetBeans keeps a library such as `${libs.junit_4.classpath}` in each user's own settings. */
const NAMES_A_LIBRARY = /(?<!\b(rt|tools))\.jar$|^\$\{libs\..*\.classpath\}$/;

/** Where the classes that a build needs can come from. */
export class ClassFinder {
  readonly antsJars: AntsJar[];
  private readonly onAntsPath: Set<string>;
  private readonly present = new Map<string, boolean>();

  constructor(
    private readonly given: Given,
    private readonly facts: BuildFacts,
    readonly index: JarIndex,
    private readonly isAbsent?: (path: string) => boolean,
  ) {
    this.antsJars = antsJars(given);
    const personal = this.antsJars.filter(({ holder }) => holder !== 'team');
    this.onAntsPath = new Set(personal.map((jar) => jar.path));
  }

  /** Whether the file or folder is there, in the project as it is being read. */
  exists(location: string): boolean {
    if (this.index.unfetched.has(location) || path.basename(location) === COPY_LIBS_FILE)
      return true;
    const exists =
      this.present.get(location) ??
      (realFiles.stat(location) !== undefined && !this.isAbsent?.(location));
    this.present.set(location, exists);
    return exists;
  }

  /** The first part of the path that has one of these. */
  holderIn({ locations }: Pick<Path, 'locations'>, entries: string[]): string | undefined {
    return locations.find(
      (location) =>
        !this.onAntsPath.has(location) &&
        entries.some((entry) => this.index.has(location, entry)) &&
        this.exists(location),
    );
  }

  /** `isThirdParty` is for what the project cannot compile by itself. */
  inPath(
    own: Path,
    entries: string[],
    isThirdParty: boolean,
    passesOver?: Output['kind'],
  ): Presence {
    if (this.holderIn(own, entries) !== undefined) return 'has';

    const { outputs } = this.facts;
    const counts = ({ kind }: Output): boolean =>
      kind !== passesOver && kind !== 'folder' && !(isThirdParty && kind === 'compiled');
    const toCome = own.locations.filter((location) =>
      /\.(jar|zip)$|\*$/i.test(location) ? !this.exists(location) : !isThirdParty,
    );
    const isWritten = (location: string): boolean => outputs.reaching(location).some(counts);
    const isFilled = (folder: string): boolean => outputs.touching(folder).some(counts);
    if (toCome.some(isWritten) || own.folders.some(isFilled)) return 'will have';
    return own.isKnown && !toCome.some((one) => one.endsWith('*')) ? 'lacks' : 'may have';
  }

  /** The jars that the path names, that are not there, and that the build does not write. */
  absentJarsIn({ locations }: Path): string[] {
    const isAbsent = (location: string): boolean =>
      NAMES_A_LIBRARY.test(path.basename(location)) &&
      !this.exists(location) &&
      this.facts.outputs.reaching(location).length === 0;
    return [...new Set(locations.filter(isAbsent))];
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

  /** The names of the pinned jars, which are known whether or not they are fetched. */
  pinnedNames(): string[] {
    const { lockedJars, project } = this.given;
    return lockedJars?.map(jarName) ?? project?.jars ?? [];
  }

  /** Whether the lock has a jar of this name, in any version. */
  isLocked(name: string): boolean {
    return this.given.lockedJars?.some((jar) => libraryName(jarName(jar)) === name) ?? false;
  }

  /** Whether some target downloads it, perhaps into ~/.ant/lib for the next build. */
  isDownloaded({ file }: Library): boolean {
    return this.facts.outputs.downloads.some((source) => file?.test(path.posix.basename(source)));
  }
}
