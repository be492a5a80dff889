import path from 'node:path';
import { moduleOf, parseCoordinates, spellCoordinates } from '../../../start/model/coordinates.js';
import { LIBRARIES, jarsOf, type Library } from '../model/libraries.js';
import { releaseNamedIn, versionOfJar } from './jar-index.js';
import type { LackingJar } from './jar-needs.js';
import type { ReadBuild } from './read-build.js';

export interface JarLines {
  /** For `antkit pin --jar`. Empty if the jar is not known. */
  jars: string[];
  /** The library that they are, if antkit knows it. */
  library?: Library;
  /** Why these very versions, if no others will do. */
  reason?: string;
}

const JUNIT_PLATFORM = /^org\.junit\.(platform|jupiter|vintage):/;
const JUNIT_PLATFORMS_PARTS = ['org/junit/platform/commons/', 'org/junit/jupiter/api/'];

/** What to pin for a jar: the release that this machine builds with, or else one that suits this Java. */
export function jarLinesFor(lacking: LackingJar, build: ReadBuild, java: number): JarLines {
  const { jar } = lacking;
  const holds = (mark: string): boolean => !!jar && build.classes.index.has(jar.path, mark);
  const library = lacking.library ?? LIBRARIES.find(({ marks }) => marks.some(holds));
  const usual = library ? usualJars(library, build, java) : [];
  const found = jar && releaseOf(jar.path, usual[0]);
  if (found) return { jars: [found], library, reason: `That is the version of ${jar.path}.` };
  if (usual.some((line) => JUNIT_PLATFORM.test(line)))
    return { library, ...fittingJunit(usual, lacking, build) };
  return { jars: usual, library };
}

function usualJars(library: Library, { facts }: ReadBuild, java: number): string[] {
  const variant = library.variants?.find(({ ifScriptHas }) =>
    facts.scripts.some((script) => new RegExp(ifScriptHas).test(script)),
  );
  return variant?.jars ?? jarsOf(library, java);
}

/** `usual` is what antkit would pin for that library. */
function releaseOf(jar: string, usual: string | undefined): string | undefined {
  const known = usual === undefined ? undefined : parseCoordinates(usual);
  const named = releaseNamedIn(jar);
  if (named && (!known || moduleOf(known) === moduleOf(named) || known.artifact === named.artifact))
    return spellCoordinates(named);
  // Ivy and JUnit are not built with Maven, but their files are named as it would name them.
  const isNamedSo = path.basename(jar).replace(/(-\d.*)?\.jar$/, '') === known?.artifact;
  const version = isNamedSo ? versionOfJar(jar) : undefined;
  return known && version && spellCoordinates({ ...known, version });
}

/** The parts of JUnit 5 work only with those of their own release. */
function fittingJunit(usual: string[], { paths }: LackingJar, build: ReadBuild): JarLines {
  const locations = paths.flatMap((one) => one.locations);
  const committed =
    build.classes.holderIn({ locations }, JUNIT_PLATFORMS_PARTS) ??
    build.classes.onAntsClasspath(JUNIT_PLATFORMS_PARTS)?.path;
  const [, major, rest] = /^(\d+)(\..*)$/.exec((committed && versionOfJar(committed)) ?? '') ?? [];
  if (major === undefined) return { jars: usual };
  // Until JUnit 6, the platform was numbered 1 and the engines 5.
  const versionFor = (group: string): string =>
    (Number(major) >= 6 ? major : group.endsWith('.platform') ? '1' : '5') + rest;
  const jars = usual
    .map(parseCoordinates)
    .map((jar) => spellCoordinates({ ...jar, version: versionFor(jar.group) }));
  return { jars, reason: `That is the release of ${path.basename(committed ?? '')}.` };
}
