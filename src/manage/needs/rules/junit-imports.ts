import { jarLinesFor } from '../analysis/jar-lines.js';
import type { LackingJar } from '../analysis/jar-needs.js';
import type { ReadBuild } from '../analysis/read-build.js';
import { entryOf } from '../analysis/source-index.js';
import { addToConf, findingAt, type Finding } from '../model/finding.js';
import { JUNIT_ENGINE, libraryOf } from '../model/libraries.js';
import { needAt } from '../model/need.js';
import { spellNeed } from '../model/wording.js';
import { SHARED_CLASSPATH, riskOfPinning, riskOfSharing } from './pin-risks.js';
import { firstOfEach, type Tools } from './rule.js';

interface JunitImport extends LackingJar {
  entry: string;
  seesAntsJars: boolean;
}

const JUNITS_TEST = /^(junit\.framework|org\.junit(\.jupiter\.api)?)\.(Test|TestCase|\*)$/;
const VINTAGE_ENGINE = 'org/junit/vintage/engine/';

/** Tests whose own classpath has no JUnit. Such a build counts on an IDE, or on a jar in Ant's lib. */
export function junitImportFindings(build: ReadBuild, { java }: Tools): Finding[] {
  const { classes, onThisMachine } = build;
  const unserved = junitImports(build).filter(({ paths, entry }) =>
    paths.every((path) => classes.inPath(path, [entry], true) === 'lacks'),
  );
  const findings = unserved.flatMap((need): Finding[] => {
    const { entry, seesAntsJars, paths } = need;
    const library = libraryOf(isJupiter(entry) ? JUNIT_ENGINE : 'junit/framework/');
    const jar = classes.onAntsClasspath([entry]);
    const isPinned = jar?.holder === 'team' || classes.isToBeFetched(library);
    // The classpath may name the very jar in ~/.ant/lib or in Ant's lib.
    const isNamed = paths.some(({ locations }) => jar && locations.includes(jar.path));
    const isSeen = seesAntsJars || isNamed;
    if (isPinned && isSeen) return [];

    const lacking = { ...need, library, jar };
    const { jars, reason = '' } = isPinned ? { jars: [] } : jarLinesFor(lacking, build, java);
    const isHere = jar !== undefined && isSeen;
    const cause = isHere
      ? `${spellNeed(need)} needs JUnit, which only this machine has: ${jar.path}. ${reason}`
      : `${spellNeed(need)} needs JUnit, which the classpath of its <javac> lacks.`;
    const remedy = addToConf({ jars, jvmOptions: seesAntsJars ? [] : [SHARED_CLASSPATH] });
    // Where this machine has it, the option would change builds that work.
    const worksHere = isHere || (onThisMachine !== undefined && isServed(entry, onThisMachine));
    const sharer = worksHere ? { ...need, certainty: 'maybe' as const } : need;
    const risk =
      (seesAntsJars ? undefined : riskOfSharing(sharer, build)) ??
      (isPinned ? undefined : riskOfPinning(lacking, library, build));
    return [{ ...findingAt(need, 'jar', cause.trim(), remedy), isOnlyElsewhere: isHere, risk }];
  });
  return firstOfEach(findings, ({ remedy }) => JSON.stringify(remedy));
}

/** `<junitlauncher>` runs the tests of JUnit 3 and 4 only with an engine for them. */
export function olderJunitTests(lacking: LackingJar[], build: ReadBuild): LackingJar[] {
  // Where the launcher runs already, another engine would run tests that do not run now.
  const launcher = lacking.find(({ what, jar }) => what === '<junitlauncher>' && !jar);
  if (!launcher || !junitImports(build).some(({ entry }) => !isJupiter(entry))) return [];
  const isThere =
    build.classes.onAntsClasspath([VINTAGE_ENGINE]) !== undefined ||
    launcher.paths.some((path) => build.classes.inPath(path, [VINTAGE_ENGINE], true) === 'has');
  return isThere ? [] : [{ ...launcher, library: libraryOf(VINTAGE_ENGINE) }];
}

function junitImports({ facts, sources }: ReadBuild): JunitImport[] {
  return facts.compilations
    .filter(({ certainty }) => certainty !== 'optional')
    .flatMap((compilation) =>
      sources
        .namesIn(compilation.sources)
        .filter(({ name }) => JUNITS_TEST.test(name))
        .map((use) => ({
          ...needAt(use, compilation, `import ${use.name}`),
          entry: entryOf(use.name),
          paths: [compilation.path],
          seesAntsJars: compilation.seesAntsJars,
        })),
    );
}

function isServed(entry: string, build: ReadBuild): boolean {
  return junitImports(build).some(({ paths }) =>
    paths.some((path) => build.classes.holderIn(path, [entry])),
  );
}

function isJupiter(entry: string): boolean {
  return entry.startsWith('org/junit/jupiter/');
}
