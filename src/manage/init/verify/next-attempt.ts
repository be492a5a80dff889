import type { Place } from '../../../build-file/element.js';
import { moduleOf, parseCoordinates } from '../../../start/model/coordinates.js';
import { whyNoJdkIsFetched } from '../../../start/steps/project/project-java.js';
import type { BuildError, Diagnosis } from '../../needs/diagnose-failure.js';
import { addToConf, type ConfLines, type Finding } from '../../needs/model/finding.js';
import { LONG_TERM_RELEASES } from '../../../start/model/java-releases.js';
import { printable } from '../../needs/model/wording.js';
import { withoutDoclint } from '../../needs/rules/ide-properties.js';
import type { Lessons } from '../choice.js';
import { isInstalled } from '../obtainable-java.js';
import type { Proposal } from '../propose.js';

/** A build that failed, with its paths as they are in the project. */
export interface Failure {
  proposal: Proposal;
  error: BuildError;
  diagnosis: Diagnosis;
  logFile: string;
}

/** The reading gives the line on which a tag starts, and Ant the one on which it ends. */
const LINES_OF_A_TAG = 10;

/** The lessons with a remedy for this failure, on the same Java. Undefined if none would change the pins. */
export function withRemedy({ proposal, error, diagnosis }: Failure): Lessons | undefined {
  const places = [error.source ?? [], error.tasks].flat();
  // The reading has held these back for the sake of other targets, or was not sure of them.
  const heldBack = proposal.open.filter(
    ({ kind, file, line }) =>
      kind !== 'java' &&
      places.some((place) => place.file === file && Math.abs(place.line - line) <= LINES_OF_A_TAG),
  );
  const isAtFault = ({ file, line }: Place): boolean =>
    error.tasks.some(
      (place) => place.file === file && Math.abs(place.line - line) <= LINES_OF_A_TAG,
    );
  const ofJavadoc = proposal.build.facts.strictJavadocs.filter(isAtFault).map(withoutDoclint);
  const [place = { file: proposal.build.facts.buildFile, line: 1 }] = places;
  const learned = [...(diagnosis.cures ?? []), ...ofJavadoc].map((lines): Finding => ({
    ...place,
    kind: 'jar',
    certainty: 'sure',
    cause: `Without it, a clone failed with: ${headline(error)}`,
    remedy: addToConf(lines),
  }));
  const addresses = proposal.open.filter(({ kind }) => kind === 'address');
  const { fault } = diagnosis;
  const suspects = fault === 'dependency' ? heldBack : fault === 'network' ? addresses : [];
  const finding = [...suspects, ...learned].find(
    ({ remedy }) => remedy.kind === 'conf' && isNew(remedy.lines, proposal),
  );
  if (finding?.remedy.kind !== 'conf') return undefined;
  // The version that is chosen already stays.
  const jars = finding.remedy.lines.jars?.filter((jar) => !hasJar(proposal, jar));
  const remedy = addToConf({ ...finding.remedy.lines, jars });
  return { ...proposal.lessons, findings: [{ ...finding, remedy }, ...proposal.lessons.findings] };
}

/** The other long-term Javas that may do: the installed ones first, and then the nearest. */
export function otherJavas({ proposal, diagnosis }: Failure): number[] {
  const { assessment, build } = proposal;
  if (diagnosis.javas === undefined) return [];
  const { from = 0, to = Infinity } = diagnosis.javas;
  const mayFetch = whyNoJdkIsFetched(build.given) === undefined;
  // What is missing from a Java has most often been removed, so an earlier one comes first.
  const distance = (java: number): number =>
    java < assessment.java ? assessment.java - java : 100 + java;
  // Another target may have moved the project, and this one may work only where it was.
  const isAllowed = (java: number): boolean =>
    java === build.given.java?.version?.major || assessment.allows(java);
  const javas = LONG_TERM_RELEASES.filter(
    (java) => java !== assessment.java && from <= java && java <= to && isAllowed(java),
  ).sort((one, other) => distance(one) - distance(other));
  const installed = javas.filter((java) => isInstalled(proposal, java));
  return [...installed, ...(mayFetch ? javas.filter((java) => !installed.includes(java)) : [])];
}

/** The line that says most, without its place. */
export function headline({ lines }: BuildError): string {
  return printable((lines[0] ?? 'no message').replace(/^.+?:\d+: /, ''));
}

function isNew(
  { ant, jars = [], jvmOptions = [], antArguments = [] }: ConfLines,
  proposal: Proposal,
): boolean {
  const options = [
    ...proposal.jvmOptions.map(({ value }) => value),
    ...(proposal.build.given.project?.jvmOptions ?? []),
  ];
  return (
    (ant !== undefined && ant !== proposal.ant.value && !proposal.ant.isKept) ||
    jars.some((jar) => !hasJar(proposal, jar)) ||
    antArguments.some((word) => !proposal.antArguments.some(({ value }) => value === word)) ||
    jvmOptions.some((option) => !options.includes(option))
  );
}

function hasJar({ jars }: Proposal, jar: string): boolean {
  const module = (line: string): string => moduleOf(parseCoordinates(line));
  return jars.some(({ value }) => module(value) === module(jar));
}
