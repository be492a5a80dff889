import { Parser } from 'htmlparser2';
import type { Doubt } from './certainty.js';
import { DEEPEST } from './limits.js';

export interface Place {
  file: string;
  line: number;
}

export interface Element extends Place {
  /** As Ant knows it: the bare name in Ant's own namespace, and `uri:name` in any other. */
  tag: string;
  /** With its prefix, for messages. */
  written: string;
  /** A prefix is replaced here too, as in `ant:if:set`. */
  attributes: Record<string, string | undefined>;
  children: Element[];
  text: string;
  /** Set if Ant may leave it out, as when only some definitions of a macro have it. */
  doubt?: Doubt;
}

export type Namespaces = Record<string, string | undefined>;

const ANT_NAMESPACE = 'antlib:org.apache.tools.ant';

/** Text that is broken or half written gives what can be made out. It must have no DOCTYPE. */
export function parseElements(xml: string, file: string): Element[] {
  const elements: Element[] = [];
  const open: [Element, Namespaces][] = [];
  const lineAt = lineCounter(xml);
  const parser = new Parser(
    {
      onopentag(written, given) {
        const [parent, outer = {}] = open.at(-1) ?? [];
        const { attributes, namespaces } = withNamespaces(given, outer);
        const [tag, line] = [fullName(written, namespaces), lineAt(parser.startIndex)];
        const element = { tag, written, attributes, children: [], text: '', file, line };
        (parent?.children ?? elements).push(element);
        if (open.push([element, namespaces]) > DEEPEST) parser.pause();
      },
      ontext(text) {
        const element = open.at(-1)?.[0];
        if (element !== undefined && /\S/.test(text)) element.text += text;
      },
      onclosetag() {
        open.pop();
      },
    },
    { xmlMode: true },
  );
  parser.end(xml);
  return elements;
}

export function isTrue(text: string | undefined): boolean {
  return /^(true|yes|on)$/i.test(text ?? '');
}

/** The part after the namespace. */
export function localName(tag: string): string {
  return tag.slice(tag.lastIndexOf(':') + 1);
}

/** The tag that a definition with these attributes gives. */
export function definedTag(name: string, uri: string | undefined): string {
  return uri && uri !== ANT_NAMESPACE && uri !== 'ant:core' ? `${uri}:${name}` : name;
}

export function fullName(written: string, namespaces: Namespaces): string {
  const colon = written.indexOf(':');
  const uri = namespaces[colon < 0 ? 'xmlns' : `xmlns:${written.slice(0, colon)}`];
  return uri === undefined ? written : definedTag(written.slice(colon + 1), uri);
}

export function withNamespaces(
  given: Record<string, string>,
  outer: Namespaces,
): { attributes: Element['attributes']; namespaces: Namespaces } {
  const names = Object.keys(given);
  if (!names.some((name) => name === 'xmlns' || name.includes(':')))
    return { attributes: given, namespaces: outer };
  const namespaces = Object.create(outer) as Namespaces;
  for (const name of names) if (name.startsWith('xmlns')) namespaces[name] = given[name];
  const entries = Object.entries(given)
    .filter(([name]) => !name.startsWith('xmlns'))
    .map(([name, value]) => [name.includes(':') ? fullName(name, namespaces) : name, value]);
  return { attributes: Object.fromEntries(entries) as Element['attributes'], namespaces };
}

/** For positions that only rise. */
export function lineCounter(text: string): (position: number) => number {
  const ends = /\r\n?|\n/g;
  let line = 1;
  let hasNext = ends.test(text);
  return (position) => {
    for (; hasNext && ends.lastIndex <= position; hasNext = ends.test(text)) line++;
    return line;
  };
}
