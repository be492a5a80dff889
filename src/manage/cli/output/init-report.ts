import path from 'node:path';
import type { Choice } from '../../init/choice.js';
import type { Outlook } from '../../init/outlook.js';
import type { Proposal, Subject } from '../../init/propose.js';
import type { Failure } from '../../init/verify/next-attempt.js';
import type { Diagnosis } from '../../needs/diagnose-failure.js';
import type { Finding } from '../../needs/model/finding.js';
import { printable, spellFile, spellList } from '../../needs/model/wording.js';
import { describeFinding } from '../../needs/remedy-text.js';
import { quote } from '../../user/paste.js';
import { paint } from './colour.js';

const MOST_IN_A_SECTION = 12;
/** What else a clone lacks is mostly what an earlier build made. */
const SHAPES_A_BUILD = /\.(properties|xml|jar)$|[\\/]libs?$/;
const NOT_THE_CODE = "The fault does not lie in the project's own code";

const FAULTS: Record<Diagnosis['fault'], string> = {
  code: "The fault lies in the project's own code.",
  pins: `${NOT_THE_CODE}: it needs a Java that antkit could not get, or that another part of the build rules out.`,
  'own check':
    "The fault lies in the project's own build file, which stopped with a message of its own.",
  dependency: `${NOT_THE_CODE}: it needs a library that a clone does not have.`,
  'missing file': `${NOT_THE_CODE}: it needs a file or a folder that a clone does not have.`,
  program: `${NOT_THE_CODE}: it runs a program that this machine does not have.`,
  network: `${NOT_THE_CODE}: it could not download what it needs.`,
  input: `${NOT_THE_CODE}: the build waits for input, and gets none here. Name a target that asks nothing, or give the answer with -D in ANT_ARGS.`,
  'full disk': `${NOT_THE_CODE}: the disk is full. Free some space, or set TMPDIR to a folder on another disk.`,
  unknown: "antkit cannot tell whether the fault lies in the project's own code.",
};

export function describeSubject({ build, module }: Subject, ranNothing: boolean): string {
  const { facts, clone } = build;
  const leftOut = [...clone.leftOut].filter((file) => SHAPES_A_BUILD.test(file));
  return [
    module && `${spellFile(module)} is a module of the build above it, so init sets up that build.`,
    `Read ${path.resolve(facts.buildFile)}${ranNothing ? ', and ran nothing in it' : ''}.`,
    leftOut.length > 0 &&
      `The pins are for a clone, which will not have: ${spellList(leftOut.map(spellFile))}.`,
  ]
    .filter(Boolean)
    .join('\n');
}

export function describeChoices(proposal: Proposal): string {
  const { ant, java, jars, libs, properties, jvmOptions, antArguments } = proposal;
  const block = (label: string, { value, reasons, finding }: Choice): string[] => [
    paint('bold', `${label} ${printable(value, Infinity)}`),
    ...[...reasons, finding?.risk ?? []].flat().map((reason) => `  ${reason}`),
  ];
  return [
    ...block('Ant', ant),
    ...block('Java', java),
    ...jars.flatMap((jar) => block('Jar', jar)),
    ...libs.flatMap((lib) => block('Lib', lib)),
    ...properties.flatMap((property) => block('Property', property)),
    ...jvmOptions.flatMap((option) => block('JVM option', option)),
    ...antArguments.flatMap((argument) => block('Ant argument', argument)),
  ].join('\n');
}

/** All but the verdict. After a real build, guesses about it are left out. */
export function describeOutlook(outlook: Outlook, conf: string, isVerified = false): string[] {
  const { blockers, others, doubts, unknowns, notes } = outlook;
  const describe = (findings: Finding[]): string[] =>
    findings.map((finding) => describeFinding(finding, conf));
  return [
    section('Worth knowing:', notes),
    section('Other targets:', describe(others)),
    section('Could not work out:', isVerified ? [] : [...unknowns, ...describe(doubts)]),
    section('Left for you to do:', describe(blockers), 'red'),
  ].filter(Boolean);
}

export function describeVerdict({ verdict, blockers }: Outlook): string {
  if (verdict === 'should work')
    return 'The build should work, but it has not been checked. To check it, run: antkit init --verify';
  if (verdict === 'cannot tell')
    return 'init could not tell whether the build will work. To find out, run: antkit init --verify';
  const where = blockers.every(({ isOnlyElsewhere }) => isOnlyElsewhere) ? ' in a clone' : '';
  const count = blockers.length === 1 ? 'the one thing' : `the ${blockers.length} things`;
  return `The build will not work${where} until you do ${count} under "Left for you to do".`;
}

export function describeDryRun({ file }: Proposal): string {
  return `Nothing was changed. Without --dry-run, this goes into ${file}.`;
}

export function printParagraphs(paragraphs: string[]): void {
  console.log(`\n${paragraphs.join('\n\n')}`);
}

export function antCommand(targets: string[]): string {
  return ['ant', ...targets.map((name) => quote(printable(name)))].join(' ');
}

export function describeFailure(failure: Failure, javas: number[], targets: string[]): string {
  const { proposal, error, diagnosis, logFile } = failure;
  const folder = path.dirname(proposal.file) + path.sep;
  const others =
    javas.length > 0
      ? ` It failed on Java ${new Intl.ListFormat('en-GB').format(javas.toSorted((a, b) => a - b).map(String))} too.`
      : '';
  return [
    `${paint('red', 'A clone does not build')} with ${antCommand(targets)} on Java ${proposal.assessment.java}.${others} The first error is:`,
    ...error.lines.map((line) => `  ${line.replaceAll(folder, '')}`),
    `The whole log is in ${logFile}`,
    FAULTS[diagnosis.fault],
    'Nothing was changed. To pin without this check, run: antkit init',
  ].join('\n');
}

function section(title: string, items: string[], colour: 'red' | 'yellow' = 'yellow'): string {
  if (items.length === 0) return '';
  const more = items.length - MOST_IN_A_SECTION;
  return [
    paint(colour, title),
    ...items.slice(0, MOST_IN_A_SECTION).map((item) => `  ${item.replaceAll('\n', '\n    ')}`),
    ...(more > 0 ? [`  And ${more} more.`] : []),
  ].join('\n');
}
