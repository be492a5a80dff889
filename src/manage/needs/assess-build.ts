import { wantedJdk } from '../../start/model/project.js';
import { chooseJava, floorsOf } from './analysis/choose-java.js';
import type { ReadBuild } from './analysis/read-build.js';
import { readWithRemedies } from './analysis/supplied-build.js';
import type { BuildFacts } from './facts/gather-facts.js';
import type { Finding } from './model/finding.js';
import { stopsEverydayBuild, suitsJava, type JavaNeed } from './model/need.js';
import { spellFile, spellList } from './model/wording.js';
import { antFindings } from './rules/ant.js';
import {
  failureFindings,
  lfsFindings,
  missingFolderFindings,
  stopFindings,
} from './rules/build-file.js';
import { encodingFindings } from './rules/encoding.js';
import { idePropertyFindings } from './rules/ide-properties.js';
import { javaFindings, oraclesClassFindings } from './rules/java.js';
import { missingPackageFindings } from './rules/missing-packages.js';
import { oldAddressFindings, oldIvyFindings } from './rules/old-central.js';
import { resolveFirstFindings } from './rules/resolve-first.js';
import type { Rule, Tools } from './rules/rule.js';
import { saxonFindings, taskJarFindings } from './rules/task-jars.js';
import { tooNewJarFindings } from './rules/too-new-jars.js';

/** Where two remedies name the same jar, the earlier rule's wins. */
const RULES: Rule[] = [
  stopFindings,
  failureFindings,
  javaFindings,
  oraclesClassFindings,
  antFindings,
  tooNewJarFindings,
  lfsFindings,
  oldIvyFindings,
  taskJarFindings,
  saxonFindings,
  oldAddressFindings,
  resolveFirstFindings,
  missingFolderFindings,
  encodingFindings,
];

const MOST_ROUNDS = 2;

export interface Assessment extends Tools {
  buildFile: string;
  findings: Finding[];
  /** What cannot be worked out by reading, even with the remedies in place. */
  unknowns: BuildFacts['unknowns'];
  /** Whether the build could move to that Java. */
  allows: (java: number) => boolean;
}

export interface Terms {
  isPinning?: boolean;
  /** The Java to judge by, which the project then does not leave. */
  java?: number;
  /** Findings of failed builds, whose remedies are applied too. */
  learned?: Finding[];
}

/** Settles on one Java first, so that the remedies agree, in whatever order they are carried out. */
export function assessBuild(asItIs: ReadBuild, terms: Terms = {}): Assessment {
  const { ofProperties, build } = withPropertiesSet(asItIs);
  const { given, facts } = build;
  const inUse = given.java?.version?.major ?? (given.project && wantedJdk(given.project)?.major);
  const present = terms.java ?? inUse;
  const ant = given.project?.ant ?? given.antVersion?.();
  const choice = chooseJava(build, present, terms.isPinning ? given.project?.ant : ant);
  const java = terms.java ?? choice.major;
  const tools: Tools = { present, choice, java, ant, isPinning: terms.isPinning ?? false };
  const found = [...ofProperties, ...RULES.flatMap((rule) => rule(build, tools))];
  let limits: JavaNeed[] | undefined;
  return {
    ...tools,
    buildFile: facts.buildFile,
    unknowns: facts.unknowns,
    findings: [...found, ...missingPackageFindings(build, [...found, ...(terms.learned ?? [])])],
    allows(other) {
      limits ??= [...choice.needs, ...floorsOf(build).features].filter(stopsEverydayBuild);
      return limits.every((need) => !suitsJava(need, java) || suitsJava(need, other));
    },
  };
}

const supplied = new WeakMap<ReadBuild, { ofProperties: Finding[]; build: ReadBuild }>();

/** A property changes all that comes after it, so the other rules judge the build as it will be with these. */
function withPropertiesSet(asItIs: ReadBuild): { ofProperties: Finding[]; build: ReadBuild } {
  const known = supplied.get(asItIs);
  if (known !== undefined) return known;
  const result = { ofProperties: [] as Finding[], build: asItIs };
  // One property may bring a classpath to light that needs more of them.
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const isNew = (found: Finding): boolean =>
      !result.ofProperties.some(
        ({ remedy }) => JSON.stringify(remedy) === JSON.stringify(found.remedy),
      );
    const more = idePropertyFindings(result.build).filter(isNew);
    if (more.length === 0) break;
    result.ofProperties.push(...more);
    result.build = readWithRemedies(asItIs, result.ofProperties);
  }
  supplied.set(asItIs, result);
  return result;
}

/** The Java to move to, if the present one cannot do the build. */
export function movesTo({ present, java }: Assessment): number | undefined {
  return present === undefined || present === java ? undefined : java;
}

/** What stops this machine's build, and then what would stop only a clone's. */
export function assessHereAndInClones(build: ReadBuild, terms: Terms = {}): Assessment {
  const inClones = assessBuild(build, terms);
  if (build.onThisMachine === undefined) return inClones;
  const here = assessBuild(build.onThisMachine, terms);
  const more = markOnlyInClones(inClones.findings, here.findings, build).filter(
    (finding) => finding.isOnlyElsewhere && !here.findings.some((one) => isSame(one, finding)),
  );
  return { ...here, findings: [...here.findings, ...more] };
}

/** Marks each finding of a clone's reading that this machine's own files keep away. */
export function markOnlyInClones(found: Finding[], here: Finding[], build: ReadBuild): Finding[] {
  const names = spellList([...build.clone.leftOut].map(spellFile));
  return found.map((finding) => {
    if (here.some((one) => isSame(one, finding))) return finding;
    const why = /\bclone\b/.test(finding.cause)
      ? ''
      : ` That applies to a clone, which will not have these files of this machine: ${names}.`;
    return { ...finding, cause: finding.cause + why, isOnlyElsewhere: true };
  });
}

export function isSame(one: Finding, other: Finding): boolean {
  // One task may lack several properties.
  if (one.kind === 'property')
    return one.cause.startsWith(other.cause) || other.cause.startsWith(one.cause);
  return one.kind === other.kind && one.file === other.file && one.line === other.line;
}
