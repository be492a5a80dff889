import path from 'node:path';
import { realFiles } from '../../base/host/real-files.js';
import { weakest } from '../../build-file/certainty.js';
import type { Path } from '../../build-file/walk/paths.js';
import { libraryName, type AntsJar } from './ants-jars.js';
import { LIBRARIES, type Library } from './model/libraries.js';
import { byWeight, type JarNeed, type Need } from './model/need.js';
import type { Stock, Supply } from './supply.js';
import type { Survey } from './survey.js';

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
export function lackingJars(survey: Survey, supply: Supply, java: number): LackingJar[] {
  const lacking = new Map<string, LackingJar>();
  const stocks = new Map<Path[], Map<Library, Stock>>();
  for (const need of survey.jars) {
    const { library, paths } = need;
    if (lacking.has(library.name) || java < (library.inJdkBefore ?? 0)) continue;
    const known = stocks.get(paths) ?? new Map<Library, Stock>();
    const stock = known.get(library) ?? stockOf(need, supply);
    stocks.set(paths, known.set(library, stock));
    if (stock === 'has' || stock === 'will have' || supply.isToBeFetched(library)) continue;

    const jar = supply.onAntsClasspath(entriesOf(need));
    if (jar?.holder === 'team') continue;
    const hasOwnPath = paths.some(
      ({ locations, folders }) => locations.length + folders.length > 0,
    );
    // The project may be that very library.
    const { entry } = need;
    if (
      hasOwnPath &&
      entry &&
      [...survey.sourceFolders].some((one) => supply.index.has(one, entry))
    )
      continue;
    const mayBeMade = need.followsProgram && jar === undefined && paths.some(hasAbsentPart);
    const isDoubtful = stock === 'may have' || mayBeMade || supply.isDownloaded(library);
    const certainty = weakest(need.certainty, isDoubtful ? 'maybe' : 'sure');
    lacking.set(library.name, {
      ...need,
      certainty,
      jar,
      hasOwnPath,
      isUnsettled: stock === 'may have',
    });
  }

  const all = [...lacking.values()];
  for (const jar of supply.antsJars.filter(({ holder }) => holder !== 'team')) {
    if (all.some((one) => one.jar === jar) || supply.isToBeFetched()) continue;
    const mention = survey.mentions.find(({ entries, path: own }) =>
      entries.some(
        (entry) =>
          supply.index.has(jar.path, entry) &&
          supply.onAntsClasspath([entry]) === jar &&
          (own === undefined || supply.inPath(own, [entry], true) === 'lacks'),
      ),
    );
    if (mention !== undefined) all.push({ ...mention, jar });
  }
  return all.sort(byWeight);
}

/** The jars of the installed Ant that the pinned one lacks, but for those that the build surely does without. */
export function jarsLeftBehind(survey: Survey, supply: Supply, lacking: LackingJar[]): string[] {
  const used = new Set(lacking.flatMap(({ jar }) => jar ?? []));
  const supplied = supply.antsJars.filter(({ holder }) => holder !== 'left behind');
  const names = new Set(supplied.map((jar) => libraryName(jar.path)));
  // What a task's own code or a script loads cannot be read from the build.
  const loadsOthers =
    survey.runsScripts || lacking.some(({ jar, library }) => jar && !library?.releases.length);
  const isLibraryOfTasks = (jar: string): boolean =>
    LIBRARIES.some(
      ({ marks, file }) =>
        file?.test(path.basename(jar)) || marks.some((mark) => supply.index.has(jar, mark)),
    );
  const mayBeUsed = (jar: AntsJar): boolean =>
    used.has(jar) ||
    !survey.isWhole ||
    (!isLibraryOfTasks(jar.path) &&
      (loadsOthers || supply.index.has(jar.path, 'META-INF/services/')));
  return supply.antsJars
    .filter((jar) => jar.holder === 'left behind' && !names.has(libraryName(jar.path)))
    .filter((jar) => mayBeUsed(jar) && !supply.isLocked(libraryName(jar.path)))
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

function stockOf(need: JarNeed, supply: Supply): Stock {
  const { library, paths } = need;
  // Ivy cannot fetch itself.
  const passesOver = library.name === 'Ivy' ? 'resolved' : undefined;
  const stocks = paths.map((own) =>
    supply.inPath(own, entriesOf(need), library.releases.length > 0, passesOver),
  );
  return (['has', 'will have', 'may have'] as const).find((one) => stocks.includes(one)) ?? 'lacks';
}
