// From Java 8, javadoc fails on comments that it used to let pass. These are the faults that a look can be sure of.

const TAGS =
  'author deprecated exception hidden param provides return see serial serialData serialField since throws uses version';
const UNKNOWN_TAG = new RegExp(`^[ \\t*]*@(?!(?:${TAGS.replaceAll(' ', '|')})\\b)[A-Za-z]`, 'm');
/** A "<" that starts no tag, and a paragraph that closes itself. */
const BAD_HTML = /<[^A-Za-z/!]|<p ?\/>/i;
const INLINE_TAG = /\{@(?:[^{}]|\{[^{}]*\})*\}/g;
/** Annotations, and then a declaration that javadoc shows, up to its body. */
const SHOWN_DECLARATION =
  /\s*(?:@[\w.]+(?:\([^()]*\))?\s*)*((?:public|protected)\s[^;{=]{0,1000})/y;

/** Where the first such comment starts, in the text of a source. */
export function faultyCommentIn(text: string): number | undefined {
  if (!/^\s*public\s/m.test(text)) return undefined;
  for (let start = text.indexOf('/**'); start >= 0;) {
    const end = text.indexOf('*/', start + 2);
    if (end < 0) break;
    SHOWN_DECLARATION.lastIndex = end + 2;
    const declaration = SHOWN_DECLARATION.exec(text)?.[1];
    if (declaration && isFaulty(text.slice(start + 3, end), declaration)) return start;
    start = text.indexOf('/**', end + 2);
  }
  return undefined;
}

function isFaulty(whole: string, declaration: string): boolean {
  const comment = whole.replace(INLINE_TAG, '');
  const words = new Set(declaration.split(/[^\w$]+/));
  const parameters = comment.match(/(?<=^[ \t*]*@param[ \t]+)[\w$]+/gm) ?? [];
  const returnsNothing = /\bvoid\s+[\w$]+\s*\(/.test(declaration);
  return (
    UNKNOWN_TAG.test(comment) ||
    BAD_HTML.test(comment) ||
    parameters.some((name) => !words.has(name)) ||
    (returnsNothing && /^[ \t*]*@return\b/m.test(comment))
  );
}
