import type { Plan } from '../model/plan.js';
import { spellPin } from '../model/project.js';

// Private commands of the engine. They need the installer, which a build never loads.
export const FETCH_ANT_COMMAND = 'fetch-ant';
export const FETCH_JDK_COMMAND = 'fetch-jdk';
export const FETCH_JARS_COMMAND = 'fetch-jars';

export interface Fetch {
  args: string[];
  stderr: string;
}

/** What has to be fetched before this plan can be carried out, if anything. Planning then starts over. */
export function nextFetch({
  java,
  antToFetch,
  jarsToFetch,
  fetchWarning,
  projectFile = '',
}: Plan): Fetch | undefined {
  if (java.toFetch) {
    const reserve = java.hasRuntimeInReserve ? ['or-runtime'] : [];
    return {
      args: [FETCH_JDK_COMMAND, projectFile, spellPin(java.toFetch), ...reserve],
      stderr: '',
    };
  }
  if (jarsToFetch.length > 0) return { args: [FETCH_JARS_COMMAND, projectFile], stderr: '' };
  if (antToFetch === undefined) return undefined;
  const { version, sha512 } = antToFetch;
  return {
    args: [FETCH_ANT_COMMAND, projectFile, version, ...(sha512 ? [sha512] : [])],
    stderr: fetchWarning ? `antkit: warning: ${fetchWarning}\n` : '',
  };
}
