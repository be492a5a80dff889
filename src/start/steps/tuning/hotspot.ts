import type { Context } from '../../model/context.js';
import type { Java } from '../../model/plan.js';
import { jvmLibraryIn } from '../java/jdk-version.js';

const OLDEST = 8;
const NEWEST_KNOWN = 27;
const UNTRIED = [9, 10];

export const NEEDS_HOTSPOT = `it needs HotSpot ${OLDEST} or later, with no wrapper script`;

export interface HotSpot {
  library: string;
  major: number;
  /** An option that a JVM does not know stops it. One that is not known gets only what a check has proved. */
  isKnown: boolean;
}

/** Undefined for a Java that antkit leaves as it is. */
export function findHotSpot(context: Context, java: Java): HotSpot | undefined {
  const { home, version, command } = java;
  if (home === undefined || version === undefined || version.learnedFrom === 'wrapper')
    return undefined;
  const { major, isOtherJvm } = version;
  // A wrapper in the JDK's own bin could add options that we do not see.
  const isJavaItself = /[\\/]java(\.exe)?$/i.test(context.host.files.realPath(command) ?? '');
  const library =
    major >= OLDEST && !isOtherJvm && isJavaItself ? jvmLibraryIn(context, home) : undefined;
  const isKnown = major <= NEWEST_KNOWN && !UNTRIED.includes(major);
  return library === undefined ? undefined : { library, major, isKnown };
}
