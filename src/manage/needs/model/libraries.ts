// `npm run check:data` holds this table to a Maven repository.
import libraries from '../data/libraries.json' with { type: 'json' };

/** A library that Ant itself has to load. */
export interface Library {
  name: string;
  /** Folders and resources that only its jars have. What a `<taskdef>` names is matched to these. */
  marks: string[];
  /** Matches the name of its jar. */
  file?: RegExp;
  /** What to pin, by the oldest Java that it runs on, newest first. Empty if antkit does not know it. */
  releases: { java: number; jars: string[] }[];
  /** What to pin instead, for a script that matches. The first match wins. */
  variants?: { ifScriptHas: string; jars: string[] }[];
  /** Its newest release serves as well, so a fix need name no version. */
  takesNewest?: boolean;
  /** The tasks that its resource defines, where a build uses them with no namespace. */
  tasks?: string[];
  /** Ant's own optional tasks and types that need it. */
  antTasks?: string[];
  /** The values of a script's `language` that it serves. */
  languages?: string[];
  /** Before this Java, the JDK has it. */
  inJdkBefore?: number;
  /** What to pin where a forked JVM is given its own jar, and none that it needs. */
  alone?: string;
  /** A package that the JVM which its task forks must have, and is not given. */
  forkedJvmNeeds?: string;
  /** The top packages of its jars and of all that they need, as folders. */
  packages?: string[];
  /** The services of the JDK's whose place those jars take. */
  services?: string[];
}

export const JUNIT_ENGINE = 'META-INF/services/org.junit.platform.engine.TestEngine';
export const XSLT_SERVICE = 'javax.xml.transform.TransformerFactory';

export const LIBRARIES: Library[] = libraries.map((row) => ({
  ...row,
  file: row.file === undefined ? undefined : new RegExp(row.file),
  tasks: row.tasks?.split(' '),
  antTasks: row.antTasks?.split(' '),
  languages: row.languages?.split(' '),
  packages: row.packages?.split(' '),
}));

/** The library that has this class or resource. One that antkit does not know is named after it. */
export function libraryOf(entry: string): Library {
  const known = LIBRARIES.find(({ marks }) => marks.some((mark) => entry.startsWith(mark)));
  const name = entry.endsWith('.class') ? entry.slice(0, -6).replaceAll('/', '.') : entry;
  return known ?? { name, marks: [entry], releases: [] };
}

/** The `jar` lines that give a library on this Java. */
export function jarsOf({ releases }: Library, java: number): string[] {
  return releases.find((release) => release.java <= java)?.jars ?? [];
}

/** The library with these jars as its only release. */
export function withJars(library: Library, jars: string[]): Library {
  return { ...library, releases: [{ java: 0, jars }], takesNewest: false };
}
