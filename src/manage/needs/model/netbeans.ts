// What NetBeans gives a build from its own installation. `npm run check:data` holds the jars to a Maven repository.
import type { Place } from '../../../build-file/element.js';
import netbeans from '../data/netbeans.json' with { type: 'json' };

/** The jars of each library that NetBeans ships, by the NAME in `${libs.NAME.classpath}`. */
export const NETBEANS_LIBRARIES = new Map<string, string[]>(Object.entries(netbeans.libraries));

// The jars of Jakarta EE 11 are empty, so the tables have those of 10 in their place.

/** The API of each level of Java EE and Jakarta EE, the oldest first. `java` is the oldest Java that can read it. */
export const SERVER_APIS: { level: number; jar: string; java?: number }[] = netbeans.serverApis;

/** From this level, the API's packages start with `jakarta`. */
export const FIRST_JAKARTA_LEVEL = 9;

export const ENDORSED_CLASSPATH = 'endorsed.classpath';
/** A JavaFX project sets this if the JDK has the tasks that pack one. */
export const JAVAFX_PACKAGER = 'jfx-deployment-available';
export const SERVER_CLASSPATH = 'j2ee.platform.classpath';
export const SERVER_HOME = 'j2ee.server.home';

export function isFromNetBeans({ file }: Place): boolean {
  return /nbproject.build-impl\.xml$/.test(file);
}

export function libraryNamedBy(property: string): string | undefined {
  return /^libs\.(.+)\.classpath$/.exec(property)?.[1];
}

/** The packages of a server's API jar. Empty for any other jar. */
export function serverPackagesOf(coordinates: string): string[] {
  const [, edition, level] =
    /^[\w.]+:(?:jakarta\.)?(java|jakarta)ee-(?:web-)?api:(\d+)/.exec(coordinates) ?? [];
  if (edition === undefined) return [];
  const top = Number(level) >= FIRST_JAKARTA_LEVEL ? 'jakarta' : 'javax';
  return netbeans.serverPackages.split(' ').map((name) => `${top}.${name}`);
}

/** The Java in a platform's name, such as JDK_1.8 or Zulu_17.0.2. */
export function javaNamedBy(platform: string): number | undefined {
  const major = /(?<![\d.])(?:1[._](?=[5-9]\b|[5-9][._]))?([5-9]|[12]\d)(?!\d)/.exec(platform)?.[1];
  return major === undefined ? undefined : Number(major);
}
