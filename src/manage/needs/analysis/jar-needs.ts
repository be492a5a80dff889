import path from 'node:path';
import { weakest } from '../../../build-file/certainty.js';
import type { Path } from '../../../build-file/walk/paths.js';
import { libraryName, type AntsJar } from './ants-jars.js';
import { LIBRARIES, type Library } from '../model/libraries.js';
import { byWeight, needAt, type ClassReference, type JarNeed, type Need } from '../model/need.js';
import type { ClassFinder, Presence } from './class-finder.js';
import type { ReadBuild } from './read-build.js';
import { entryOf } from './source-index.js';

/** Something that a build uses and a clone would lack. */
export interface LackingJar extends Need {
  /** Undefined where the build only names a class, as it would a JDBC driver. */
  library?: Library;
  /** Where this machine has it, if it does. */
  jar?: AntsJar;
  /** The class or resource that the build names, if it names one. */
  entry?: string;
  /** The build's own classpath may have it after all. */
  isUnsettled?: boolean;
  /** Where the build itself looks for it. */
  paths: Path[];
}

const IN_EVERY_JDK =
  /^(java\.|org\.(w3c|xml)\.|javax\.(xml\.(?!bind|ws|soap)|swing|script|sql|naming|management))/;

/** One for each library or jar, the weightiest first. */
export function lackingJars(build: ReadBuild, java: number): LackingJar[] {
  const { facts, classes } = build;
  const sourceFolders = [...new Set(facts.compilations.flatMap((one) => one.sourceFolders))];
  const lacking = new Map<string, LackingJar>();
  const presences = new Map<Path[], Map<Library, Presence>>();
  for (const need of facts.jars) {
    const { library, paths } = need;
    if (lacking.has(library.name) || java < (library.inJdkBefore ?? 0)) continue;
    const known = presences.get(paths) ?? new Map<Library, Presence>();
    const presence = known.get(library) ?? presenceOf(need, classes);
    presences.set(paths, known.set(library, presence));
    if (presence === 'has' || presence === 'will have' || classes.isToBeFetched(library)) continue;

    const onAntsClasspath = classes.onAntsClasspath(entriesOf(need));
    if (onAntsClasspath?.holder === 'team') continue;
    const jar = onAntsClasspath ?? jarOfThisMachine(need, build);
    // The project may be that very library.
    const { entry } = need;
    const isProjectsOwn = entry && sourceFolders.some((one) => classes.index.has(one, entry));
    if (isProjectsOwn && paths.some(isNotEmpty)) continue;
    const hasAbsentPart = ({ locations, folders }: Path): boolean =>
      [...locations.filter((one) => one.endsWith('.jar')), ...folders].some(
        (part) => !classes.exists(part),
      );
    const mayBeMade = need.followsProgram && jar === undefined && paths.some(hasAbsentPart);
    const isDoubtful = presence === 'may have' || mayBeMade || classes.isDownloaded(library);
    const certainty = weakest(need.certainty, isDoubtful ? 'maybe' : 'sure');
    lacking.set(library.name, {
      ...need,
      certainty,
      jar,
      isUnsettled: presence === 'may have',
    });
  }

  const all = [...lacking.values()];
  const personal = classes.antsJars.filter(({ holder }) => holder !== 'team');
  const references = personal.length > 0 ? classReferences(build) : [];
  for (const jar of personal) {
    if (all.some((one) => one.jar === jar) || classes.isToBeFetched()) continue;
    const reference = references.find(({ entries, path: own }) =>
      entries.some(
        (entry) =>
          classes.index.has(jar.path, entry) &&
          classes.onAntsClasspath([entry]) === jar &&
          (own === undefined || classes.inPath(own, [entry], true) === 'lacks'),
      ),
    );
    if (reference !== undefined) all.push({ ...reference, jar, paths: [] });
  }
  return all.sort(byWeight);
}

/** The jars of the installed Ant that the pinned one lacks, but for those that the build surely does without. */
export function jarsLeftBehind({ facts, classes }: ReadBuild, lacking: LackingJar[]): string[] {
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

export function isNotEmpty({ locations, folders }: Path): boolean {
  return locations.length + folders.length > 0;
}

/** The jar that the build takes here from a path of its own, such as a lib/ that Git ignores. */
function jarOfThisMachine(need: JarNeed, { onThisMachine }: ReadBuild): AntsJar | undefined {
  const same = onThisMachine?.facts.jars.find(({ library }) => library.name === need.library.name);
  const locations = same?.paths.flatMap((one) => one.locations) ?? [];
  const jar = onThisMachine?.classes.holderIn({ locations }, entriesOf(need));
  return jar === undefined ? undefined : { path: jar, holder: 'not in a clone' };
}

/** What tasks name, and what the sources import where javac sees Ant's classpath. */
function classReferences({ facts, sources }: ReadBuild): ClassReference[] {
  const imports = facts.compilations
    .filter(({ seesAntsJars }) => seesAntsJars)
    .map((compilation) => ({
      ...needAt(compilation, compilation, compilation.what),
      path: compilation.path,
      entries: sources
        .namesIn(compilation.sources)
        .flatMap(({ name }) => (IN_EVERY_JDK.test(name) ? [] : entryOf(name))),
    }));
  return [...facts.classReferences, ...imports].sort(byWeight);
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
