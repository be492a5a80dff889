import { UserError, WRONG_USAGE } from '../../base/errors/user-error.js';
import { attempt } from '../../base/host/real-files.js';
import { ANTS_ARTIFACTS } from '../../base/jar/ants-own-jars.js';
import { readToken } from '../../base/words/settings-file.js';
import {
  isSameJar,
  moduleOf,
  parseCoordinates,
  spellCoordinates,
  type Coordinates,
} from '../../start/model/coordinates.js';
import type { Given } from '../../start/model/decisions.js';
import { jarsToResolve, type Project } from '../../start/model/project.js';
import { PER_SYSTEM } from '../../start/model/property.js';
import { usableLock } from '../../start/steps/project/lock-file.js';
import { parseProject } from '../../start/steps/project/parse-project.js';
import { changeSince } from '../../start/steps/project/locked-jars.js';
import type { Network } from '../download/network.js';
import { makeLock, type JarLock, type WantedJar } from '../resolve/make-lock.js';
import type { ProjectText } from './project-text.js';
import { resolversJava } from './resolvers-java.js';

export interface JarPins {
  jar?: string[];
  dropJar?: string[];
  /** A version that the site lacks gives way to the newest that suits. */
  mayChangeVersions?: boolean;
  /** Each of `jar` moves to the newest release of its major version. */
  takesUpdates?: boolean;
}

/** Takes out the lines that are dropped. Of those that are to be replaced, one stays to keep the place. */
export function editJarLines(text: ProjectText, file: string, pins: JarPins): WantedJar[] {
  for (const dropped of (pins.dropJar ?? []).map(readOption)) {
    const isDropped = isLineFor((jar) => moduleOf(jar) === moduleOf(dropped));
    if (!text.all('jar').some(isDropped)) throw notPinned(file, dropped, text.all('jar'));
    text.replace('jar', isDropped, []);
  }
  const added = (pins.jar ?? []).map(readOption);
  for (const jar of added) {
    refuseAntsOwn(jar);
    const isReplaced = isLineFor((other) => isSameJar(jar, other));
    const usable = text.all('jar').filter((line) => isReplaced(line) && isRelease(line));
    // Those for each system need no resolver, and are locked with the jars of properties.
    const isSettled = jar.classifier === PER_SYSTEM;
    text.replace('jar', isReplaced, isSettled ? [spellCoordinates(jar)] : usable.slice(0, 1));
  }
  return added
    .filter(({ classifier }) => classifier !== PER_SYSTEM)
    .filter((jar, index, all) => index === all.findLastIndex((other) => isSameJar(jar, other)))
    .map((jar) => ({
      ...jar,
      mayChangeVersion: pins.mayChangeVersions,
      takesUpdate: pins.takesUpdates,
    }));
}

/** The lock for the conf's jars with `added`, whose lines are then written into `text`. `source` is the lock so far. */
export async function lockJars(
  given: Given,
  {
    file,
    text,
    source,
    isDryRun,
  }: { file: string; text: ProjectText; source: string; isDryRun?: boolean },
  added: WantedJar[],
  network: Network,
): Promise<JarLock> {
  const project: Project = { ...parseProject(file, text.bytes()), file };
  const earlier = usableLock(given.host.files, source);
  const kept = jarsToResolve(project)
    .map(parseCoordinates)
    .filter((jar) => !added.some((other) => isSameJar(jar, other)));
  if (kept.length + added.length === 0) return { jars: [], files: [] };
  if (earlier && added.length === 0 && !changeSince(earlier, jarsToResolve(project)))
    return { jars: earlier.jars, files: earlier.files };

  kept.forEach(refuseAntsOwn);
  const lock = await makeLock(
    {
      wanted: [...added, ...kept],
      projectsJava: project.java ?? given.java?.version?.major,
      findJava: () => resolversJava(given, project, network),
      earlier: { files: earlier?.files ?? [], source },
      isDryRun,
    },
    network,
  );
  for (const line of lock.jars.slice(0, added.length)) {
    const isOld = isLineFor((jar) => isSameJar(jar, parseCoordinates(line)));
    if (!project.jars.includes(line)) text.replace('jar', isOld, [line]);
  }
  return lock;
}

function readOption(text: string): Coordinates {
  try {
    return parseCoordinates(text.trim());
  } catch (error) {
    const [problem = '', remedy = ''] = (error as Error).message.split(/(?<=\.) (?=[A-Z])/);
    const forPath = /[\\/]|\.jar$/.test(text) ? ' For a file, use --lib.' : '';
    throw new UserError(problem, remedy + forPath, WRONG_USAGE);
  }
}

/** The line's version need not be a valid one, so that pin can mend it. */
function isLineFor(matches: (jar: Coordinates) => boolean): (line: string) => boolean {
  return (line) => {
    const [group = '', artifact = '', , classifier] = (attempt(() => readToken(line)) ?? '').split(
      ':',
    );
    return matches({ group, artifact, classifier });
  };
}

function isRelease(line: string): boolean {
  return attempt(() => parseCoordinates(readToken(line)).version) !== undefined;
}

function refuseAntsOwn(jar: Coordinates): void {
  if (!/^(org\.apache\.)?ant$/.test(jar.group) || !ANTS_ARTIFACTS.includes(jar.artifact)) return;
  throw new UserError(
    `${moduleOf(jar)} is a part of Ant itself, and must be of the same version as the rest.`,
    'Pin Ant with --ant, and with --jar the library that the task needs, such as junit:junit.',
    WRONG_USAGE,
  );
}

function notPinned(file: string, jar: Coordinates, lines: string[]): UserError {
  return new UserError(
    `${file} has no jar line for ${moduleOf(jar)}.`,
    lines.length > 0
      ? `It has ${lines.join(', ')}. The jars that these need are added and removed with them.`
      : 'It pins no jar.',
  );
}
