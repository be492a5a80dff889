import path from 'node:path';
import { realFiles } from '../../../base/host/real-files.js';
import { linkedJars } from '../../../base/jar/linked-jars.js';
import type { ReadBuild } from '../analysis/read-build.js';
import { entryOf, type NameUse } from '../analysis/source-index.js';
import type { Compilation } from '../model/facts.js';
import { advise, findingAt, type Finding } from '../model/finding.js';
import { REMOVED_CLASSES, isWithin } from '../model/jdk-changes.js';
import { LIBRARIES } from '../model/libraries.js';
import { isEveryday, needAt, stopsEverydayBuild } from '../model/need.js';
import { spellFile, spellList, spellNeed, spellPlace } from '../model/wording.js';
import { firstOfEach } from './rule.js';

const JDKS_PACKAGES =
  /^(java|jdk|sun|com\.sun\.(?!jna|jersey|mail|faces|glass|javafx|xml\.(bind|ws))\w+|org\.(w3c|xml|ietf)|netscape|apple|com\.apple|javax\.(accessibility|annotation\.processing|crypto|imageio|lang|management|naming|net|print|rmi|script|security|smartcardio|sound|sql|swing|tools|transaction|xml))\./;
/** Some builds of the JDK have these, and those that antkit fetches do not. */
const JAVAFX = /^(javafx|com\.sun\.(glass|javafx))\./;

/** Imports that nothing supplies: the project's own dependencies, which it neither commits nor fetches. */
export function missingPackageFindings(build: ReadBuild, supplied: Finding[]): Finding[] {
  const { facts, sources } = build;
  const compilations = facts.compilations.filter(stopsEverydayBuild);
  const own = facts.compilations
    .filter(({ goal }) => isEveryday(goal))
    .flatMap((one) => one.sources);
  // A source need not lie in the folder of its package.
  const declared = new Set(own.map((file) => sources.read(file).package));
  const ownClasses = new Set(
    own.map((file) => `${sources.read(file).package}.${path.basename(file, '.java')}`),
  );
  const isDeclared = (name: string): boolean =>
    declared.has(packageOf(name)) || prefixesOf(name).some((one) => ownClasses.has(one));
  const pinned = packagesPinnedBy(supplied);
  const findings = compilations.flatMap((compilation) => {
    const missing = sources
      .namesIn(compilation.sources)
      .filter(({ name }) => !isFromTheJdk(name) && !isDeclared(name))
      .filter(({ name }) => !pinned.some((folder) => entryOf(name).startsWith(folder)));
    const unsupplied = withoutSupplied(missing, compilation, build);
    const first = unsupplied.find(({ name }) => !JAVAFX.test(name)) ?? unsupplied[0];
    return first ? [findingFor(first, unsupplied, compilation, build)] : [];
  });
  return firstOfEach(findings, ({ file, line }) => `${file}:${line}`);
}

function findingFor(
  first: NameUse,
  uses: NameUse[],
  compilation: Compilation,
  build: ReadBuild,
): Finding {
  const need = needAt(first, compilation, `import ${first.name}`);
  const others = [...new Set(uses.map(({ name }) => packageOf(name)))].filter(
    (name) => name !== packageOf(first.name),
  );
  const absent = build.classes
    .absentJarsIn(compilation.path)
    .map((jar) => (jar.includes('${') || jar.includes('\\') ? path.basename(jar) : spellFile(jar)));
  const cause = [
    `${spellNeed(need)} needs a jar that the <javac> at ${spellPlace(compilation)} does not have.`,
    others.length > 0 && `These packages are missing too: ${spellList(others)}.`,
    absent.length > 0 && `Its classpath names these, and they are not there: ${spellList(absent)}.`,
  ];
  const advice =
    compilation.seesAntsJars && absent.length === 0
      ? 'Find the jars that have them, and for each run: antkit pin --jar GROUP:ARTIFACT'
      : 'Put the jars that have them where the classpath of that <javac> looks, and commit them.';
  const finding = findingAt(need, 'jar', cause.filter(Boolean).join(' '), advise(advice));
  if (compilation.mayHaveMore) return { ...finding, certainty: 'maybe' };
  return JAVAFX.test(first.name) ? { ...finding, certainty: 'likely' } : finding;
}

function withoutSupplied(uses: NameUse[], compilation: Compilation, build: ReadBuild): NameUse[] {
  const { classes, facts, given } = build;
  const { seesAntsJars, path: own, destination } = compilation;
  const hasUnseenJars = classes.inPath(own, [], true) !== 'lacks';
  // A processor may write classes into any package.
  const mayGenerate = classes.holderIn(own, [
    'META-INF/services/javax.annotation.processing.Processor',
  ]);
  if (uses.length === 0 || hasUnseenJars || mayGenerate) return [];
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
  return uses.filter(({ name }) => {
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

function packageOf(name: string): string {
  const parts = name.split('.');
  const type = parts.findIndex((part) => /^[A-Z*]/.test(part));
  return parts.slice(0, type).join('.');
}

function packagesPinnedBy(findings: Finding[]): string[] {
  const module = (jar: string): string => jar.split(':', 2).join(':');
  const modules = findings.flatMap(({ remedy }) =>
    remedy.kind === 'conf' ? (remedy.lines.jars ?? []).map(module) : [],
  );
  return LIBRARIES.filter(({ releases }) =>
    releases.some(({ jars }) => jars.some((jar) => modules.includes(module(jar)))),
  ).flatMap(({ packages = [] }) => packages);
}
