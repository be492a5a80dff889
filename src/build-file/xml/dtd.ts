import type { Place } from '../element.js';
import { DEEPEST_ENTITY } from '../limits.js';
import type { Entity, EntityTexts } from './entity-texts.js';
import { lineAt, onlyLineEnds } from './source.js';

/** What a DOCTYPE declares, as far as it changes what a parser that does not validate reads. */
export interface Dtd {
  entities: Map<string, Entity>;
  /** The default values of attributes, by tag. */
  defaults: Map<string, Record<string, string>>;
  /** With declarations outside the document, XML lets an undefined entity pass. */
  allowsUndefined: boolean;
}

const QUOTED = `"[^"]*"|'[^']*'`;
// Comments and quoted text are pieces of their own, because they may hold any of the others.
const PROLOG_PIECE = /<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|"[^"]*"?|'[^']*'?|<!DOCTYPE|<!?|[>[\]]/gs;
const DECLARATION = new RegExp(
  String.raw`\s+|<!--.*?-->|<\?.*?\?>|%([^\s%;]+);|<!([A-Z]+)\s((?:[^"'>]|${QUOTED})*)>`,
  'sy',
);
const EXTERNAL_ID = String.raw`(?:SYSTEM|PUBLIC\s+(?:${QUOTED}))\s+(${QUOTED})`;
const DOCTYPE = new RegExp(String.raw`^<!DOCTYPE\s+[^\s>[]+\s+${EXTERNAL_ID}`);
const ENTITY = new RegExp(String.raw`^\s*(%\s+)?(\S+)\s+(?:(${QUOTED})|${EXTERNAL_ID})`);
const DEFAULT = new RegExp(
  String.raw`\s([^\s"'()|]+)\s+(?:[A-Z]+|\([^()]*\))\s+(?:#FIXED\s+)?(${QUOTED})`,
  'g',
);

/** Reads the DOCTYPE, which the parser only skips. `body` is the document without the declarations. */
export function readDtd(xml: string, file: string, texts: EntityTexts): { dtd: Dtd; body: string } {
  const dtd: Dtd = { entities: new Map(), defaults: new Map(), allowsUndefined: false };
  const { start, open, close } = findDoctype(xml);
  if (start === undefined) return { dtd, body: xml };
  const reader = new DeclarationReader(dtd, texts, { file, line: lineAt(xml, start) });
  const subset = open === undefined || close === undefined ? '' : xml.slice(open, close);
  reader.read(subset, file, 0);
  const address = DOCTYPE.exec(xml.slice(start))?.[1]?.slice(1, -1);
  if (address !== undefined) reader.readEntity({ address, file }, 0);
  const body = subset ? xml.slice(0, open) + onlyLineEnds(subset) + xml.slice(close) : xml;
  return { dtd, body };
}

/** Where the DOCTYPE starts, and the bounds of its internal subset. */
function findDoctype(xml: string): { start?: number; open?: number; close?: number } {
  let start: number | undefined;
  let open: number | undefined;
  for (const { 0: piece, index } of xml.matchAll(PROLOG_PIECE)) {
    if (piece === '<' || (piece === '>' && open === undefined)) break;
    if (piece === '<!DOCTYPE') start ??= index;
    if (piece === '[') open ??= index + 1;
    if (piece === ']') return { start, open, close: index };
  }
  return { start };
}

class DeclarationReader {
  private readonly parameters = new Map<string, Entity>();

  constructor(
    private readonly dtd: Dtd,
    private readonly texts: EntityTexts,
    private readonly place: Place,
  ) {}

  read(text: string, file: string, depth: number): void {
    for (let position = 0; position < text.length;) {
      DECLARATION.lastIndex = position;
      const [whole, parameter, kind, content = ''] = DECLARATION.exec(text) ?? [];
      if (whole === undefined) return this.giveUp();
      position += whole.length;
      if (parameter !== undefined) this.readEntity(this.parameters.get(parameter), depth);
      if (kind === 'ENTITY') this.declareEntity(content, file);
      if (kind === 'ATTLIST') this.declareDefaults(content);
    }
  }

  readEntity(entity: Entity | undefined, depth: number): void {
    this.dtd.allowsUndefined = true;
    if (entity === undefined || depth > DEEPEST_ENTITY) return this.giveUp();
    const { text, file = entity.file } = this.texts.textOf(entity, this.place) ?? {};
    if (text !== undefined) this.read(text, file, depth + 1);
  }

  private declareEntity(content: string, file: string): void {
    const [, isParameter, name, literal, address] = ENTITY.exec(content) ?? [];
    if (name === undefined) return this.giveUp();
    const declared = isParameter ? this.parameters : this.dtd.entities;
    if (declared.has(name)) return;
    const text = literal && this.filledIn(literal.slice(1, -1));
    declared.set(name, { text, address: address?.slice(1, -1), file });
  }

  /** Parameter entities and characters are filled in at once, and other entities at each use. */
  private filledIn(literal: string): string {
    return literal.replace(
      /%([^\s%;]+);|&#(x[\da-fA-F]{1,5}|\d{1,6});/g,
      (_, name: string | undefined, code: string) => {
        if (name === undefined) return String.fromCodePoint(Number(`0${code}`));
        const entity = this.parameters.get(name);
        if (entity === undefined) this.giveUp();
        return (entity && this.texts.textOf(entity, this.place)?.text) ?? '';
      },
    );
  }

  private declareDefaults(content: string): void {
    const tag = /\S+/.exec(content)?.[0] ?? '';
    const found = [...content.matchAll(DEFAULT)];
    const literals = content.match(new RegExp(QUOTED, 'g')) ?? [];
    if (found.length < literals.length || literals.some((one) => one.includes('&'))) this.giveUp();
    for (const [, name = '', literal = ''] of found)
      this.dtd.defaults.set(tag, { [name]: literal.slice(1, -1), ...this.dtd.defaults.get(tag) });
  }

  private giveUp(): void {
    this.dtd.allowsUndefined = true;
    this.texts.noteGap(this.place, 'all that the DOCTYPE declares');
  }
}
