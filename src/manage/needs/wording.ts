import path from 'node:path';
import type { Place } from '../../build-file/element.js';
import type { JavaNeed, Need } from './model/need.js';

const LONGEST_QUOTE = 200;

/** `build.xml:12`, from the current folder. */
export function spellPlace({ file, line }: Place): string {
  const near = path.relative('', file);
  return printable(`${near.startsWith(`..${path.sep}..`) ? file : near}:${line}`, Infinity);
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

/** A build's text must not drive the terminal, or forge a line of the report. */
export function printable(text: string, longest: number = LONGEST_QUOTE): string {
  const plain = text.replace(/\p{Cc}+/gu, ' ');
  return plain.length > longest ? `${plain.slice(0, longest)}...` : plain;
}
