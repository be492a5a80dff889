type Part = number | string;

const RELEASE = '';
const ALIASES: Record<string, string> = { ga: RELEASE, final: RELEASE, release: RELEASE, cr: 'rc' };
/** These hold only just before a number, as in 1.0b3. */
const INITIALS: Record<string, string> = { a: 'alpha', b: 'beta', m: 'milestone' };
/** Any other word comes after these. */
const QUALIFIERS = ['alpha', 'beta', 'milestone', 'rc', 'snapshot', RELEASE, 'sp'];
const PREVIEWS = [
  ...QUALIFIERS.slice(0, QUALIFIERS.indexOf(RELEASE)),
  'ea',
  'pre',
  'preview',
  'dev',
];

/**
 * Maven's order, except that a date such as 20040616 comes before every ordinary version. Some
 * libraries began with dates, which Maven would take for their newest releases.
 */
export function compareMavenVersions(left: string, right: string): number {
  const [a, b] = [partsOf(left), partsOf(right)];
  const byKind = Number(isDate(b[0])) - Number(isDate(a[0]));
  for (let index = 0; byKind === 0 && index < Math.max(a.length, b.length); index++) {
    const difference = compareParts(a[index], b[index]);
    if (difference !== 0) return difference;
  }
  return byKind;
}

/** The newest first. Previews count only where there is nothing else, as with ant-contrib. */
export function releasesAmong(versions: string[]): string[] {
  const fixed = versions.filter((version) => !/SNAPSHOT$/i.test(version));
  const numbered = fixed.filter((version) => !isDate(partsOf(version)[0]));
  const finished = numbered.filter((version) => !isPreview(version));
  const chosen = [finished, numbered].find(({ length }) => length > 0) ?? fixed;
  return chosen.sort((a, b) => compareMavenVersions(b, a));
}

/** The stable releases after `pinned`, the newest first. Guava's `-android` never becomes `-jre`. */
export function updatesAmong(
  versions: string[],
  pinned: string,
): { sameMajor: string[]; laterMajors: string[] } {
  const later = releasesAmong([...versions, pinned]).filter(
    (version) =>
      compareMavenVersions(version, pinned) > 0 && (isPreview(pinned) || !isPreview(version)),
  );
  const hasSameMajor = (version: string): boolean => partsOf(version)[0] === partsOf(pinned)[0];
  const withSameFlavour = (list: string[]): string[] =>
    list.filter((version) => flavourOf(version) === flavourOf(pinned));
  const laterMajors = later.filter((version) => !hasSameMajor(version));
  return {
    sameMajor: withSameFlavour(later.filter(hasSameMajor)),
    laterMajors: [...new Set([...withSameFlavour(laterMajors), ...laterMajors])],
  };
}

function isPreview(version: string): boolean {
  return partsOf(version).some((part) => PREVIEWS.includes(String(part)));
}

/** The words that tell one build of a release from another, such as `jre8`, `android` or `groovy-2.4`. */
function flavourOf(version: string): string {
  const words = version.toLowerCase().matchAll(/(?<![a-z])([a-z]{2,})(-?\d{1,2}(?:\.\d)?(?!\d))?/g);
  return [...words]
    .filter(([, word = '']) => ![...QUALIFIERS, ...PREVIEWS].includes(ALIASES[word] ?? word))
    .map(([whole]) => whole)
    .join();
}

function partsOf(version: string): Part[] {
  const parts: Part[] = [];
  const dropZeros = (): void => {
    while (parts.length > 1 && parts.at(-1) === 0) parts.pop();
  };
  for (const [, digits, word = '', next] of version
    .toLowerCase()
    .matchAll(/(\d+)|([a-z]+)(?=(\d)?)/g)) {
    // 1.0-alpha is 1-alpha.
    if (digits === undefined) dropZeros();
    parts.push(digits ? Number(digits) : ((next && INITIALS[word]) ?? ALIASES[word] ?? word));
  }
  dropZeros();
  return parts;
}

function compareParts(a: Part | undefined, b: Part | undefined): number {
  const [left, right] = [a ?? paddingFor(b), b ?? paddingFor(a)];
  if (typeof left === 'number') return typeof right === 'number' ? left - right : 1;
  if (typeof right === 'number') return -1;
  const rank = (word: string): number => QUALIFIERS.indexOf(word) + 1 || QUALIFIERS.length + 1;
  return rank(left) - rank(right) || Number(left > right) - Number(left < right);
}

function paddingFor(other: Part | undefined): Part {
  return typeof other === 'number' ? 0 : RELEASE;
}

function isDate(part: Part | undefined): boolean {
  return typeof part === 'number' && part >= 19_900_101;
}
