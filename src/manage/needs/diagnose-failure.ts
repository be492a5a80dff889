import { isUtf8 } from 'node:buffer';
import path from 'node:path';
import { realFiles } from '../../base/host/real-files.js';
import type { Place } from '../../build-file/element.js';
import { RECENT_ANT } from '../sites/ant-releases.js';
import { entryOf } from './analysis/source-index.js';
import { matchFailure } from './model/failure-patterns.js';
import type { ConfLines } from './model/finding.js';
import {
  HIDDEN_PACKAGES,
  REMOVED_CLASSES,
  REMOVED_JVM_OPTIONS,
  REMOVED_PROGRAMS,
  isWithin,
  lastJavaFor,
} from './model/jdk-changes.js';
import { JUNIT_ENGINE, LIBRARIES, jarsOf, libraryOf, type Library } from './model/libraries.js';
import { GUESSED_ENCODING } from './rules/encoding.js';
import { SHARED_CLASSPATH } from './rules/pin-risks.js';

/** The first real error of a failed build. */
export interface BuildError {
  /** As the log has them, without control characters. */
  lines: string[];
  /** The source that javac complains of. */
  source?: Place;
  /** The task that failed, and then those that called it. */
  tasks: Place[];
}

export interface Diagnosis {
  fault:
    | 'pins'
    | 'code'
    | 'own check'
    | 'dependency'
    | 'missing file'
    | 'program'
    | 'network'
    | 'input'
    | 'full disk'
    | 'unknown';
  /** The Javas on which it may go away. With none, no other Java is worth a try. */
  javas?: { from?: number; to?: number };
  /** What to add to antkit.conf. The second is for when the first is there already. */
  cures?: ConfLines[];
}

type Diagnose = (value: string, java: number, error: BuildError) => Diagnosis;

/** Class files of version 52 are Java 8's. */
const VERSION_OVER_JAVA = 44;
const LAST_WITH_OPEN_MODULES = 15;
const ANY_JAVA = {};

const BY_CAUSE: Record<string, Diagnose> = {
  'full disk': () => ({ fault: 'full disk' }),
  input: () => ({ fault: 'input' }),
  network: () => ({ fault: 'network' }),
  'missing file': () => ({ fault: 'missing file' }),
  // A later Java may know the syntax.
  syntax: (_, java) => ({ fault: 'code', javas: { from: java + 1 } }),
  level: (level) => onJava(Number(level), lastJavaFor(Number(level))),
  'class too new': (version) => onJava(Number(version) - VERSION_OVER_JAVA),
  'tool too old': (version) => onJava(undefined, Number(version) - VERSION_OVER_JAVA - 1),
  'hidden package': () => onJava(undefined, 8),
  'closed module': () => onJava(undefined, LAST_WITH_OPEN_MODULES),
  'security manager': () => ({ ...onJava(undefined, 17), cures: [{ ant: RECENT_ANT }] }),
  'jvm option': (option, java) => {
    const last = REMOVED_JVM_OPTIONS.find(({ pattern }) => pattern.test(`-XX:${option}`))?.last;
    return onJava(undefined, last ?? java - 1);
  },
  encoding: (_, __, { source }) => {
    const bytes = (source && realFiles.read(source.file)) ?? Buffer.alloc(0);
    const encoding = isUtf8(bytes) ? 'UTF-8' : GUESSED_ENCODING;
    return { fault: 'code', cures: [{ jvmOptions: [`-Dfile.encoding=${encoding}`] }] };
  },
  'missing package': (name, java) => forName(`${name}.*`, java),
  'missing class': (name, java) => forName(name.replaceAll('/', '.'), java),
  'missing junit': (_, java) => forLibrary(libraryOf('junit/framework/'), java),
  'missing task': (name, java) => {
    const antlib = /^antlib:([\w.]+):/.exec(name)?.[1]?.replaceAll('.', '/');
    const named = LIBRARIES.find(({ tasks, antTasks }) => [tasks, antTasks].flat().includes(name));
    return forLibrary(antlib ? libraryOf(`${antlib}/antlib.xml`) : named, java);
  },
  'missing engine': (language, java) =>
    forLibrary(
      LIBRARIES.find(({ languages }) => languages?.includes(language.toLowerCase())),
      java,
    ),
  'missing program': (program) => {
    const last = REMOVED_PROGRAMS.get(path.win32.basename(program, '.exe'));
    return last === undefined ? { fault: 'program' } : onJava(undefined, last);
  },
};

/** Where the fault of a build that failed on that Java lies, and what may cure it. */
export function diagnoseFailure(error: BuildError, java: number): Diagnosis {
  const text = error.lines.join('\n');
  const { cause = '', value = '' } = matchFailure(text) ?? {};
  const diagnosis = BY_CAUSE[cause]?.(value, java, error);
  if (diagnosis !== undefined) return diagnosis;
  if (error.source !== undefined) return { fault: 'code', javas: ANY_JAVA };
  const task = taskAt(error.tasks[0]);
  if (/\btests?\b.*\bfail/i.test(text) || /^(junit|junitlauncher|testng)$/.test(task))
    return { fault: 'code', javas: ANY_JAVA };
  if (task !== 'fail') return { fault: 'unknown', javas: ANY_JAVA };
  return { fault: 'own check', javas: /\b(java|jdk|jvm)\b/i.test(text) ? ANY_JAVA : undefined };
}

function onJava(from?: number, to?: number): Diagnosis {
  return { fault: 'pins', javas: { from, to } };
}

function forName(name: string, java: number): Diagnosis {
  // javac names only the package of a class that it cannot find.
  const covers = (listed: string): boolean =>
    isWithin(name, listed) || name === listed.replace(/\.\w+$/, '.*');
  const last = REMOVED_CLASSES.find(({ names }) => names.some(covers))?.last;
  if (last !== undefined && last < java) return onJava(undefined, last);
  if (HIDDEN_PACKAGES.some((hidden) => covers(hidden.name))) return onJava(undefined, 8);
  if (/^(java|jdk|sun|com\.sun)\./.test(name)) return { fault: 'code', javas: ANY_JAVA };
  const isJupiter = name.startsWith('org.junit.jupiter.');
  const isJunit = !isJupiter && /^org\.(junit\.(?!platform)|hamcrest\.)/.test(name);
  const library = libraryOf(
    isJupiter ? JUNIT_ENGINE : isJunit ? 'junit/framework/' : entryOf(name),
  );
  return forLibrary(library, java);
}

function forLibrary(library: Library | undefined, java: number): Diagnosis {
  const jars = library ? jarsOf(library, java) : [];
  if (jars.length === 0) return { fault: 'dependency' };
  return { fault: 'dependency', cures: [{ jars }, { jars, jvmOptions: [SHARED_CLASSPATH] }] };
}

/** Ant gives the line on which a task's start tag ends. */
function taskAt(place: Place | undefined): string {
  const text = (place && realFiles.read(place.file)?.toString('latin1')) ?? '';
  const upToThere = text.split(/\r\n?|\n/, place?.line).join('\n');
  const lineStart = upToThere.lastIndexOf('\n') + 1;
  if (/<fail\b/.test(upToThere.slice(lineStart))) return 'fail';
  return /^<([\w:-]+)/.exec(upToThere.slice(upToThere.lastIndexOf('<')))?.[1] ?? '';
}
