import type { BuildKind } from '../../daemon-link/build-kind.js';
import type { LockedJar } from './lock.js';
import type { WantedAnt, WantedJdk } from './project.js';

/** Everything that one start of Ant will do, as plain data. Each part knows where it came from. */
export interface Plan {
  antHome: AntHome;
  java: Java;
  policyFile?: string;
  projectFile?: string;
  /** The project's Ant, if it has yet to be fetched. The rest is then planned with the installed one. */
  antToFetch?: WantedAnt;
  /** The project's jars that have yet to be fetched. The rest is planned without them. */
  jarsToFetch: LockedJar[];
  /** Known where a project is. */
  buildFile?: string;
  rcFiles: string[];
  jvmOptions: Word[];
  /** In lookup order. */
  classpath: ClasspathEntry[];
  entry: Entry;
  antArguments: Word[];
  environment: EnvironmentChange[];
  stdin: 'inherit' | 'null';
  /** Undefined when this start can use none. */
  startupCache?: StartupCache;
  /** Undefined unless one was asked for. */
  daemon?: DaemonPlan | NoDaemon;
  omitted: Omission[];
  warnings: string[];
}

export type Origin =
  | { kind: 'command-line' }
  | { kind: 'variable'; name: string; rcFile?: string }
  | { kind: 'option'; name: string; within: Origin }
  | { kind: 'policy'; file: string }
  | { kind: 'project'; file: string }
  | { kind: 'tuning' }
  | { kind: 'antkit'; reason: string };

export interface Word {
  text: string;
  origin: Origin;
  /** For an argument passed on as typed: its place on the command line, from 1. */
  position?: number;
  /** On Windows: it was not quoted, so java.exe is to expand its wildcard. */
  isWild?: boolean;
}

export interface AntHome {
  path: string;
  /** How the stock script would spell it for Java, if that is not simply the path. */
  spelled?: string;
  origin: Origin;
}

export interface FoundJava {
  command: string;
  origin: Origin;
}

export interface Java extends FoundJava {
  home?: string;
  /** Undefined for a wrapper that will not say. */
  version?: JavaVersion;
  isWindowsProgram: boolean;
  /** The project's JDK, if it has yet to be fetched. The command is then where it will be. */
  toFetch?: WantedJdk;
  /** A runtime of that version is there, and will do if no JDK can be had. */
  hasRuntimeInReserve?: boolean;
}

export interface JavaVersion {
  text: string;
  /** 8 for 1.8.0, 17 for 17.0.15. */
  major: number;
  learnedFrom: 'release file' | 'its JVM' | 'wrapper' | 'the pin';
  /** It is known not to be a HotSpot. */
  isOtherJvm: boolean;
}

export interface ClasspathEntry {
  path: string;
  origin: Origin;
  /** A missing entry stays: the build may create it, and `<javac>` then sees it. */
  kind: 'file' | 'folder' | 'missing';
  /** `boot` is what Launcher needs on the JVM's own classpath; it finds `home` by itself. */
  section: 'boot' | 'extra' | 'user' | 'home';
}

/** One part of a path such as CLASSPATH. */
export interface PathPart {
  /** As Java is given it. */
  text: string;
  /** What Java will make of it. */
  entries: ClasspathEntry[];
  /** For a jar that `dir/*` gave: that folder, as Java would be given it. */
  foundIn?: string;
}

export interface Classpath {
  /** In lookup order. */
  entries: ClasspathEntry[];
  /** The folder that Launcher takes Ant's own jars from. */
  antLib: string;
  /** The JVM's own classpath. */
  boot: PathPart[];
  /** CLASSPATH, or -cp. */
  cp: PathPart[];
  /** By the value of each -lib. */
  libs: Map<Word, PathPart[]>;
  /** For a -lib of antkit's own, after the user's. */
  last: PathPart[];
  /** The user's lib is in `last`, so Launcher must not look for it. */
  namesUserLib: boolean;
}

/** How the classpath, the main class and Ant's arguments reach the JVM. */
export interface Entry {
  kind: 'main' | 'launcher';
  reason: string;
  /** All that follows the JVM's options. */
  words: Word[];
}

export interface EnvironmentChange {
  name: string;
  /** Undefined removes the variable. */
  value: string | undefined;
  /** False for a correction, which reaches the build only if the wrong value would have. */
  alwaysExport: boolean;
  reason: string;
}

/** All that decides the content of one archive. The user's jars are no part of it. */
export interface Recipe {
  /** Changes with any other field, and with any change to the JVM or to Ant's two core jars. */
  key: string;
  java: string;
  javaVersion: string;
  antHome: string;
  /** By its real path. The JVM refuses the archive unless its own classpath starts with this file. */
  launcherJar: string;
  /** The options that an archive has to share with the JVM that uses it. */
  options: string[];
  /** Only for a Java that antkit does not know: the compiler options, which its compatibility check has to prove too. */
  unprovenOptions?: string[];
}

export interface StartupCache {
  recipe: Recipe;
  file: string;
  isReady: boolean;
}

/** How a resident JVM can run this build. */
export interface DaemonPlan {
  /** It was asked for by --daemon, so the user is told if the build runs cold. */
  isExplicit: boolean;
  build: BuildKind;
  effectiveOptions: string[];
  cacheFolder: string;
  /** Ant's Launcher, which is all that the JVM's own classpath holds. */
  bootPath: string;
  launcherArguments: string[];
  /** Only a JVM that was started with the same can serve: its files' stamps, and every option. */
  identity: string[];
  /** A task in this folder has loaded a native library, which reads the JVM's real environment. */
  usesNativeCode: boolean;
  /** The daemon ends when one of these changes. */
  watchedFiles: string[];
  idleSeconds: number;
  /** On a Java that antkit does not know: the key of a self-check that the worker has yet to pass. */
  pendingSelfCheck?: string;
}

export interface NoDaemon {
  isExplicit: boolean;
  obstacle: string;
  /** The obstacle is that this build keeps ending its JVM. */
  hasSteppedAside?: boolean;
  needsTerminal?: boolean;
}

export interface Omission {
  text: string;
  origin: Origin;
  reason: string;
  /** For what a policy denied: its short name in the warning. */
  deniedAs?: string;
  /** For a file that a stranger may have put there. */
  isUntrusted?: boolean;
}

/** What planning steps report along the way. */
export type Notes = Pick<Plan, 'environment' | 'omitted' | 'warnings'>;

export function byAntkit(reason: string): Origin {
  return { kind: 'antkit', reason };
}

export const ANTS_LIB = byAntkit("Ant's lib");

export function wordsFrom(origin: Origin, texts: string[]): Word[] {
  return texts.map((text) => ({ text, origin }));
}

/** The words after the Java command. */
export function javaArguments(plan: Pick<Plan, 'jvmOptions' | 'entry'>): Word[] {
  return [...plan.jvmOptions, ...plan.entry.words];
}
