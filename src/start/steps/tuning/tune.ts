import { effectiveJvmOptions } from '../java/jvm-variables.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { wordsFrom } from '../../model/plan.js';
import { isSwitchedOn } from '../../model/switch.js';
import { chooseArchive } from './choose-archive.js';
import { knownHotSpot } from './hotspot.js';
import { useArchiveOptions } from './recipe.js';
import { shortRunOptions } from './short-run-options.js';

const origin = { kind: 'tuning' } as const;

/** Options go on the command line only, so that they never reach a JVM that the build forks. */
export function tune(
  context: Given<'antHome' | 'java' | 'jvmOptions' | 'classpath'>,
): Partial<Decisions> {
  const { host, paths, notes, java, jvmOptions } = context;
  const leaveOut = (text: string, reason: string): void => {
    notes.omitted.push({ text, origin, reason });
  };

  const isOn = isSwitchedOn(context.request, 'ANTKIT_TUNING', 'on');
  const jvmLibrary = isOn ? knownHotSpot(context, java) : undefined;
  if (jvmLibrary === undefined) {
    leaveOut('all tuning', isOn ? 'this JVM is not known to accept it' : 'ANTKIT_TUNING=off');
    return {};
  }
  const users = effectiveJvmOptions(context, java, jvmOptions).map(({ text }) => text);
  // Options that we cannot read may hold the user's own choices.
  if (
    users.some((option) => /^(@|-XX:(Flags|VMOptionsFile)=|-XX:\+ReadVMOptionsFile)/.test(option))
  ) {
    leaveOut('all tuning', 'some JVM options are in a file that antkit cannot read');
    return {};
  }

  const choice = chooseArchive(context, jvmLibrary, users);
  const startupCache = typeof choice === 'string' ? undefined : choice;
  if (typeof choice === 'string') leaveOut('the start-up cache', `not used, because ${choice}`);
  else if (!choice.isReady) leaveOut('the start-up cache', 'not filled yet');
  const major = java.version?.major ?? 0;
  const added = [
    ...shortRunOptions(major, users, host.processors()),
    ...(startupCache?.isReady ? useArchiveOptions(major, paths.forJava(startupCache.file)) : []),
  ];
  return { startupCache, jvmOptions: [...wordsFrom(origin, added), ...jvmOptions] };
}
