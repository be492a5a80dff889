import type { Place } from '../../../build-file/element.js';
import type { Path } from '../../../build-file/walk/paths.js';
import type { AntNeed, JarNeed, JavaNeed, ClassReference, Need } from './need.js';

/** What the rules note down as the build is walked. */
export interface Facts {
  java: JavaNeed[];
  ant: AntNeed[];
  jars: JarNeed[];
  classReferences: ClassReference[];
  /** Imports of what left the JDK. They are needs unless a jar has that entry. */
  imports: (JavaNeed & Import)[];
  junitImports: JunitImport[];
  /** Each `<junitreport>` that leaves the XSLT processor to Java. */
  reports: Need[];
  /** The classpath of each `<javac>` that has sources. */
  classpaths: (Need & { path: Path })[];
  /** The folders that it compiles. */
  sourceFolders: Set<string>;
  /** The files and folders that the build writes. */
  outputs: Output[];
  /** What cannot be worked out by reading. */
  unknowns: (Place & { what: string })[];
  /** It has started a program so far. */
  runsPrograms: boolean;
  /** It runs a script, or a class that a task loads by its own means. */
  runsScripts: boolean;
}

interface Import {
  entry: string;
  /** The classpath of its `<javac>`. */
  path: Path;
  seesAntsJars: boolean;
}

export type JunitImport = Need & Import;

export interface Output {
  path: string;
  /** What is `compiled` holds only the project's own classes. */
  kind: 'compiled' | 'copied' | 'resolved' | 'downloaded';
  /** The address of a download. */
  source?: string;
}

export function noFacts(): Facts {
  return {
    ...{
      java: [],
      ant: [],
      jars: [],
      classReferences: [],
      imports: [],
      junitImports: [],
      outputs: [],
      unknowns: [],
    },
    ...{
      reports: [],
      classpaths: [],
      sourceFolders: new Set(),
      runsPrograms: false,
      runsScripts: false,
    },
  };
}
