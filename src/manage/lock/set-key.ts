/** Puts a line for each value in place of the key's lines, or at the end. `text` ends in a line break. */
export function setKey(text: string, key: string, values: string[]): string {
  const lines = (values.length > 0 ? values : ['']).map(
    (value) => `${`${key} = ${value}`.trimEnd()}\n`,
  );
  const changed = text.replace(new RegExp(`^[ \\t]*${key}[ \\t]*=[^\\n]*\\n`, 'gm'), () =>
    lines.splice(0).join(''),
  );
  return changed + lines.join('');
}
