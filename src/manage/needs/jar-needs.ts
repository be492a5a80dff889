import path from 'node:path';
import { realFiles } from '../../base/host/real-files.js';
import { weakest } from '../../build-file/certainty.js';
import type { Path } from '../../build-file/walk/paths.js';
import { libraryName, type AntsJar } from './ants-jars.js';
import { LIBRARIES, type Library } from './model/libraries.js';
import { byWeight, type JarNeed, type Need } from './model/need.js';
import type { Presence, ClassFinder } from './class-finder.js';
import type { BuildFacts } from './gather-facts.js';

/** Something that a build uses and a clone would lack. */
export interface LackingJar extends Need {
  /** Undefined where the build only names a class, as it would a JDBC driver. */
  library?: Library;
  /** Where this machine has it, if it does. */
  jar?: AntsJar;
  /** The build's own classpath may have it after all. */
  isUnsettled?: boolean;
  /** The build has a classpath of its own for it. */
  hasOwnPath?: boolean;
}

/** One for each library or jar, the weightiest first. */
export function lackingJars(facts: BuildFacts, classes: ClassFinder, java: number): LackingJar[] {
  const lacking = new Map<string, LackingJar>();
  const presences = new Map<Path[], Map<Library, Presence>>();
  for (const need of facts.jars) {
    const { library, paths } = need;
    if (lacking.has(library.name) || java < (library.inJdkBefore ?? 0)) continue;
    const known = presences.get(paths) ?? new Map<Library, Presence>();
    const presence = known.get(library) ?? presenceOf(need, classes);
    presences.set(paths, known.set(library, presence));
    if (presence === 'has' || presence === 'will have' || classes.isToBeFetched(library)) continue;

    const jar = classes.onAntsClasspath(entriesOf(need));
    if (jar?.holder === 'team') continue;
    const hasOwnPath = paths.some(
      ({ locations, folders }) => locations.length + folders.length > 0,
    );
    // The project may be that very library.
    const { entry } = need;
    if (
      hasOwnPath &&
      entry &&
      [...facts.sourceFolders].some((one) => classes.index.has(one, entry))
    )
      continue;
    const mayBeMade = need.followsProgram && jar === undefined && paths.some(hasAbsentPart);
    const isDoubtful = presence === 'may have' || mayBeMade || classes.isDownloaded(library);
    const certainty = weakest(need.certainty, isDoubtful ? 'maybe' : 'sure');
    lacking.set(library.name, {
      ...need,
      certainty,
      jar,
      hasOwnPath,
      isUnsettled: presence === 'may have',
    });
  }

  const all = [...lacking.values()];
  for (const jar of classes.antsJars.filter(({ holder }) => holder !== 'team')) {
    if (all.some((one) => one.jar === jar) || classes.isToBeFetched()) continue;
    const reference = facts.classReferences.find(({ entries, path: own }) =>
      entries.some(
        (entry) =>
          classes.index.has(jar.path, entry) &&
          classes.onAntsClasspath([entry]) === jar &&
          (own === undefined || classes.inPath(own, [entry], true) === 'lacks'),
      ),
    );
    if (reference !== undefined) all.push({ ...reference, jar });
  }
  return all.sort(byWeight);
}

/** The jars of the installed Ant that the pinned one lacks, but for those that the build surely does without. */
export function jarsLeftBehind(
  facts: BuildFacts,
  classes: ClassFinder,
  lacking: LackingJar[],
): string[] {
  const used = new Set(lacking.flatMap(({ jar }) => jar ?? []));
  const supplied = classes.antsJars.filter(({ holder }) => holder !== 'left behind');
  const names = new Set(supplied.map((jar) => libraryName(jar.path)));
  // What a task's own code or a script loads cannot be read from the build.
  const loadsOthers =
    facts.runsScripts || lacking.some(({ jar, library }) => jar && !library?.releases.length);
  const isLibraryOfTasks = (jar: string): boolean =>
    LIBRARIES.some(
      ({ marks, file }) =>
        file?.test(path.basename(jar)) || marks.some((mark) => classes.index.has(jar, mark)),
    );
  const mayBeUsed = (jar: AntsJar): boolean =>
    used.has(jar) ||
    !facts.isWhole ||
    (!isLibraryOfTasks(jar.path) &&
      (loadsOthers || classes.index.has(jar.path, 'META-INF/services/')));
  return classes.antsJars
    .filter((jar) => jar.holder === 'left behind' && !names.has(libraryName(jar.path)))
    .filter((jar) => mayBeUsed(jar) && !classes.isLocked(libraryName(jar.path)))
    .map((jar) => jar.path)
    .sort();
}

function hasAbsentPart({ locations, folders }: Path): boolean {
  const jars = locations.filter((location) => location.endsWith('.jar'));
  return [...jars, ...folders].some((part) => realFiles.stat(part) === undefined);
}

function entriesOf({ entry, library }: JarNeed): string[] {
  return [...(entry ? [entry] : []), ...library.marks];
}

function presenceOf(need: JarNeed, classes: ClassFinder): Presence {
  const { library, paths } = need;
  // Ivy cannot fetch itself.
  const passesOver = library.name === 'Ivy' ? 'resolved' : undefined;
  const presences = paths.map((own) =>
    classes.inPath(own, entriesOf(need), library.releases.length > 0, passesOver),
  );
  return (
    (['has', 'will have', 'may have'] as const).find((one) => presences.includes(one)) ?? 'lacks'
  );
}
