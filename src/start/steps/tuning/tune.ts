import { effectiveJvmOptions } from '../java/jvm-variables.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { wordsFrom } from '../../model/plan.js';
import { isSwitchedOn } from '../../model/switch.js';
import { chooseArchive } from './choose-archive.js';
import { heapOptionsWithArchive } from './heap-options.js';
import { NEEDS_HOTSPOT, findHotSpot } from './hotspot.js';
import { useArchiveOptions } from './recipe.js';
import { shortRunOptions } from './short-run-options.js';
import { readCompatibility } from './compatibility-record.js';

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
  if (java.toFetch) return {};
  const hotSpot = isOn ? findHotSpot(context, java) : undefined;
  if (hotSpot === undefined) {
    leaveOut('all tuning', isOn ? NEEDS_HOTSPOT : 'ANTKIT_TUNING=off');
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

  const compilerOptions = shortRunOptions(hotSpot.major, users, host.processors());
  const choice = chooseArchive(context, hotSpot, users, compilerOptions);
  const startupCache = typeof choice === 'string' ? undefined : choice;
  if (!hotSpot.isKnown && !startupCache?.isReady) {
    const cache = host.cache();
    const failure =
      startupCache && cache && readCompatibility(cache, startupCache.recipe.key)?.failure;
    const standing =
      typeof choice === 'string'
        ? `cannot be checked, because ${choice}`
        : failure
          ? `failed its check: ${failure}`
          : 'has not been checked yet';
    leaveOut('all tuning', `Java ${hotSpot.major} is new to antkit, and ${standing}`);
    return { startupCache: failure ? undefined : startupCache };
  }
  if (typeof choice === 'string') leaveOut('the start-up cache', `not used, because ${choice}`);
  else if (!choice.isReady) leaveOut('the start-up cache', 'not filled yet');
  const { major } = hotSpot;
  const forArchive = startupCache?.isReady
    ? [
        ...useArchiveOptions(major, paths.forJava(startupCache.file)),
        ...heapOptionsWithArchive(major, users),
      ]
    : [];
  const added = [...compilerOptions, ...forArchive];
  return { startupCache, jvmOptions: [...wordsFrom(origin, added), ...jvmOptions] };
}
