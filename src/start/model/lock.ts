export const LOCK_FILE = 'antkit.lock';
export const LOCK_FORMAT = 1;
export const MOST_LOCKED_JARS = 1000;

/** What `antkit pin` resolved, so that a build has only to download and check. */
export interface Lock {
  /** The conf's `jar` lines that it answers. */
  jars: string[];
  files: LockedJar[];
  /** One for each system, once `antkit wrapper` or `antkit update` has locked them. */
  jdks: LockedJdk[];
}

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
}

export function jarName({ path }: Pick<LockedJar, 'path'>): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function countJars({ length }: unknown[]): string {
  return `${length} jar${length === 1 ? '' : 's'}`;
}
