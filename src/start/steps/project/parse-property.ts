import { readWords } from '../../../base/words/settings-file.js';
import { parseRelease, spellCoordinates } from '../../model/coordinates.js';
import { PROPERTY_KINDS, type PinnedProperty } from '../../model/property.js';

const FORMS =
  'Write NAME jar GROUP:ARTIFACT:VERSION, NAME folder GROUP:ARTIFACT:VERSION, NAME file PATH, or NAME java-home.';

/** Reads what follows `property =`. It throws a SyntaxError that says what is wrong. */
export function parseProperty(
  text: string,
  readCoordinates = (word: string): string => spellCoordinates(parseRelease(word)),
): PinnedProperty {
  const [name = '', word, ...values] = readWords(text);
  const kind = PROPERTY_KINDS.find((one) => one === word);
  if (name === '' || name.includes('=') || kind === undefined)
    throw new SyntaxError(`a property needs a name with no "=", and then its kind. ${FORMS}`);
  const { length } = values;
  const hasRightCount =
    kind === 'java-home' ? length === 0 : kind === 'folder' ? length === 1 : length > 0;
  if (!hasRightCount)
    throw new SyntaxError(
      `the property ${name} has too ${length === 0 ? 'few' : 'many'} words. ${FORMS}`,
    );
  return { name, kind, values: values.map(kind === 'file' ? readFile : readCoordinates) };
}

function readFile(path: string): string {
  const plain = path.replaceAll('\\', '/');
  if (/^(\/|[A-Za-z]:)|(^|\/)\.\.(\/|$)/.test(plain))
    throw new SyntaxError(
      `${path} lies outside the project, so a clone would not have it. Copy it into the project, and give its path from this file.`,
    );
  // Ant would take the first two for the end of a path.
  if (plain === '' || /[:;*?]/.test(plain))
    throw new SyntaxError(`"${path}" is not the path of one file. Put a space between two paths.`);
  return plain;
}
