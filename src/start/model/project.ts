import { coordinatesIn, isPerSystem, type PinnedProperty } from './property.js';

export const PROJECT_FILE = 'antkit.conf';
/** Format 2 adds `jar`, and format 3 the sites, `property` and jars for each system. */
export const PROJECT_FORMAT = 3;

export const SITE_KEYS = ['ant-site', 'jdk-site', 'maven-site'] as const;
export type SiteKey = (typeof SITE_KEYS)[number];
export type Sites = Partial<Record<SiteKey, string>>;

export interface ProjectSettings {
  ant?: string;
  antSha512?: string;
  java?: number;
  /** For `java = 17+`. */
  javaOrLater?: boolean;
  jvmOptions: string[];
  antArguments: string[];
  lib: string[];
  /** Each as `group:artifact:version[:classifier]`. */
  jars: string[];
  /** The mirrors that the team has committed. None holds a login. */
  sites?: Sites;
  properties?: PinnedProperty[];
}

export interface Project extends ProjectSettings {
  file: string;
  /** The next such file above it. Files do not merge. */
  hides?: string;
}

export interface WantedAnt {
  version: string;
  sha512?: string;
}

export interface WantedJdk {
  major: number;
  orLater: boolean;
}

/** The earliest that can hold these settings, so that as many antkits as possible read the file. */
export function formatFor({ jars, sites, properties }: ProjectSettings): number {
  if (sites !== undefined || properties !== undefined || jars.some(isPerSystem)) return 3;
  return jars.length > 0 ? 2 : 1;
}

/** The jars that are locked together with all that they need. */
export function jarsToResolve({ jars }: ProjectSettings): string[] {
  return jars.filter((jar) => !isPerSystem(jar));
}

/** The jars that are locked each by itself. */
export function singleJars({ jars, properties = [] }: ProjectSettings): string[] {
  return [...new Set([...jars.filter(isPerSystem), ...properties.flatMap(coordinatesIn)])];
}

export function wantedJdk({ java, javaOrLater = false }: ProjectSettings): WantedJdk | undefined {
  return java === undefined ? undefined : { major: java, orLater: javaOrLater };
}

export function fitsPin({ major, orLater }: WantedJdk, found: number | undefined): boolean {
  return found === major || (orLater && (found ?? 0) > major);
}

/** As it is written in the file. */
export function spellPin({ major, orLater }: WantedJdk): string {
  return `${major}${orLater ? '+' : ''}`;
}
