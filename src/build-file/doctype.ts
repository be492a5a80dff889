import { DEEPEST_ENTITY, MOST_ENTITY_TEXT } from './limits.js';

// Comments and quoted text are pieces of their own, because they may hold any of the others.
const PIECE = /<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|"[^"]*"?|'[^']*'?|<!ENTITY\s[^"'<>]*|<!?|[>[\]]/gs;
const ENTITY = /^<!ENTITY\s+([^\s%]+)\s+(SYSTEM\s+)?$/;

/**
 * The document from its root element on, with internal entities filled in and others left out: htmlparser2 cannot
 * read a DOCTYPE that has declarations. Each line keeps its number. Nothing is opened.
 */
export function withoutDoctype(xml: string): string {
  const entities = new Map<string, string>();
  let previous = '';
  for (const { 0: piece, index } of xml.matchAll(PIECE)) {
    if (piece === '<')
      return (
        xml.slice(0, index).replace(/[^\r\n]+/g, '') + fillEntities(xml.slice(index), entities)
      );
    const [, name, isExternal] = ENTITY.exec(previous) ?? [];
    if (name !== undefined && !entities.has(name)) {
      const inline = piece.replace(/[\r\n]/g, ' ');
      entities.set(name, isExternal ? '' : inline.slice(1, -1));
    }
    previous = piece;
  }
  return '';
}

function fillEntities(body: string, entities: Map<string, string>): string {
  let room = MOST_ENTITY_TEXT;
  const fill = (text: string, depth: number): string =>
    text.replace(/&([^\s&;]+);/g, (reference, name: string) => {
      const value = entities.get(name);
      if (value === undefined || depth === DEEPEST_ENTITY) return reference;
      room -= value.length;
      return room < 0 ? reference : fill(value, depth + 1);
    });
  return entities.size === 0 ? body : fill(body, 0);
}
