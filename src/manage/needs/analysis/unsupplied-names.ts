import path from 'node:path';
import { realFiles } from '../../../base/host/real-files.js';
import { linkedJars } from '../../../base/jar/linked-jars.js';
import { jarWithClass } from '../model/common-jars.js';
import type { Compilation } from '../model/facts.js';
import { REMOVED_CLASSES, isWithin } from '../model/jdk-changes.js';
import { isEveryday } from '../model/need.js';
import type { Output } from '../model/outputs.js';
import type { ReadBuild } from './read-build.js';
import type { NameUse } from './source-index.js';

const JDKS_PACKAGES =
  /^(java|jdk|sun|com\.sun\.(?!jna|jersey|mail|faces|glass|javafx|xml\.(bind|ws))\w+|org\.(w3c|xml|ietf)|netscape|apple|com\.apple|javax\.(accessibility|annotation\.processing|crypto|imageio|lang|management|naming|net|print|rmi|script|security|smartcardio|sound|sql|swing|tools|transaction|xml))\./;

/** What the sources of a `<javac>` use, and neither the JDK, the project nor a jar on its path has. */
export function unsuppliedNames(
  compilation: Compilation,
  build: ReadBuild,
  passesOver?: Output['kind'],
): NameUse[] {
  const { sources } = build;
  const foreign = sources.namesIn(compilation.sources).filter(({ name }) => !isFromTheJdk(name));
  const isOwn = foreign.length > 0 ? ownNameTest(build) : () => false;
  return withoutSupplied(
    foreign.filter(({ name }) => !isOwn(name)),
    compilation,
    build,
    passesOver,
  );
}

const ownNameTests = new WeakMap<ReadBuild, (name: string) => boolean>();

function ownNameTest(build: ReadBuild): (name: string) => boolean {
  const known = ownNameTests.get(build);
  if (known !== undefined) return known;
  const { facts, sources } = build;
  const own = new Set(
    facts.compilations.filter(({ goal }) => isEveryday(goal)).flatMap((one) => one.sources),
  );
  // A source need not lie in the folder of its package.
  const packages = new Set([...own].map((file) => sources.read(file).package));
  const classes = new Set(
    [...own].map((file) => `${sources.read(file).package}.${path.basename(file, '.java')}`),
  );
  const isOwn = (name: string): boolean =>
    packages.has(packageOf(name)) || prefixesOf(name).some((one) => classes.has(one));
  ownNameTests.set(build, isOwn);
  return isOwn;
}

function withoutSupplied(
  uses: NameUse[],
  compilation: Compilation,
  build: ReadBuild,
  passesOver?: Output['kind'],
): NameUse[] {
  const { classes, facts, given } = build;
  const { seesAntsJars, path: own, destination } = compilation;
  const hasUnseenJars = classes.inPath(own, [], true, passesOver) !== 'lacks';
  // A processor may write classes into any package.
  const mayGenerate = classes.holderIn(own, [
    'META-INF/services/javax.annotation.processing.Processor',
  ]);
  const candidates = mayGenerate ? uses.filter(({ name }) => jarWithClass(name)) : uses;
  if (candidates.length === 0 || hasUnseenJars) return [];
  if (seesAntsJars && (classes.isToBeFetched() || given.antToFetch)) return [];

  const seen = new Set<string>();
  const jars = own.locations.filter((one) => one.endsWith('.jar') && classes.exists(one));
  const locations = [
    ...own.locations.filter((one) => classes.exists(one)),
    ...jars.flatMap((jar) => linkedJars(realFiles, jar, seen)),
    ...(seesAntsJars ? (given.classpath?.entries ?? []).map((entry) => entry.path) : []),
    ...(seesAntsJars ? classes.antsJars.map((jar) => jar.path) : []),
    // Another compiler, or a target that is run by itself, may supply the project's own classes.
    ...facts.compilations.flatMap(({ sourceFolders }) => sourceFolders),
  ].filter((one) => one !== destination || compilation.sourceFolders.includes(one));
  const places = [...new Set(locations)];
  return candidates.filter(({ name }) => {
    // Not every class has a capital, so any part of the name may be one.
    const entries = [
      `${packageOf(name).replaceAll('.', '/')}/`,
      ...prefixesOf(name).map((one) => `${one.replaceAll('.', '/')}.class`),
    ];
    return !places.some((place) => entries.some((entry) => classes.index.has(place, entry)));
  });
}

/** Other rules speak of what left the JDK. A name with no package is a class of the project's. */
function isFromTheJdk(name: string): boolean {
  const isRemoved = REMOVED_CLASSES.some(({ names }) => names.some((one) => isWithin(name, one)));
  return isRemoved || JDKS_PACKAGES.test(name) || packageOf(name) === '';
}

/** `a.b` and `a.b.c`, for `a.b.c`. */
function prefixesOf(name: string): string[] {
  const parts = name.split('.');
  return parts.slice(1).map((_, index) => parts.slice(0, index + 2).join('.'));
}

export function packageOf(name: string): string {
  const parts = name.split('.');
  const type = parts.findIndex((part) => /^[A-Z*]/.test(part));
  return parts.slice(0, type).join('.');
}
