// Pinned jars come before the build's own in unforked tasks, and bring service files.
import type { LackingJar } from '../analysis/jar-needs.js';
import type { ReadBuild } from '../analysis/read-build.js';
import { XSLT_SERVICE, type Library } from '../model/libraries.js';
import { isEveryday, stopsEverydayBuild, type Need } from '../model/need.js';
import { spellPlace } from '../model/wording.js';

/** Keeps the JDK's own XSLT processor as the default one. */
export const JDKS_XSLT = `-D${XSLT_SERVICE}=com.sun.org.apache.xalan.internal.xsltc.trax.TransformerFactoryImpl`;
/** Puts Ant's own classpath, and so the pinned jars, at the end of each task's. */
export const SHARED_CLASSPATH = '-Dbuild.sysclasspath=last';

/** How a pin of this library could change a target that works without it. */
export function riskOfPinning(
  lacking: LackingJar,
  library: Library,
  build: ReadBuild,
): string | undefined {
  const isEverydayNeed = stopsEverydayBuild(lacking);
  // A plain ant that fails has nothing to lose.
  if (isEverydayNeed && lacking.goal === undefined) return undefined;
  // The JVM option that keeps the JDK's processor would also overrule one that the build brings.
  if (library.services && !(isEverydayNeed && !hasOtherProcessor(build)))
    return `${library.name} brings Saxon, which would take the place of the XSLT processor in every target.`;
  // This machine's builds have it already.
  if (lacking.jar !== undefined) return undefined;
  return riskOfHiding(lacking, library, build) ?? riskOfBeingFound(library, build);
}

/** How sharing Ant's classpath for the sake of this need could change another target. */
export function riskOfSharing(need: Need, { facts }: ReadBuild): string | undefined {
  const isPlain = need.goal === undefined;
  if (isPlain && need.certainty === 'sure') return undefined;
  const other = facts.classpathUses.find(
    ({ tag, goal, certainty }) =>
      certainty !== 'optional' &&
      (isPlain ? tag === 'java' && !goal : goal !== need.goal && (tag === 'java' || !goal)),
  );
  return (
    other &&
    `It would add Ant's own jars to the classpath of ${other.what} at ${spellPlace(other)}.`
  );
}

/** Whether Ant or the build has an XSLT processor besides the JDK's. */
export function hasOtherProcessor({ facts, classes }: ReadBuild): boolean {
  const entries = [`META-INF/services/${XSLT_SERVICE}`];
  return (
    classes.antsJars.some(
      (jar) => jar.holder !== 'team' && classes.index.has(jar.path, entries[0] ?? ''),
    ) ||
    facts.classpathUses.some(
      ({ tag, path }) =>
        /^(xslt|style)$/.test(tag) && classes.inPath(path, entries, true) !== 'lacks',
    )
  );
}

function riskOfHiding(
  lacking: LackingJar,
  { name, packages = [] }: Library,
  { facts, classes }: ReadBuild,
): string | undefined {
  const isOwn = facts.compilations.some(({ sourceFolders }) =>
    classes.holderIn({ locations: sourceFolders }, packages),
  );
  const user = facts.classpathUses.find(({ goal, certainty, path, isForked }) => {
    const failsAnyway = lacking.certainty === 'sure' && goal === lacking.goal;
    if (failsAnyway || certainty === 'optional' || (isForked && !path.hasAntsClasspath))
      return false;
    const presence = classes.inPath(path, packages, true, name === 'Ivy' ? 'resolved' : undefined);
    const isFetched = presence === 'will have' || (presence === 'may have' && facts.resolutions[0]);
    return isOwn || presence === 'has' || (isFetched && isEveryday(goal));
  });
  if (user !== undefined)
    return `Its jars could hide classes that ${user.what} at ${spellPlace(user)} takes from its own classpath.`;
  const jar = classes.onAntsClasspath(packages);
  const isAccounts = jar?.holder === 'account';
  return isAccounts ? `Its jars could hide classes of ${jar.path}.` : undefined;
}

/** A build that tests for a class does something else once it is there. */
function riskOfBeingFound(library: Library, { facts }: ReadBuild): string | undefined {
  const { packages = [], tasks = [] } = library;
  const isBrought = (entry: string): boolean => packages.some((one) => entry.startsWith(one));
  const test = [
    ...facts.classReferences.filter(
      ({ what, entries }) => what === '<available>' && entries.some(isBrought),
    ),
    ...facts.typeTests.filter(
      ({ what }) =>
        tasks.includes(what) || isBrought(`${what.replace(/^antlib:/, '').replaceAll('.', '/')}/`),
    ),
  ].find(({ goal }) => goal === undefined);
  return (
    test && `A plain ant tests for it at ${spellPlace(test)}, and may do more once it is there.`
  );
}
