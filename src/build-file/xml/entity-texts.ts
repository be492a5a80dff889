import type { Place } from '../element.js';
import type { LimitedReader } from '../limited-reader.js';
import { MOST_ENTITY_TEXT } from '../limits.js';
import type { Omissions } from './problems.js';
import { localFile, textOf, withoutDeclaration } from './source.js';

/** Has its text, or the address of its text. */
export interface Entity {
  text?: string;
  address?: string;
  /** The file that declares it. */
  file: string;
}

/** The text of an entity, and the file that holds it if it is external. */
export interface Replacement {
  text: string;
  file?: string;
}

/** Gives the texts of one document's entities. It opens only local files, and notes what it leaves out. */
export class EntityTexts implements Omissions {
  readonly gaps: Omissions['gaps'] = [];
  readonly missing: Omissions['missing'] = [];
  private room = MOST_ENTITY_TEXT;

  constructor(
    private readonly reader: LimitedReader,
    private readonly document: string,
  ) {}

  textOf({ text, address = '', file: from }: Entity, usedAt: Place): Replacement | undefined {
    if (text !== undefined) return this.hasRoomFor(text) ? { text } : undefined;
    const file = localFile(address, from, this.document);
    const bytes = file === undefined ? undefined : this.reader.read(file);
    if (this.reader.passed) return undefined;
    if (file !== undefined && bytes !== undefined)
      return { text: withoutDeclaration(textOf(bytes, file)), file };
    if (file === undefined || this.reader.stat(file)) this.noteGap(usedAt, `what ${address} holds`);
    else this.missing.push({ ...usedAt, address, path: file });
    return undefined;
  }

  noteGap({ file, line }: Place, what: string): void {
    if (this.gaps.at(-1)?.what !== what) this.gaps.push({ file, line, what });
  }

  private hasRoomFor(text: string): boolean {
    this.room -= text.length + 1;
    if (this.room < 0) this.reader.passed ??= 'the text of entities';
    return this.room >= 0;
  }
}
