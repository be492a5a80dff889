/** Maven Central has refused these since January 2020. */
export const OLD_CENTRAL =
  /\bhttp:\/\/(?:(?:repo[12]|central)\.maven\.org|repo\.maven\.apache\.org)(?::80)?(?![\w.:-])/i;

/** The first Ivy whose own address for Central is https. */
export const FIRST_IVY_WITH_HTTPS = '2.4.0';

/** The text with each old address made new. Some of the old hosts have no https, or are gone. */
export function withNewCentral(text: string): string {
  return text.replace(new RegExp(OLD_CENTRAL, 'gi'), (old) =>
    /apache/i.test(old) ? 'https://repo.maven.apache.org' : 'https://repo1.maven.org',
  );
}
