import type { Context } from './context.js';
import type { LockedJar } from './lock.js';
import type { LauncherOptions, ScriptOptions } from './options.js';
import type {
  AntHome,
  Classpath,
  Entry,
  FoundJava,
  Java,
  Plan,
  StartupCache,
  Word,
} from './plan.js';
import type { Policy } from './policy.js';
import type { Project, WantedJdk } from './project.js';

/** What the steps have decided so far. A later step may refine what an earlier one returned. */
export interface Decisions extends Pick<Context, 'request' | 'paths'> {
  policy: Policy | undefined;
  project: Project | undefined;
  /** As far as it is known before Ant and Java are. */
  buildFile: string;
  antToFetch: Plan['antToFetch'];
  /** The files of the project's lock that go on Ant's classpath. */
  lockedJars: LockedJar[];
  /** Those that its properties name, by the property. */
  propertyJars: Map<string, LockedJar[]>;
  jarsToFetch: LockedJar[];
  /** The installed Ant, where the project's takes its place. */
  replacedAntHome: string;
  presets: Presets;
  antHome: AntHome;
  /** The version that ANTKIT_JAVA or the project asks for. */
  wantedJava: WantedJdk;
  java: Java;
  /** The words for Ant, from every source, before they are sorted by who acts on them. */
  words: Word[];
  script: ScriptOptions;
  options: LauncherOptions;
  jvmOptions: Word[];
  classpath: Classpath;
  /** Reading it opens a jar, so that is put off until a rule needs it. */
  antVersion: () => string | undefined;
  antArguments: Word[];
  startupCache: StartupCache | undefined;
  entry: Entry;
  stdin: Plan['stdin'];
  daemon: Plan['daemon'];
}

/** What is settled before the user's own settings are read. */
export interface Presets {
  antHome?: AntHome;
  /** Throws if that Java is not there. */
  findJava?: () => FoundJava | Java;
  /** These two go before the user's own, so that the user's win. */
  jvmOptions: Word[];
  antArguments: Word[];
  /** As if given to -lib after the user's own, so that the user's win. */
  laterLibs: Word[];
  /** Searched just before Ant's own lib. */
  libs: Word[];
  /** False where a file that the user can write must not decide what is loaded. */
  trustsCache: boolean;
}

export const NO_PRESETS: Presets = {
  jvmOptions: [],
  antArguments: [],
  laterLibs: [],
  libs: [],
  trustsCache: true,
};

/** What a step is given: the decisions that it needs, and whatever others have been made. */
export type Given<Needs extends keyof Decisions = never> = Context &
  Readonly<Pick<Decisions, Needs | 'presets'> & Partial<Decisions>>;
