import path from 'node:path';
import { isAntsJar } from '../../../base/jar/ants-own-jars.js';
import type { Given } from '../../../start/model/decisions.js';
import type { ClasspathEntry, Origin } from '../../../start/model/plan.js';
import { withLinkedJars } from '../../../start/steps/classpath/brought-in.js';
import { isJarName } from '../../../start/steps/classpath/expand.js';

/** A jar or a folder that Ant has besides its own, and who else has it. */
export interface AntsJar {
  path: string;
  /**
   * - `team`: the project or a policy gives it.
   * - `account`: it is in ~/.ant/lib, or a variable names it.
   * - `installed`: someone added it to the Ant that runs the build.
   * - `left behind`: the installed Ant has it, and the pinned one does not.
   * - `not in a clone`: the build names it by a path of its own, which a clone will not have.
   */
  holder: 'team' | 'account' | 'installed' | 'left behind' | 'not in a clone';
}

/** In lookup order. */
export function antsJars(given: Given): AntsJar[] {
  const { host, classpath, antToFetch, replacedAntHome, policy } = given;
  const holderOf = ({ section, origin }: ClasspathEntry): AntsJar['holder'] => {
    if (section !== 'home') return isTeams(origin) ? 'team' : 'account';
    // Until the pinned Ant is fetched, the plan has the jars of the installed one.
    return antToFetch ? 'left behind' : policy ? 'team' : 'installed';
  };
  const jars = withLinkedJars(host.files, classpath?.entries ?? []).flatMap((entry) =>
    [entry.path, ...entry.bringsIn].map((one) => ({ path: one, holder: holderOf(entry) })),
  );
  const folder = replacedAntHome && !antToFetch ? path.join(replacedAntHome, 'lib') : undefined;
  const left = (folder ? host.files.list(folder).filter(isJarName).sort() : []).map(
    (name): AntsJar => ({ path: path.join(folder ?? '', name), holder: 'left behind' }),
  );
  return [...jars, ...left].filter(
    (jar) =>
      !isAntsJar(`lib/${libraryName(jar.path)}.jar`) &&
      libraryName(jar.path) !== 'tools' &&
      host.files.stat(jar.path),
  );
}

/** The jar's name without its version. */
export function libraryName(jar: string): string {
  return path.basename(jar).replace(/(-\d.*)?\.jar$/i, '');
}

function isTeams(origin: Origin): boolean {
  return origin.kind === 'option' ? isTeams(origin.within) : /^(project|policy)$/.test(origin.kind);
}
