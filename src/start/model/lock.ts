export const LOCK_FILE = 'antkit.lock';
/** Format 2 adds `artifact`. */
export const LOCK_FORMAT = 2;
export const MOST_LOCKED_JARS = 1000;

/** What `antkit pin` resolved, so that a build has only to download and check. */
export interface Lock {
  /** The conf's `jar` lines that it answers. */
  jars: string[];
  files: LockedJar[];
  /** One for each system, once `antkit wrapper` or `antkit update` has locked them. */
  jdks: LockedJdk[];
  artifacts?: LockedArtifact[];
}

/** The one file that some coordinates stand for, with nothing that it needs. */
export interface LockedArtifact extends LockedJar {
  /** As antkit.conf has them. */
  coordinates: string;
  /** Such as linux-x64, or ANY_SYSTEM. */
  system: string;
}

export const ANY_SYSTEM = 'any';

/** In the order of its line. */
export interface LockedJdk {
  major: number;
  /** The system that it is for, in Adoptium's words. */
  os: string;
  architecture: string;
  version: string;
  sha256: string;
  /** Where it lies under the site: in Adoptium's API, and in a plain folder. */
  address: string;
  file: string;
}

export interface LockedJar {
  /** In Maven's layout. */
  path: string;
  size: number;
  sha256: string;
  /** Its name in the store, if that is not its name on the site. */
  storedAs?: string;
}

export function entryCount({ jars, files, jdks, artifacts = [] }: Lock): number {
  return jars.length + files.length + jdks.length + artifacts.length;
}

export function jarName({ path }: Pick<LockedJar, 'path'>): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function countJars({ length }: unknown[]): string {
  return `${length} jar${length === 1 ? '' : 's'}`;
}
