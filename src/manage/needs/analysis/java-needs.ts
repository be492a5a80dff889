import path from 'node:path';
import { realFiles } from '../../../base/host/real-files.js';
import { weakest } from '../../../build-file/certainty.js';
import { FIRST_WITHOUT_MANAGER, setsSecurityManager } from '../../../start/steps/java/ant-needs.js';
import { FIRST_JAVA_FOR_JAVAFX } from '../model/common-jars.js';
import type { Compilation } from '../model/facts.js';
import { HIDDEN_PACKAGES, REMOVED_CLASSES, isWithin } from '../model/jdk-changes.js';
import { byWeight, needAt, type JavaNeed, type Need } from '../model/need.js';
import { SERVER_APIS } from '../model/netbeans.js';
import { featureNeed, jarNeed } from './java-limits.js';
import { processorNeeds } from './processors.js';
import type { ReadBuild } from './read-build.js';
import { entryOf, type NameUse } from './source-index.js';

const LAST_WITH_MANAGER = 23;
const MATCHES_NOTHING = '(?!)';

/** All that the build asks of its Java, the weightiest first. */
export function javaNeeds(build: ReadBuild, present: number | undefined): JavaNeed[] {
  const { facts, given, sources } = build;
  const ofSources = facts.compilations
    .filter(({ certainty, sources }) => certainty !== 'optional' && sources.length > 0)
    .flatMap((compilation) => [
      ...sources
        .namesIn(compilation.sources)
        .flatMap((use) => needOf(use, compilation, build) ?? []),
      ...moduleNeeds(compilation),
      ...libraryNeeds(compilation, build),
      ...processorNeeds(compilation, build),
      ...(present === undefined ? [] : laterJavaNeeds(compilation, build, present)),
    ]);
  // An Ant that is not pinned is free to move in Java's place.
  const pinned = given.project?.ant;
  const ofAnt = (pinned && setsSecurityManager(pinned) ? unforkedRuns(build) : []).map((need) => ({
    ...need,
    to: LAST_WITH_MANAGER,
    mayPass: true,
    reason: `The pinned Ant ${pinned} runs it under a security manager, which later Javas lack.`,
    alternative: `pin Ant ${FIRST_WITHOUT_MANAGER} or later`,
  }));
  return [...facts.java, ...ofSources, ...ofAnt]
    .filter(({ certainty }) => certainty !== 'optional')
    .sort(byWeight);
}

export function unforkedRuns({ facts }: ReadBuild): Need[] {
  return facts.classpathUses
    .filter(({ tag, isForked }) => tag === 'java' && !isForked)
    .map((use) => needAt(use, use, 'an unforked <java>'));
}

/** As a source has it. */
export function describeUse({ name, isImport }: NameUse): string {
  return isImport ? `import ${name}` : name;
}

function laterJavaNeeds(compilation: Compilation, build: ReadBuild, present: number): JavaNeed[] {
  const { level, release, hasUnknownLevel } = compilation;
  // Ant gives Java 8 no `release`. With any other level, a later Java would not help.
  const takesJavasLevel = (level === undefined && !hasUnknownLevel) || (release && present === 8);
  const feature = takesJavasLevel ? featureNeed(compilation, build, present) : undefined;
  const jar = jarNeed(compilation, build, present);
  return [feature, jar].flatMap((need) => (need && !need.isLimitOnly ? need : []));
}

/** Jars that are not here yet cannot be asked for their class version. */
function libraryNeeds(compilation: Compilation, build: ReadBuild): JavaNeed[] {
  const { unfetched } = build.classes.index;
  const apis = SERVER_APIS.filter(
    ({ jar, java }) => java && compilation.path.locations.some((one) => unfetched.get(one) === jar),
  ).map(({ jar, java }) => ({ ...needAt(compilation, compilation, jar), from: java }));
  const use = build.sources
    .namesIn(compilation.sources)
    .find(({ name }) => name.startsWith('javafx.'));
  if (use === undefined || hasJavaFx(build)) return apis;
  const entries = [entryOf(use.name)];
  const isOpenJfx =
    unfetched.has(build.classes.holderIn(compilation.path, entries) ?? '') ||
    build.classes.inPath(compilation.path, entries, true) === 'lacks';
  if (!isOpenJfx) return apis;
  const reason = 'No JDK that antkit fetches has JavaFX, and its jars do not run on Java 8.';
  return [
    ...apis,
    { ...needAt(use, compilation, describeUse(use)), from: FIRST_JAVA_FOR_JAVAFX, reason },
  ];
}

/** Some vendors' JDKs have it, and those that antkit fetches do not. */
export function hasJavaFx({ given }: ReadBuild): boolean {
  const home = given.java?.home;
  const marks = ['lib/javafx.properties', 'jre/lib/javafx.properties'];
  return home !== undefined && marks.some((mark) => realFiles.stat(path.join(home, mark)));
}

function moduleNeeds(compilation: Compilation): JavaNeed[] {
  const file = compilation.sources.find((one) => path.basename(one) === 'module-info.java');
  return file ? [{ ...needAt({ file, line: 1 }, compilation, 'a module'), from: 9 }] : [];
}

function needOf(use: NameUse, compilation: Compilation, build: ReadBuild): JavaNeed | undefined {
  const { name } = use;
  const removed = REMOVED_CLASSES.find(({ names }) => names.some((one) => isWithin(name, one)));
  if (removed?.isOraclesOnly) return undefined;
  if (removed === undefined && !isHidden(name, compilation)) return undefined;
  // With `release`, javac has the public classes of that Java.
  const { release = Infinity, hasUnknownLevel, level = Infinity } = compilation;
  if (removed && release <= removed.last && !name.startsWith('sun.')) return undefined;

  const { classes, facts } = build;
  const entries = [entryOf(name)];
  const presence = classes.inPath(compilation.path, entries, true);
  const providers = new RegExp(removed?.artifacts ?? MATCHES_NOTHING, 'i');
  const isOnAntsPath =
    compilation.seesAntsJars &&
    (classes.onAntsClasspath(entries) ?? classes.pinnedNames().some((jar) => providers.test(jar)));
  const isToBeFetched = compilation.path.locations.some((one) =>
    providers.test(classes.index.unfetched.get(one) ?? ''),
  );
  if (presence === 'has' || isOnAntsPath || isToBeFetched) return undefined;

  const to = removed?.last ?? 8;
  const need = {
    ...needAt(use, compilation, describeUse(use), hasUnknownLevel ? 'maybe' : 'sure'),
    to,
    alternative: removed?.jar
      ? `put ${removed.jar} on the classpath of its <javac>`
      : removed
        ? `use ${removed.instead} in its place`
        : 'give javac and the JVM an --add-exports option for its package',
  };
  // No library has the JDK's private classes.
  if (presence === 'lacks' || removed?.artifacts === undefined) return need;
  const lists = facts.resolutions.map(({ dependencies }) => dependencies);
  if (lists.some((list) => providers.test(list))) return undefined;
  // A dependency's own dependency may have it. The older Java then works too.
  if (lists.length > 0 && level <= to)
    return { ...need, mayPass: true, reason: "The project's dependencies do not list it." };
  const reason = 'The build may fetch a jar that has this class.';
  return { ...need, certainty: weakest(need.certainty, 'maybe'), reason };
}

function isHidden(name: string, { target, release, level, options }: Compilation): boolean {
  if (!HIDDEN_PACKAGES.some((hidden) => isWithin(name, hidden.name))) return false;
  if (release !== undefined) return true;
  // javac has no modules for such a source level, and Ant gives an old target a source to match.
  if ((level ?? target ?? Infinity) <= 8) return false;
  return !options.some((option) => /^--add-exports|^@|\$\{/.test(option));
}
