import { fileURLToPath, pathToFileURL } from 'node:url';
import { attempt } from '../../base/host/real-files.js';
import { decodeXml } from '../decode-xml.js';
import { ENTITY_TAG, withoutDoctype } from '../doctype.js';
import { parseElements, type Element, type Place } from '../element.js';
import type { LimitedReader } from '../limited-reader.js';

/** Whole build files, each parsed once, with the local files that their external entities name. */
export class BuildFiles {
  /** Where a file is not well-formed, or an entity cannot be read. Ant would stop there. */
  readonly faults: Place[] = [];
  private readonly roots = new Map<string, Element | undefined>();

  constructor(private readonly reader: LimitedReader) {}

  open(file: string): Element | undefined {
    if (!this.roots.has(file)) {
      const root = this.parse(file)?.find(({ tag }) => tag === 'project');
      if (root !== undefined) this.fillEntities(root);
      this.roots.set(file, root);
    }
    return this.roots.get(file);
  }

  private parse(file: string): Element[] | undefined {
    const bytes = this.reader.read(file);
    if (bytes === undefined || this.reader.passed) return undefined;
    const { elements, fault } = parseElements(withoutDoctype(decodeXml(bytes)), file);
    if (fault !== undefined) this.faults.push(fault);
    return elements;
  }

  /** Builds from before `<import>` share their targets in this way. */
  private fillEntities(element: Element): void {
    for (const child of element.children) this.fillEntities(child);
    if (!element.children.some(({ tag }) => tag === ENTITY_TAG)) return;
    element.children = element.children.flatMap((child) => {
      if (child.tag !== ENTITY_TAG) return child;
      const file = localFile(child.attributes.system ?? '', child.file);
      const elements = file === undefined ? undefined : this.parse(file);
      if (elements === undefined) this.faults.push(child);
      return elements ?? [];
    });
  }
}

/** Ant takes `file:name` for a relative address. */
function localFile(address: string, from: string): string | undefined {
  const relative = address.replace(/^file:(?!\/)/, '');
  return attempt(() => fileURLToPath(new URL(relative, pathToFileURL(from))));
}
