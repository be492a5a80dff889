import type { Plan } from '../model/plan.js';
import { spellPin } from '../model/project.js';

// Private commands of the engine. They need the installer, which a build never loads.
export const FETCH_ANT_COMMAND = 'fetch-ant';
export const FETCH_JDK_COMMAND = 'fetch-jdk';
export const FETCH_JARS_COMMAND = 'fetch-jars';

/** The command that has to fetch something before this plan can be carried out, if any. Planning then starts over. */
export function nextFetch(plan: Plan): string[] | undefined {
  const { java, antToFetch, jarsToFetch, projectFile = '', buildFile = '' } = plan;
  if (java.toFetch) {
    const reserve = java.hasRuntimeInReserve ? ['or-runtime'] : [];
    return [FETCH_JDK_COMMAND, projectFile, spellPin(java.toFetch), ...reserve];
  }
  if (jarsToFetch.length > 0) return [FETCH_JARS_COMMAND, projectFile];
  if (antToFetch === undefined) return undefined;
  const { version, sha512 } = antToFetch;
  return [FETCH_ANT_COMMAND, projectFile, buildFile, version, ...(sha512 ? [sha512] : [])];
}
