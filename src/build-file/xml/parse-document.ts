import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { UNREADABLE } from '../decode-xml.js';
import {
  fullName,
  lineCounter,
  withNamespaces,
  type Element,
  type Namespaces,
  type Place,
} from '../element.js';
import type { LimitedReader } from '../limited-reader.js';
import { DEEPEST, DEEPEST_ENTITY } from '../limits.js';
import { readDtd, type Dtd } from './dtd.js';
import { EntityTexts } from './entity-texts.js';
import { Malformed, type Omissions } from './problems.js';
import { lineAt, textOf } from './source.js';

export interface Document extends Omissions {
  /** Undefined if the text is malformed, or beyond the reader. */
  root?: Element;
  malformed?: Malformed;
}

/** A file's text, or an entity's. */
interface Source {
  xml: string;
  file: string;
  /** All of an internal entity counts as on the line that uses it. */
  line?: number;
  /** The entities that it is inside. */
  within: string[];
}

/** Stands on both sides of an entity's name until the entity is filled in. No XML can hold it. */
const MARK = '\0';
const WRAPPER = 'entity';
/** Unlike Java's, this parser checks the value of xml:space. The name is as long, so offsets hold. */
const SPACE_STAND_IN = 'xml-space';

/** Reads an XML file as Ant's parser does, with its entities. A limit is noted in `reader`. */
export function parseDocument(bytes: Buffer, file: string, reader: LimitedReader): Document {
  const texts = new EntityTexts(reader, file);
  const { gaps, missing } = texts;
  try {
    const { dtd, body } = readDtd(textOf(bytes, file), file, texts);
    const root = new TreeBuilder(dtd, texts, reader).rootOf({ xml: body, file, within: [] });
    return { root, gaps, missing };
  } catch (error) {
    // The parser recurses, so thousands of levels pass the stack's size.
    if (error instanceof RangeError) reader.passed ??= 'depth';
    else if (!(error instanceof Malformed)) throw error;
    // What was left out may be what would have made it sound.
    else if (gaps.length + missing.length > 0) texts.noteGap(error.place, 'the XML from here on');
    else if (!reader.passed) return { malformed: error, gaps, missing };
    return { gaps, missing };
  }
}

class TreeBuilder {
  private depth = 0;

  constructor(
    private readonly dtd: Dtd,
    private readonly texts: EntityTexts,
    private readonly reader: LimitedReader,
  ) {}

  rootOf(source: Source): Element {
    return this.elementOf(this.parse(source), source, lineCounter(source.xml), {});
  }

  private parse({ xml, file, line }: Source): XmlElement {
    const { entities, allowsUndefined } = this.dtd;
    const resolveUndefinedEntity = (reference: string): string | undefined => {
      const name = reference.slice(1, -1);
      return entities.has(name) || allowsUndefined ? MARK + name + MARK : undefined;
    };
    try {
      const text = xml.replaceAll('xml:space', SPACE_STAND_IN);
      return parseXml(text, { includeOffsets: true, resolveUndefinedEntity }).root as XmlElement;
    } catch (error) {
      if (!(error instanceof XmlError)) throw error;
      // It counts characters, where a string's indexes count the halves of a pair.
      const position = Array.from(xml.slice(0, 2 * error.pos))
        .slice(0, error.pos)
        .join('').length;
      const place = { file, line: line ?? lineAt(xml, position) };
      if (xml.includes(UNREADABLE)) this.texts.noteGap(place, 'the encoding');
      throw new Malformed(place, error.message.replace(/ \(line \d+, column .*/s, ''));
    }
  }

  private elementOf(
    node: XmlElement,
    source: Source,
    lineOf: (position: number) => number,
    outer: Namespaces,
  ): Element {
    if (++this.depth > DEEPEST) throw new RangeError('Nested too deeply');
    const { file, line = lineOf(node.start) } = source;
    const given: Record<string, string> = { ...this.dtd.defaults.get(node.name) };
    for (const name in node.attributes) {
      const value = node.attributes[name] as string;
      if (name === SPACE_STAND_IN) continue;
      given[name] = value.includes(MARK)
        ? this.attributeOf(value, { file, line }, source.within)
        : value;
    }
    const { attributes, namespaces } = withNamespaces(given, outer);
    const isUnbound = (name: string): boolean => !isBound(name, namespaces);
    const unbound = isUnbound(node.name) ? node.name : Object.keys(given).find(isUnbound);
    if (unbound !== undefined)
      throw new Malformed({ file, line }, `The prefix of ${unbound} is not bound to a namespace`);
    const written = node.name;
    const tag = fullName(written, namespaces);
    const element: Element = { tag, written, attributes, children: [], text: '', file, line };
    this.addContent(element, node, source, lineOf, namespaces);
    if (!/\S/.test(element.text)) element.text = '';
    this.depth--;
    return element;
  }

  private addContent(
    element: Element,
    { children }: XmlElement,
    source: Source,
    lineOf: (position: number) => number,
    namespaces: Namespaces,
  ): void {
    for (const child of children) {
      if (child instanceof XmlElement)
        element.children.push(this.elementOf(child, source, lineOf, namespaces));
      if (!(child instanceof XmlText)) continue;
      if (!child.text.includes(MARK)) {
        element.text += child.text;
        continue;
      }
      let position = child.start;
      for (const [index, part] of child.text.split(MARK).entries()) {
        if (index % 2 === 0) {
          element.text += part;
          continue;
        }
        position = source.xml.indexOf(`&${part};`, position) + 1;
        const place = { file: source.file, line: source.line ?? lineOf(position) };
        const inner = this.sourceOf(part, place, source.within);
        if (inner === undefined) continue;
        inner.xml = `<${WRAPPER}>${inner.xml}</${WRAPPER}>`;
        this.addContent(element, this.parse(inner), inner, lineCounter(inner.xml), namespaces);
      }
    }
  }

  private attributeOf(marked: string, place: Place, within: string[]): string {
    const parts = marked.split(MARK).map((part, index) => {
      if (index % 2 === 0) return part;
      if (this.dtd.entities.get(part)?.address !== undefined)
        throw new Malformed(place, `The external entity &${part}; is used in an attribute`);
      const inner = this.sourceOf(part, place, within);
      if (inner === undefined) return '';
      inner.xml = `<${WRAPPER} value="${inner.xml.replaceAll('"', '&quot;')}"/>`;
      return this.attributeOf(this.parse(inner).attributes.value ?? '', place, inner.within);
    });
    return parts.join('');
  }

  private sourceOf(name: string, place: Place, within: string[]): Source | undefined {
    if (within.includes(name)) throw new Malformed(place, `The entity &${name}; holds itself`);
    if (within.length > DEEPEST_ENTITY) this.reader.passed ??= 'the depth of entities';
    const entity = this.dtd.entities.get(name);
    if (entity === undefined) this.texts.noteGap(place, `what &${name}; stands for`);
    const found = entity && !this.reader.passed ? this.texts.textOf(entity, place) : undefined;
    if (found === undefined) return undefined;
    const where = found.file === undefined ? place : { file: found.file };
    return { xml: found.text, ...where, within: [...within, name] };
  }
}

function isBound(name: string, namespaces: Namespaces): boolean {
  const colon = name.indexOf(':');
  if (colon < 1) return true;
  const prefix = name.slice(0, colon);
  return prefix === 'xml' || prefix === 'xmlns' || `xmlns:${prefix}` in namespaces;
}
