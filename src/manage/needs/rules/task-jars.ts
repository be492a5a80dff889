import path from 'node:path';
import { jarName } from '../../../start/model/lock.js';
import { jarLinesFor } from '../analysis/jar-lines.js';
import { isNotEmpty, jarsLeftBehind, lackingJars, type LackingJar } from '../analysis/jar-needs.js';
import type { ReadBuild } from '../analysis/read-build.js';
import { addToConf, advise, findingAt, type Finding, type Remedy } from '../model/finding.js';
import { XSLT_SERVICE, type Library } from '../model/libraries.js';
import { isEveryday } from '../model/need.js';
import { printable, spellFile, spellNeed } from '../model/wording.js';
import { junitImportFindings, olderJunitTests } from './junit-imports.js';
import {
  JDKS_XSLT,
  SHARED_CLASSPATH,
  hasOtherProcessor,
  riskOfPinning,
  riskOfSharing,
} from './pin-risks.js';
import type { Tools } from './rule.js';

const FIND_THE_JAR = 'Find the jar that has it, and run: antkit pin --jar GROUP:ARTIFACT';

/** The jars that Ant itself must load, and that are missing here or in a clone. */
export function taskJarFindings(build: ReadBuild, tools: Tools): Finding[] {
  const imports = junitImportFindings(build, tools);
  const sharesClasspath = imports.some(
    ({ remedy, risk }) => remedy.kind === 'conf' && remedy.lines.jvmOptions?.length && !risk,
  );
  const used = lackingJars(build, tools.java);
  const lacking = [...used, ...olderJunitTests(used, build)]
    // The whole classpath then reaches a forked <junit>, which so needs no older JUnit.
    .filter(({ library }) => !(sharesClasspath && library?.name === 'JUnit'))
    .filter((one) => isWorthNaming(one, build, tools));
  const unnamed = jarsLeftBehind(build, used).filter(
    (jar) => !lacking.some((one) => one.jar?.path === jar),
  );
  return [
    ...lacking.map((one) => findingFor(one, build, tools)),
    ...imports,
    ...leftBehindFindings(unnamed, build),
  ];
}

/** Checkstyle and PMD bring Saxon, which then becomes the default processor. */
export function saxonFindings(build: ReadBuild): Finding[] {
  const { given, facts } = build;
  const hasSaxon = given.lockedJars?.some((jar) => /^saxon/i.test(jarName(jar)));
  const isSettled = given.jvmOptions?.some(({ text }) => text.startsWith(`-D${XSLT_SERVICE}=`));
  const report = facts.transformations.find(({ what }) => what === '<junitreport>');
  if (!hasSaxon || isSettled || report === undefined) return [];
  const cause = `${spellNeed(report)} cannot run on Saxon, which comes with the pinned jars.`;
  return [findingAt(report, 'jar', cause, addToConf({ jvmOptions: [JDKS_XSLT] }))];
}

function isWorthNaming(lacking: LackingJar, { given, facts }: ReadBuild, tools: Tools): boolean {
  const { jar, library, certainty, paths, isUnsettled, goal } = lacking;
  // A build that resolves its dependencies makes such a classpath for the very purpose.
  if (isUnsettled && (facts.resolutions.length > 0 || !isEveryday(goal))) return false;
  // What a build can do without is worth a line only if a pin would give it.
  if (certainty === 'optional')
    return !!library?.releases.length && (jar !== undefined || !paths.some(isNotEmpty));
  if (jar?.holder === 'left behind') return library !== undefined;
  // Without a pin, a clone is built by whatever Ant its machine has.
  return jar?.holder !== 'installed' || tools.isPinning || given.project?.ant !== undefined;
}

function findingFor(lacking: LackingJar, build: ReadBuild, tools: Tools): Finding {
  const { jar, certainty, isUnsettled } = lacking;
  const { jars, library, reason } = jarLinesFor(lacking, build, tools.java);
  const sharesClasspath = library !== undefined && forkedJvmLacksJars(lacking, library, build);
  const keepsXslt = library?.services !== undefined && !hasOtherProcessor(build);
  const remedy: Remedy =
    jars.length > 0
      ? addToConf({
          java: tools.java === (tools.present ?? tools.java) ? undefined : tools.java,
          jars,
          takesNewest: library?.takesNewest && reason === undefined,
          jvmOptions: [
            ...(sharesClasspath ? [SHARED_CLASSPATH] : []),
            ...(keepsXslt && build.facts.transformations.length > 0 ? [JDKS_XSLT] : []),
          ],
        })
      : jar
        ? { kind: 'copy', jars: [jar.path] }
        : advise(FIND_THE_JAR);
  const risk = isUnsettled
    ? 'Its own classpath may have it.'
    : certainty === 'optional' && jar === undefined
      ? 'The build can do without it.'
      : ((library && riskOfPinning(lacking, library, build)) ??
        (sharesClasspath ? riskOfSharing(lacking, build) : undefined));
  const isLeftBehind = jar?.holder === 'left behind';
  const isEngine = lacking.library?.inJdkBefore !== undefined && (!jar || isLeftBehind);
  const kind = isLeftBehind ? 'jar left behind' : isEngine ? 'script engine' : 'jar';
  const cause = [describe(lacking, build, tools.java), reason].filter(Boolean).join(' ');
  const isDownloaded = library !== undefined && build.classes.isDownloaded(library);
  return {
    ...findingAt(lacking, kind, cause, remedy),
    isOnlyElsewhere: jar !== undefined && !isLeftBehind && !isUnsettled && !isDownloaded,
    risk: remedy.kind === 'conf' ? risk : undefined,
  };
}

function forkedJvmLacksJars(
  { goal }: LackingJar,
  { forkedJvmNeeds, tasks = [] }: Library,
  { facts, classes }: ReadBuild,
): boolean {
  return facts.classpathUses.some(
    (use) =>
      forkedJvmNeeds !== undefined &&
      tasks.includes(use.tag) &&
      (goal === undefined || use.goal === goal) &&
      !use.path.hasAntsClasspath &&
      classes.inPath(use.path, [forkedJvmNeeds], true) === 'lacks',
  );
}

function describe(lacking: LackingJar, build: ReadBuild, java: number): string {
  const { jar, library, isUnsettled } = lacking;
  const name = printable(library?.name ?? path.basename(jar?.path ?? ''));
  const start = `${spellNeed(lacking)} needs ${name}`;
  if (jar?.holder === 'left behind') return `${start}, but ${whatIsLeftBehind([jar.path], build)}`;
  if (jar?.holder === 'not in a clone')
    return `${start}. A clone will not have ${spellFile(jar.path)}, which ${build.clone.whyLeftOut(jar.path)}.`;
  if (jar !== undefined) {
    const who = jar.holder === 'account' ? 'this account' : 'the Ant that is installed here';
    return `${start}, which only ${who} has: ${jar.path}. A clone will not have it.`;
  }
  if (library?.inJdkBefore) return `${start}, and Java ${java} has none.`;
  if (isUnsettled) return `${start}, which Ant does not have.`;
  return `${start}, which neither Ant nor the build's own classpath has.${absentJarOf(lacking, build)}`;
}

/** A sentence on the jar that the task's own classpath names in vain. */
function absentJarOf({ paths }: LackingJar, { classes, clone }: ReadBuild): string {
  const absent = paths.flatMap((one) => [
    ...classes.absentJarsIn(one),
    ...one.folders.filter((folder) => !classes.exists(folder)),
  ])[0];
  if (absent === undefined) return '';
  const rule = clone.ruleThatIgnores(absent);
  const why = rule
    ? ` Git ignores it, by ${printable(rule)}, so it may never have been committed.`
    : '';
  return ` That classpath names ${spellFile(absent)}, which is not there.${why}`;
}

function leftBehindFindings(jars: string[], build: ReadBuild): Finding[] {
  if (jars.length === 0) return [];
  const file = build.given.project?.file ?? '';
  const cause = `${whatIsLeftBehind(jars, build)} If the build needs them, copy them into the project and name their folder with a lib line in ${file}.`;
  const remedy: Remedy = { kind: 'copy', jars };
  return [{ kind: 'jar left behind', file, line: 1, certainty: 'maybe', cause, remedy }];
}

function whatIsLeftBehind(jars: string[], { given }: ReadBuild): string {
  const names = jars.map((jar) => path.basename(jar)).join(', ');
  return `the pinned Ant ${given.project?.ant} does not have these jars of ${path.dirname(jars[0] ?? '')}: ${names}.`;
}
