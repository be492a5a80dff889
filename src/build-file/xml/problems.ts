import type { Place } from '../element.js';

const LONGEST_MESSAGE = 200;

/** What Ant's parser would refuse. */
export class Malformed extends Error {
  constructor(
    readonly place: Place,
    message: string,
  ) {
    // It may quote the file.
    super(message.slice(0, LONGEST_MESSAGE));
  }
}

/** What could not be followed in a document that may well be sound. */
export interface Omissions {
  gaps: (Place & { what: string })[];
  /** The files of entities and DTDs that are not there. */
  missing: (Place & { address: string; path: string })[];
}
