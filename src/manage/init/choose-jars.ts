import { moduleOf, parseCoordinates } from '../../start/model/coordinates.js';
import type { ExaminedBuild } from '../needs/examine-build.js';
import { jarLinesFor } from '../needs/jar-lines.js';
import { lackingJars, type LackingJar } from '../needs/jar-needs.js';
import { unservedJunit } from '../needs/junit-imports.js';
import { JUNIT_ENGINE, libraryOf } from '../needs/model/libraries.js';
import { printable, spellNeed } from '../needs/wording.js';
import { chosen, kept, type Choice, type Remarks } from './choice.js';

export interface JarChoice extends Choice {
  need?: LackingJar;
}

/** `sharesClasspath`: each task is to get Ant's whole classpath, a forked `<junit>` too. */
export function settleJars(
  build: ExaminedBuild,
  major: number,
  sharesClasspath: boolean,
  { doubts }: Remarks,
): JarChoice[] {
  const { given, facts, classes } = build;
  const imported = junitToPin(build);
  const used = lackingJars(facts, classes, major).filter(
    ({ library }) =>
      !sharesClasspath || !imported.some((one) => one.library?.name === library?.name),
  );
  const pinned = given.project?.jars ?? [];
  const jars = new Map<string, JarChoice>(
    pinned.map((line) => [moduleOf(parseCoordinates(line)), kept(line)]),
  );
  for (const lacking of [...used, ...imported]) {
    const lines = jarLinesFor(lacking, classes, major);
    const why = `${spellNeed(lacking)} needs ${printable(lacking.library?.name ?? 'it')}`;
    const obstacle = whyNotPinned(lacking, lines.jars);
    if (obstacle !== undefined) {
      // What a build can do without is worth a line only if a pin would give it.
      const isPinnable = lacking.library && lines.jars.length > 0 && !lacking.hasOwnPath;
      if (lacking.certainty !== 'optional' || isPinnable) doubts.push(`${why}${obstacle}`);
      continue;
    }
    const source = lines.isAsFound ? [`That is the version of ${lacking.jar?.path}.`] : [];
    for (const line of lines.jars) {
      const module = moduleOf(parseCoordinates(line));
      if (!jars.has(module))
        jars.set(module, { ...chosen(line, `${why}.`, ...source), need: lacking });
    }
  }
  return [...jars.values()];
}

function junitToPin(build: ExaminedBuild): LackingJar[] {
  const { classes } = build;
  return unservedJunit(build).flatMap((need) => {
    const isJupiter = need.entry.startsWith('org/junit/jupiter/');
    const library = libraryOf(isJupiter ? JUNIT_ENGINE : 'junit/framework/');
    const jar = classes.onAntsClasspath([need.entry]);
    return jar?.holder === 'team' || classes.isToBeFetched(library)
      ? []
      : { ...need, library, jar };
  });
}

function whyNotPinned(
  { certainty, isUnsettled, jar }: LackingJar,
  lines: string[],
): string | undefined {
  const command = `antkit pin --jar ${lines[0] ?? 'GROUP:ARTIFACT'}`;
  if (isUnsettled) return `, which its classpath may have. If not, run: ${command}`;
  if (certainty === 'optional' && !(jar && lines.length > 0))
    return `, but the build can do without it. To have it, run: ${command}`;
  if (lines.length > 0) return undefined;
  return jar
    ? `, and ${jar.path} does not name its release. Commit that jar, and run: antkit pin --lib PATH`
    : `, and antkit does not know which jar has that. Find it, and run: ${command}`;
}
