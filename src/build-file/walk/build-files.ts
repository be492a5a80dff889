import { decodeXml } from '../decode-xml.js';
import { withoutDoctype } from '../doctype.js';
import { parseElements, type Element, type Place } from '../element.js';
import type { LimitedReader } from '../limited-reader.js';
import { parsePropertiesFile } from '../properties-file.js';
import { parseDocument, type Document } from '../xml/parse-document.js';
import { mistakeIn } from './project-syntax.js';

/** Ant tells apart what the tree does not: CDATA, text around a comment, and an element that is only blank. */
const UNCLEAR_TEXT = /<!\[CDATA\[|<!ENTITY|[^\s>]\s*<!--|<[^/!?<>](?:[^<>]*[^/<>])?>\s+<\//;

/** The files that a walk reads, each parsed once. */
export class BuildFiles {
  /** Where a build file is one that Ant's parser refuses, or an entity's file is missing. */
  readonly faults: Place[] = [];
  private readonly builds = new Map<string, Document | undefined>();
  private readonly dataFiles = new Map<string, Element | undefined>();
  private readonly propertyFiles = new Map<string, Map<string, string> | undefined>();

  constructor(private readonly reader: LimitedReader) {}

  /** A build file. The root of a malformed one is what can be made out, so the rest is still seen. */
  open(file: string): Document | undefined {
    return cached(this.builds, file, () => {
      const bytes = this.read(file);
      if (bytes === undefined) return undefined;
      const document = parseDocument(bytes, file, this.reader);
      if (this.reader.passed) return undefined;
      const made =
        document.root ?? parseElements(withoutDoctype(decodeXml(bytes)), file).find(isProject);
      const root = made && isProject(made) ? made : undefined;
      const isWhole = document.root && document.gaps.length + document.missing.length === 0;
      const malformed = document.malformed ?? (isWhole && root ? mistakeIn(root) : undefined);
      if (malformed) this.faults.push(malformed.place);
      for (const one of document.missing) this.faults.push({ file: one.file, line: one.line });
      return { ...document, root, malformed };
    });
  }

  /** The root of an XML file of values. Undefined if its text cannot be told exactly. */
  data(file: string): Element | undefined {
    return cached(this.dataFiles, file, () => {
      const bytes = this.read(file);
      if (!bytes || UNCLEAR_TEXT.test(decodeXml(bytes))) return undefined;
      return parseDocument(bytes, file, this.reader).root;
    });
  }

  /** The entries of a properties file, in either of Java's formats. */
  entries(file: string, isXml: boolean): Map<string, string> | undefined {
    return cached(this.propertyFiles, `${isXml} ${file}`, () => {
      if (!isXml) {
        const bytes = this.read(file);
        return bytes && parsePropertiesFile(bytes);
      }
      const entries = this.data(file)?.children.filter(({ tag }) => tag === 'entry');
      return (
        entries && new Map(entries.map(({ attributes, text }) => [attributes.key ?? '', text]))
      );
    });
  }

  private read(file: string): Buffer | undefined {
    const bytes = this.reader.read(file);
    return this.reader.passed ? undefined : bytes;
  }
}

function isProject({ tag }: Element): boolean {
  return tag === 'project';
}

function cached<Item>(known: Map<string, Item>, key: string, make: () => Item): Item {
  if (!known.has(key)) known.set(key, make());
  return known.get(key) as Item;
}
