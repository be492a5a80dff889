import { hasRawBytes } from '../../../base/text/bytes.js';
import type { Given } from '../../model/decisions.js';
import type { Word } from '../../model/plan.js';
import { groupJvmOptions } from '../java/jvm-variables.js';
import { LAUNCHER_CLASS } from '../entry/launcher-words.js';

export type Start = Given<'java' | 'script' | 'options' | 'jvmOptions' | 'classpath' | 'entry'>;

/** Options that act once in a JVM's life, report on all of it, or replace what the worker needs. */
const NEEDS_ITS_OWN_JVM = new RegExp(
  [
    '^(?!-)',
    '^-((java)?agent|verbose|splash|jar$|[pm]$|-?(show-?)?version|-?help)',
    '^-X(run|debug|log|bootclasspath|prof|showSettings|startOnFirstThread)',
    '^--(module|upgrade-module-path|patch-module|limit-modules|source|dry-run|list-modules|illegal-)',
    '^-XX:.*(Print|(?<!Stack)Trace|\\+OmitStackTrace|Log|FlightRecord|AtExit|Dump(Loaded|Shared)|AOTMode|AOTCacheOutput|AutoCreate|Flags|OptionsFile|Epsilon|ExplicitGC)',
    '^-D(com\\.sun\\.management|java\\.(system\\.class\\.loader|ext\\.dirs|endorsed\\.dirs|security\\.(debug|manager(?!=(dis)?allow))))',
  ].join('|'),
);

/** Each process has its own, and the JVM's are not the caller's. */
const CALLERS_OWN_FILE = /\/dev\/(fd\/|stdin|tty)|\/proc\/self\//;

/** Why a resident JVM could not give this build the result of a cold one, as far as can be known. */
export function obstacleIn(start: Start, jvmOptions: Word[]): string | undefined {
  const { request, host, java, script, options, classpath, entry } = start;
  if (request.shell === 'cygwin' || java.isWindowsProgram !== (request.shell === 'cmd')) {
    return 'it works only in Unix shells and in cmd';
  }
  if (request.shell === 'sh' && script.daemon?.origin.kind === 'policy') {
    return 'only ANTKIT_DAEMON, ANT_ARGS or the command line can turn it on';
  }
  if (start.antToFetch !== undefined) return "the project's Ant has not been fetched yet";
  if (java.toFetch !== undefined) return "the project's JDK has not been fetched yet";
  if (options.mainClass !== undefined) return '-main starts another class';
  if (options.launchDiag) return '--launchdiag reports on a cold start';
  if (entry.kind === 'main') return 'ANTKIT_ENTRY=main needs a JVM of its own';
  if (classpath.boot.length > 1)
    return "LOCALCLASSPATH and rpm_mode add to the JVM's own classpath";
  if (!entry.words.some(({ text }) => text === LAUNCHER_CLASS)) return 'the classpath is too long';

  const option = groupJvmOptions(jvmOptions).find(([{ text }]) => NEEDS_ITS_OWN_JVM.test(text));
  if (option) return `${option[0].text.replace(/=.*/s, '')} needs a JVM of its own`;
  const words = [...jvmOptions, ...entry.words];
  const texts = words.map(({ text }) => text);
  if ([host.cwd, ...texts, ...Object.values(request.variables)].some(hasRawBytes)) {
    return 'an argument, a variable or the folder is not UTF-8';
  }
  if (words.some(({ isWild }) => isWild)) return 'java.exe has a wildcard to expand';
  if (texts.some((text) => CALLERS_OWN_FILE.test(text)))
    return "an argument names one of the caller's descriptors";
  return undefined;
}
