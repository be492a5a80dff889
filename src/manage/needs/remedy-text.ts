import fs from 'node:fs';
import path from 'node:path';
import { moduleOf, parseCoordinates } from '../../start/model/coordinates.js';
import { spellProperty } from '../../start/model/property.js';
import { spellWord } from '../../base/words/settings-file.js';
import { appendLine, copyInto, inTurn, quote } from '../user/paste.js';
import type { ConfLines, Finding, Remedy } from './model/finding.js';
import { printable, spellPlace } from './model/wording.js';

const FOR_COPIED_JARS = 'ant-lib';
const LONGEST_LINE = 500;

/** A finding with its ways forward, one on each line. `conf` is the antkit.conf that they would change. */
export function describeFinding(finding: Finding, conf: string): string {
  const { cause, remedy, risk, alternative } = finding;
  const command = commandFor(remedy, conf);
  const lead = risk === undefined ? 'To fix that' : 'To fix it anyway';
  const way = command === undefined ? adviceFor(remedy) : `${lead}, run: ${command}`;
  return [cause, risk, way, alternative].filter(Boolean).join('\n');
}

/** Undefined where no command can carry the remedy out. */
export function commandFor(remedy: Remedy, conf: string): string | undefined {
  if (remedy.kind === 'command') return remedy.command;
  if (remedy.kind === 'conf') return inTurn(commandsToAdd(remedy.lines, conf));
  if (remedy.kind !== 'copy') return undefined;
  const folder = path.join(conf, '..', FOR_COPIED_JARS);
  const copying = copyInto(folder, remedy.jars, !fs.existsSync(folder));
  return inTurn([...copying, pinCommand(conf, ['--lib', FOR_COPIED_JARS])]);
}

export function adviceFor(remedy: Remedy): string {
  if (remedy.kind !== 'edit') return remedy.kind === 'none' ? remedy.advice : '';
  return `Change ${spellPlace(remedy)} to: ${printable(remedy.text, LONGEST_LINE)}`;
}

export function pinCommand(conf: string, options: string[]): string {
  const place = path.dirname(conf) === process.cwd() ? [] : ['--file', conf];
  return ['antkit', 'pin', ...[...place, ...options].map(quote)].join(' ');
}

function commandsToAdd(lines: ConfLines, conf: string): string[] {
  const { ant, java, jars = [], dropJars = [], jvmOptions = [], antArguments = [] } = lines;
  // A site need not have the very release that antkit knows.
  const asked = lines.takesNewest ? jars.map((jar) => moduleOf(parseCoordinates(jar))) : jars;
  const options = [
    ...(ant === undefined ? [] : ['--ant', ant]),
    ...(java === undefined ? [] : ['--java', String(java)]),
    ...asked.flatMap((jar) => ['--jar', jar]),
    ...(lines.properties ?? []).flatMap((one) => ['--property', spellProperty(one)]),
    ...(lines.libs ?? []).flatMap((lib) => ['--lib', lib]),
    ...dropJars.flatMap((jar) => ['--drop-jar', jar]),
  ];
  return [
    ...(options.length > 0 ? [pinCommand(conf, options)] : []),
    ...jvmOptions.map((word) => appendLine(conf, `jvm-options = ${spellWord(word)}`)),
    ...antArguments.map((word) => appendLine(conf, `ant-arguments = ${spellWord(word)}`)),
  ];
}
