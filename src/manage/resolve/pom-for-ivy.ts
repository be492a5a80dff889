// Where Ivy would read a POM otherwise than Maven does, it gets one that leads it to Maven's answer.

const ALWAYS = '[1,)';
const NEVER = '[0,0.1]';

/** `java` is the project's, which need not be the one that runs Ivy. */
export function pomForIvy(pom: Buffer, java: number | undefined): Buffer {
  const text = pom
    .toString('latin1')
    // Maven's range of exactly one version, which Ivy takes for a version's name.
    .replace(/>\s*\[\s*(\d[\w.+-]*)\s*\]\s*<(?!\/jdk)/g, '>$1<')
    .replace(/<jdk>([^<]*)<\/jdk>/g, (whole, condition: string) =>
      java === undefined ? whole : `<jdk>${meets(java, condition.trim()) ? ALWAYS : NEVER}</jdk>`,
    );
  return Buffer.from(text, 'latin1');
}

/** The version that a POM has moved to, if it keeps its group and artifact. Ivy follows only other moves. */
export function relocatedVersion(pom: string, group: string, artifact: string): string | undefined {
  const withoutComments = pom.replace(/<!--[^]*?-->/g, '');
  const relocation = /<relocation>([^]*?)<\/relocation>/.exec(withoutComments)?.[1] ?? '';
  const part = (name: string): string | undefined =>
    new RegExp(`<${name}>\\s*([^<\\s]+)`).exec(relocation)?.[1];
  const keepsName =
    (part('groupId') ?? group) === group && (part('artifactId') ?? artifact) === artifact;
  return keepsName ? part('version') : undefined;
}

/** A profile's `<jdk>` is a range, or the start of a version. The project is taken to have a late update. */
function meets(java: number, condition: string): boolean {
  const version = java <= 8 ? [1, java, 0] : [java, 0, 99];
  if (condition.startsWith('!')) return !version.join('.').startsWith(condition.slice(1));
  const [, opening, low = '', high = '', closing] =
    /^([[(])\s*([^,\])]*),?\s*([^,\])]*)([\])]?)/.exec(condition) ?? [];
  if (opening === undefined) return version.join('.').startsWith(condition);
  const comparedTo = (bound: string): number => {
    const numbers = bound.match(/\d+/g)?.map(Number) ?? [];
    return version.map((number, index) => number - (numbers[index] ?? 0)).find(Boolean) ?? 0;
  };
  const isAboveLow =
    low === '' || comparedTo(low) > 0 || (opening === '[' && comparedTo(low) === 0);
  const isBelowHigh =
    high === '' || comparedTo(high) < 0 || (closing === ']' && comparedTo(high) === 0);
  return isAboveLow && isBelowHigh;
}
