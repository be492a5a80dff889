const ENTRY = /^[ \t\f]*((?:\\.|[^\s\\=:#!])(?:\\.|[^\s\\=:])*)[ \t\f]*[=:]?[ \t\f]*(.*)$/gm;
const ESCAPES: Record<string, string> = { t: '\t', n: '\n', r: '\r', f: '\f' };

/** Reads Java's .properties format. */
export function parsePropertiesFile(bytes: Buffer | undefined): Map<string, string> {
  const joined = (bytes?.toString('latin1') ?? '')
    .replace(/^[ \t\f]*[#!].*$/gm, '')
    .replace(/(\\\\)|\\(?:\r\n?|\n)[ \t\f]*/g, '$1');
  return new Map(
    Array.from(joined.matchAll(ENTRY), ([, key = '', value = '']) => [plain(key), plain(value)]),
  );
}

function plain(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_, hex: string | undefined, other: string) =>
    hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPES[other] ?? other),
  );
}
