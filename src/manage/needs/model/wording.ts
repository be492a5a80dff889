import path from 'node:path';
import type { Place } from '../../../build-file/element.js';
import type { JavaNeed, Need } from './need.js';

const LONGEST_QUOTE = 200;
const MOST_NAMES = 5;

/** From the current folder, if it is near. */
export function spellFile(file: string): string {
  const near = path.relative('', file) || '.';
  return printable(near.startsWith(`..${path.sep}..`) ? file : near, Infinity);
}

/** `build.xml:12` */
export function spellPlace({ file, line }: Place): string {
  return `${spellFile(file)}:${line}`;
}

/** `build.xml:12: <javac source="1.5">`, with the target that gets there. */
export function spellNeed(need: Need): string {
  const goal = need.goal === undefined ? '' : `, for the target ${printable(need.goal)},`;
  return `${spellPlace(need)}: ${printable(need.what)}${goal}`;
}

export function spellJavaNeed(need: JavaNeed): string {
  const { to, allowsJava8 } = need;
  const from = allowsJava8 && need.from === 9 ? 8 : need.from;
  const range =
    to === undefined
      ? `${from} or later`
      : from === to
        ? `${to}`
        : from === undefined || from <= 8
          ? `${to} or earlier`
          : `${from} to ${to}`;
  return `${spellNeed(need)} needs Java ${range}`;
}

/** A sentence with the build's own message, if it has one. It starts with a space. */
export function spellMessage({ message }: Need): string {
  return message ? ` The build's message is: "${printable(message)}"` : '';
}

/** The first few, with a count of the rest. */
export function spellList(names: string[]): string {
  const more = names.length - MOST_NAMES;
  const shown = names.slice(0, MOST_NAMES).map((name) => printable(name));
  return shown.join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** A build's text must not drive the terminal, or forge a line of the report. */
export function printable(text: string, longest: number = LONGEST_QUOTE): string {
  const plain = text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]+/gu, ' ');
  return plain.length > longest ? `${plain.slice(0, longest)}...` : plain;
}
