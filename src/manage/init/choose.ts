import { readWords } from '../../base/words/settings-file.js';
import { moduleOf, parseCoordinates } from '../../start/model/coordinates.js';
import type { Project } from '../../start/model/project.js';
import { spellProperty } from '../../start/model/property.js';
import type { ReadBuild } from '../needs/analysis/read-build.js';
import { assessBuild, isSame, markOnlyInClones, type Assessment } from '../needs/assess-build.js';
import { stopsPlainAnt, type ConfLines, type Finding } from '../needs/model/finding.js';
import { NO_LESSONS, chosen, kept, type Choice, type Lessons } from './choice.js';
import { settleAnt, type AntChoice } from './choose-ant.js';
import { fixedJava, settleJava } from './choose-java.js';

export interface Choices {
  ant: AntChoice;
  java: Choice;
  jars: Choice[];
  jvmOptions: Choice[];
  antArguments: Choice[];
  properties: Choice[];
  libs: Choice[];
  /** The findings that those choices do not cure. */
  open: Finding[];
  assessment: Assessment;
}

/** Applies each remedy that is lines for antkit.conf, changes no pin, and can harm no other target. */
export function choosePins(build: ReadBuild, lessons: Lessons = NO_LESSONS): Choices {
  const { project } = build.given;
  const fixed = fixedJava(build, lessons);
  const free = assessForInit(build, fixed, lessons.findings);
  const authors = fixed === undefined ? authorsJava(free) : undefined;
  const java = fixed ?? authors?.major;
  const assessment = authors ? assessForInit(build, java, lessons.findings) : free;
  const isApplied = (finding: Finding): boolean => {
    const { kind, remedy, risk } = finding;
    if (remedy.kind !== 'conf' || risk !== undefined) return false;
    return kind === 'java' ? java === undefined : !changesAPin(remedy.lines, project);
  };
  const applied = [...lessons.findings, ...assessment.findings.filter(isApplied)];
  const module = (jar: string): string => moduleOf(parseCoordinates(jar));
  const property = (word: string): string => word.split('=', 1).join();
  const jars = linesOf(applied, 'jars', module);
  const keptJars = (project?.jars ?? []).filter(
    (line) => !jars.some(({ value }) => module(value) === module(line)),
  );
  return {
    ant: settleAnt(build, assessment.java, applied),
    java: settleJava(build, assessment, applied, authors ? { ...lessons, java: authors } : lessons),
    jars: [...keptJars.map(kept), ...jars],
    jvmOptions: linesOf(applied, 'jvmOptions', property),
    antArguments: linesOf(applied, 'antArguments', property),
    properties: linesOf(applied, 'properties', (line) => readWords(line)[0] ?? ''),
    libs: linesOf(applied, 'libs', String),
    open: assessment.findings.filter(
      (finding) => !applied.some((one) => one.cause === finding.cause),
    ),
    assessment,
  };
}

/** A build that names its author's JDK is most likely to work on that one. */
function authorsJava({ findings, java, allows }: Assessment): Lessons['java'] {
  const [major] = findings.flatMap(({ remedy, risk }) =>
    remedy.kind === 'conf' && risk === undefined ? (remedy.lines.likelyJava ?? []) : [],
  );
  if (major === undefined || major === java || !allows(major)) return undefined;
  return {
    major,
    reason: "It is the long-term release that fits the name of the author's platform.",
  };
}

/** The findings of a clone. What stops only this machine is added, with nothing for init to apply. */
export function assessForInit(
  build: ReadBuild,
  java: number | undefined,
  learned: Finding[] = [],
): Assessment {
  const assessment = assessBuild(build, { isPinning: true, java, learned });
  if (build.onThisMachine === undefined) return assessment;
  const terms = { isPinning: true, java: assessment.java, learned };
  const before = assessBuild(build.onThisMachine, { ...terms, java: assessment.present }).findings;
  const after = assessBuild(build.onThisMachine, terms).findings;
  const risk =
    'It is caused by files that only this machine has, so it is no reason to change the pins.';
  const onlyHere = after
    .filter((finding) => stopsPlainAnt(finding))
    .filter((finding) => !assessment.findings.some((one) => isSame(one, finding)))
    .map((finding) => ({ ...finding, risk }));
  const inClones = markOnlyInClones(assessment.findings, [...before, ...after], build);
  return { ...assessment, findings: [...inClones.map(withRiskForThisMachine), ...onlyHere] };
}

/** A property would overrule what the IDE on this machine has set, and only a jar's version can be the same. */
function withRiskForThisMachine(finding: Finding): Finding {
  const { kind, isOnlyElsewhere, isSameJar } = finding;
  if (kind !== 'property' || !isOnlyElsewhere || isSameJar) return finding;
  return {
    ...finding,
    risk: 'This machine sets that property itself, and the pin would override its value.',
  };
}

function changesAPin(lines: ConfLines, project: Project | undefined): boolean {
  const { ant, jars = [], dropJars = [] } = lines;
  const isPinned = (jar: string): boolean =>
    project?.jars.some((line) => line.startsWith(`${moduleOf(parseCoordinates(jar))}:`)) ?? false;
  const isSet = lines.properties?.some(({ name }) =>
    project?.properties?.some((one) => one.name === name),
  );
  return (
    isSet === true ||
    (ant !== undefined && project?.ant !== undefined) ||
    [...jars, ...dropJars].some(isPinned)
  );
}

/** Of the lines that have the same key, the first finding's counts. */
function linesOf(
  findings: Finding[],
  name: 'jars' | 'jvmOptions' | 'antArguments' | 'properties' | 'libs',
  keyOf: (line: string) => string,
): Choice[] {
  const choices = new Map<string, Choice>();
  for (const finding of findings) {
    const lines = finding.remedy.kind === 'conf' ? finding.remedy.lines[name] : undefined;
    for (const one of lines ?? []) {
      const line = typeof one === 'string' ? one : spellProperty(one);
      if (!choices.has(keyOf(line)))
        choices.set(keyOf(line), { ...chosen(line, finding.cause), finding });
    }
  }
  return [...choices.values()];
}
