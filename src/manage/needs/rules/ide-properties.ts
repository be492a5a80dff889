// What a build took from its author's IDE or disk, and a property can give it.
import { LONG_TERM_RELEASES } from '../../../start/model/java-releases.js';
import type { PinnedProperty } from '../../../start/model/property.js';
import { hasJavaFx } from '../analysis/java-needs.js';
import type { ReadBuild } from '../analysis/read-build.js';
import type { NameUse } from '../analysis/source-index.js';
import { unsuppliedNames } from '../analysis/unsupplied-names.js';
import { jarWithClass } from '../model/common-jars.js';
import { COPY_LIBS_FILE, COPY_LIBS_PROPERTY } from '../model/copy-libs.js';
import type { Compilation, NetBeansSettings, Reference } from '../model/facts.js';
import { addToConf, advise, findingAt, type ConfLines, type Finding } from '../model/finding.js';
import { isEveryday, needAt, stopsEverydayBuild, type Need } from '../model/need.js';
import {
  ENDORSED_CLASSPATH,
  FIRST_JAKARTA_LEVEL,
  JAVAFX_PACKAGER,
  SERVER_APIS,
  SERVER_CLASSPATH,
  SERVER_HOME,
  javaNamedBy,
  serverPackagesOf,
} from '../model/netbeans.js';
import { printable, spellNeed, spellPlace } from '../model/wording.js';
import { referenceFindings, type BrokenCompilation } from './references.js';
import { firstOfEach } from './rule.js';

const JAVACC = 'net.java.dev.javacc:javacc';
const USUAL_JAVACC = '7.0.13';

/** Each remedy is lines for antkit.conf. None changes a target that works without it. */
export function idePropertyFindings(build: ReadBuild): Finding[] {
  const { netBeans, copyLibsUses, packedReferences } = build.facts;
  const compilations = build.facts.compilations.filter(
    (one) => stopsEverydayBuild(one) && one.sources.length > 0,
  );
  const lacking = new Map(compilations.map((one) => [one, sureToBeLacking(one, build)]));
  const ofIde =
    netBeans && netBeans.goal === undefined
      ? netBeansFindings(netBeans, [...lacking.values()].flat())
      : [];
  const failsAtOnce = ofIde.length > 0 || copyLibsUses.some(isSureForPlainAnt);
  const broken = [...lacking]
    .map(([compilation, uses]): BrokenCompilation => ({ compilation, uses }))
    .filter(({ uses }) => failsAtOnce || uses.length > 0);
  // The sources come first, and the tests after them. With no classes there is no jar whose contents could change.
  const makesNoJar =
    failsAtOnce || (broken.length > 0 && broken[0]?.compilation === compilations[0]);
  const working = makesNoJar ? [] : compilations.filter((one) => lacking.get(one)?.length === 0);
  const isSafe = ({ property }: Reference): boolean =>
    !working.some(({ references }) => references.some((one) => one.property === property));

  const isWorthALook = broken.length > 0 || packedReferences.some(isSureForPlainAnt);
  const ofJars = isWorthALook ? referenceFindings(broken, isSafe, propertiesOf(ofIde), build) : [];
  const hasJars = [...ofIde, ...ofJars].length > 0 || broken.length > 0;
  const needsCopyLibs = netBeans && !netBeans.hasCopyLibs && makesNoJar && hasJars;
  return [
    ...ofIde,
    ...ofJars,
    ...(needsCopyLibs ? [copyLibsFinding(copyLibsUses[0] ?? netBeans)] : []),
    ...(netBeans && makesNoJar && !hasJavaFx(build) ? javaFxPackingFindings(netBeans) : []),
    ...endorsedFindings(build, compilations, makesNoJar),
    ...javaccFindings(build),
    ...javadocFindings(build, compilations, makesNoJar),
  ];
}

/** Turns javadoc's checks of comments off. */
export function withoutDoclint({
  property,
  options,
}: {
  property: string;
  options: string;
}): ConfLines {
  return { antArguments: [`-D${property}=${`${options} -Xdoclint:none`.trim()}`] };
}

export function propertiesOf(findings: Finding[]): PinnedProperty[] {
  return findings.flatMap(({ remedy }) =>
    remedy.kind === 'conf' ? (remedy.lines.properties ?? []) : [],
  );
}

function isSureForPlainAnt({ goal, certainty }: Need): boolean {
  return goal === undefined && certainty === 'sure';
}

/** An earlier task may write sources, but hardly those of a well-known library. */
function sureToBeLacking(compilation: Compilation, build: ReadBuild): NameUse[] {
  return unsuppliedNames(compilation, build).filter(({ name }) => {
    const jar = jarWithClass(name);
    if (jar?.release.group === 'org.openjfx') return !hasJavaFx(build);
    return jar !== undefined || !compilation.mayHaveMore;
  });
}

function netBeansFindings(settings: NetBeansSettings, uses: NameUse[]): Finding[] {
  const { missingPlatform, missingServer } = settings;
  return [
    ...(missingPlatform === undefined ? [] : [platformFinding(settings, missingPlatform)]),
    ...(missingServer === undefined ? [] : [serverFinding(settings, missingServer, uses)]),
  ];
}

function platformFinding(need: Need, platform: string): Finding {
  const named = javaNamedBy(platform) ?? Infinity;
  const cause = `${spellNeed(need)} runs on the platform ${printable(platform)}, which only its author's NetBeans knew.`;
  const remedy = addToConf({
    properties: [{ name: `platforms.${platform}.home`, kind: 'java-home', values: [] }],
    likelyJava: LONG_TERM_RELEASES.find((java) => java >= named),
  });
  return findingAt(need, 'property', cause, remedy);
}

function serverFinding(need: Need, platform: string, uses: NameUse[]): Finding {
  const named = Number(/^(?:1\.)?(\d+)/.exec(platform)?.[1] ?? 0);
  const imports = (level: number): boolean => {
    const api = SERVER_APIS.find((one) => one.level === level)?.jar ?? '';
    return uses.some(({ name }) => serverPackagesOf(api).some((one) => name.startsWith(`${one}.`)));
  };
  // The level stays as it was when a project moves to a server with the other packages.
  const usesJakarta =
    imports(FIRST_JAKARTA_LEVEL) && !uses.some(({ name }) => name.startsWith('javax.servlet.'));
  const isJakarta =
    usesJakarta || (named >= FIRST_JAKARTA_LEVEL && !imports(FIRST_JAKARTA_LEVEL - 1));
  const apis = SERVER_APIS.filter(({ level }) => level >= FIRST_JAKARTA_LEVEL === isJakarta);
  const api = apis.find(({ level }) => level >= named) ?? apis.at(-1);
  const cause = `${spellNeed(need)} compiles against a server that only its author's NetBeans knew. The server's API takes its place, and does not go into the war.`;
  const remedy = addToConf({
    properties: [
      { name: SERVER_CLASSPATH, kind: 'jar', values: api ? [api.jar] : [] },
      // The build only tests that this is set.
      { name: SERVER_HOME, kind: 'java-home', values: [] },
    ],
  });
  return findingAt(need, 'property', cause, remedy);
}

/** The build skips its packaging step for a jar that is up to date, and can make a plain jar in its place. */
function javaFxPackingFindings(settings: NetBeansSettings): Finding[] {
  const { javaFxMainClass } = settings;
  if (javaFxMainClass === undefined) return [];
  const cause = `${spellPlace(settings)}: the build packs with JavaFX's own tasks, which only some builds of Java 8 have. It will make a plain jar in their place, with no Web Start files or installer.`;
  const antArguments = [
    `-D${JAVAFX_PACKAGER}=true`,
    '-Djfx-deployment-jar-current=true',
    '-Djar.archive.disabled=false',
    ...(javaFxMainClass ? [`-Dmain.class=${javaFxMainClass}`] : []),
  ];
  return [findingAt(settings, 'property', cause, addToConf({ antArguments }))];
}

function copyLibsFinding(need: Need): Finding {
  const cause = `${spellPlace(need)}: the build copies its libraries with tasks that come with NetBeans. ${COPY_LIBS_FILE} has antkit's own version of them.`;
  const property: PinnedProperty = {
    name: COPY_LIBS_PROPERTY,
    kind: 'file',
    values: [COPY_LIBS_FILE],
  };
  return findingAt(need, 'property', cause, addToConf({ properties: [property] }));
}

/** The path names no jar, so without it the compiler gives the same classes on any Java. */
function endorsedFindings(
  { facts, given }: ReadBuild,
  compilations: Compilation[],
  makesNoJar: boolean,
): Finding[] {
  const { netBeans, strictJavadocs } = facts;
  if (!netBeans?.hasUnsetEndorsed) return [];
  const hasModules = (given.java?.version?.major ?? 0) > 8;
  const isRefused =
    compilations.some(({ target = 0 }) => target > 8) ||
    (hasModules && strictJavadocs.some(isSureForPlainAnt));
  if (!makesNoJar && !isRefused) return [];
  const cause = `${spellNeed(netBeans)} has an ${ENDORSED_CLASSPATH} that only the IDE fills. Java 9 and later refuse the option for it.`;
  const remedy = addToConf({ antArguments: [`-D${ENDORSED_CLASSPATH}=`] });
  return [{ ...findingAt(netBeans, 'property', cause, remedy), certainty: 'likely' }];
}

function javaccFindings({ facts }: ReadBuild): Finding[] {
  const needs = facts.missingJavaccs.filter(
    ({ goal, certainty }) => isEveryday(goal) && certainty !== 'optional',
  );
  return firstOfEach(needs, ({ home }) => home).map((need) => {
    const { home, property: name } = need;
    const version = /javacc[-_ ]?(\d\.\d+(?:\.\d+)?)/i.exec(home)?.[1] ?? USUAL_JAVACC;
    const cause = `${spellNeed(need)} needs JavaCC, which is not in ${printable(home)}.`;
    const remedy = name
      ? addToConf({ properties: [{ name, kind: 'folder', values: [`${JAVACC}:${version}`] }] })
      : advise('Change that to javacchome="${javacc.home}", and run antkit init again.');
    return findingAt(need, 'property', cause, remedy);
  });
}

function javadocFindings(
  { facts, sources }: ReadBuild,
  compilations: Compilation[],
  makesNoJar: boolean,
): Finding[] {
  const javadoc = facts.strictJavadocs.find(
    ({ goal, certainty }) => goal === undefined && certainty !== 'optional',
  );
  if (javadoc === undefined) return [];
  const faulty = compilations[0]?.sources
    .map((file) => sources.read(file).faultyComment)
    .find(Boolean);
  if (faulty === undefined && !makesNoJar) return [];
  const cause = faulty
    ? `${spellPlace(faulty)}: the <javadoc> at ${spellPlace(javadoc)} refuses this comment, as it has done since Java 8.`
    : `${spellNeed(javadoc)} may refuse old comments, and the IDE does not run it with each build.`;
  const need = needAt(faulty ?? javadoc, javadoc, javadoc.what);
  return [
    {
      ...findingAt(need, 'property', cause, addToConf(withoutDoclint(javadoc))),
      certainty: 'likely',
    },
  ];
}
