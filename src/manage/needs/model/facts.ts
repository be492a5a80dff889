import type { Place } from '../../../build-file/element.js';
import type { Path } from '../../../build-file/walk/paths.js';
import type { AntNeed, ClassReference, JarNeed, JavaNeed, Need } from './need.js';
import { Outputs } from './outputs.js';

/** What is noted down as the build is walked. */
export interface Facts {
  /** The home of the Java that runs the build. */
  javaHome?: string;
  java: JavaNeed[];
  ant: AntNeed[];
  jars: JarNeed[];
  classReferences: ClassReference[];
  compilations: Compilation[];
  classpathUses: ClasspathUse[];
  /** Each `<fail>` that Ant would come to. */
  failures: Need[];
  /** Folders that a task cannot do without, and that are not there when it runs. */
  missingFolders: (Need & { folder: string })[];
  oldAddresses: OldAddress[];
  /** Each task that loads NetBeans' own tasks. */
  copyLibsUses: Need[];
  /** What a task copies into a war, and is not there. */
  packedReferences: (Need & Reference)[];
  /** Each task of JavaCC's whose `javacchome` has no JavaCC. */
  missingJavaccs: (Need & { home: string; property?: string })[];
  /** Each `<javadoc>` that fails on a faulty comment, and takes more options from a property. */
  strictJavadocs: (Need & { property: string; options: string })[];
  netBeans?: NetBeansSettings;
  resolutions: Resolution[];
  /** Each task that leaves the choice of an XSLT processor to Java. */
  transformations: Need[];
  /** The names of the tasks and types that the build tests for. */
  typeTests: Need[];
  /** The text of its Groovy scripts. */
  scripts: string[];
  outputs: Outputs;
  /** The files that its tasks come from. */
  buildFiles: Set<string>;
  /** Those of them that the main build file brings in, and not a sub-build. */
  imports: Set<string>;
  /** What cannot be worked out by reading. */
  unknowns: (Place & { what: string; goal?: string })[];
  /** It has started a program so far. */
  runsPrograms: boolean;
  /** It runs a script, or a class that a task loads by its own means. */
  runsScripts: boolean;
}

/** A property that should name jars, and names none that is there. */
export interface Reference {
  property: string;
  /** The name of the file, if the property is set and names one. */
  fileName?: string;
}

/** What a build that NetBeans generated takes from the IDE. Its place is its first `<javac>`. */
export interface NetBeansSettings extends Need {
  /** The JDK that it names, if nothing says where that is. */
  missingPlatform?: string;
  /** For a web project with no server: its `j2ee.platform`, such as 1.7-web. */
  missingServer?: string;
  /** For a project of the kind "JavaFX Application". */
  javaFxMainClass?: string;
  hasCopyLibs: boolean;
  /** It puts libraries that nothing sets before the JDK's classes, with an option that Java 9 dropped. */
  hasUnsetEndorsed: boolean;
}

/** A `<javac>` that the JDK's own compiler runs. */
export interface Compilation extends Need {
  sourceFolders: string[];
  sources: string[];
  destination?: string;
  /** All that javac searches for a class, but for the JDK and Ant's own classpath. */
  path: Path;
  references: Reference[];
  seesAntsJars: boolean;
  /** An earlier task may have written sources or classes that the reading cannot see. */
  mayHaveMore: boolean;
  /** The language level, if the build sets one. */
  level?: number;
  /** The Java that the classes are for, if the build sets it. */
  target?: number;
  release?: number;
  /** It sets a level that cannot be worked out. */
  hasUnknownLevel: boolean;
  /** The words of its `<compilerarg>` elements. */
  options: string[];
  hasEncoding: boolean;
  isForked: boolean;
}

/** A task that runs classes from a classpath. */
export interface ClasspathUse extends Need {
  tag: string;
  path: Path;
  isForked: boolean;
}

/** One of Maven Central's http addresses. Its place is the text that holds it. */
export interface OldAddress extends Need {
  /** A property that can be given the new address, and that value. */
  property?: { name: string; value: string; fixesOthers: boolean };
  /** Ivy needs the address only for what its cache lacks. */
  isIvys?: boolean;
  /** For a target that only downloads Ivy: the property that skips it, and the one that names Ivy's folder. */
  ivyDownload?: { unless: string; folder: string };
}

/** A task of Ivy's or Maven's that fetches the project's dependencies. */
export interface Resolution extends Need {
  /** The text that lists them. */
  dependencies: string;
  /** It asks Maven Central, at the address that Ivy itself has for it. */
  usesIvysAddress: boolean;
}

export function noFacts(): Facts {
  return {
    java: [],
    ant: [],
    jars: [],
    classReferences: [],
    compilations: [],
    classpathUses: [],
    failures: [],
    missingFolders: [],
    oldAddresses: [],
    copyLibsUses: [],
    packedReferences: [],
    missingJavaccs: [],
    strictJavadocs: [],
    resolutions: [],
    transformations: [],
    typeTests: [],
    scripts: [],
    outputs: new Outputs(),
    buildFiles: new Set(),
    imports: new Set(),
    unknowns: [],
    runsPrograms: false,
    runsScripts: false,
  };
}
