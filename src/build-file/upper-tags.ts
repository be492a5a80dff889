import { DEEPEST, TAB_LIMITS } from './limits.js';

// XML allows no "<" inside a tag, so each match attempt ends at the next one.
const MARKUP =
  /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|<[^<>"']*(?:(?:"[^<"]*"|'[^<']*')[^<>"']*)*>/gs;
const TARGET = /^<(?:\S+:)?target\s/;
// The project, its targets and tasks, and what an import holds.
const LEVELS = 3;

/**
 * The tags near the root, without text, comments or the bodies of targets. Those are nearly all of
 * a build file, and a parser that has only just started takes several times longer to pass them.
 */
export function upperTags(xml: string): string[] {
  const kept: string[] = [];
  let depth = 0;
  let inTarget = false;
  for (const { 0: tag } of xml.matchAll(MARKUP)) {
    if (kept.length === TAB_LIMITS.upperTags || depth > DEEPEST) break;
    const second = tag[1];
    if (second === '!' || second === '?') continue;
    if (second === '/') depth--;
    else if (depth === 1) inTarget = TARGET.test(tag);
    if (depth < (inTarget ? LEVELS - 1 : LEVELS)) kept.push(tag);
    if (second !== '/' && !tag.endsWith('/>')) depth++;
  }
  return kept;
}
