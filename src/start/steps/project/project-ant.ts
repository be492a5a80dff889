import { UserError } from '../../../base/errors/user-error.js';
import { readHomesVersion } from '../../../base/jar/ant-version.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { sitesInForce } from '../../model/sites.js';
import { findStoredAnt } from './ant-store.js';

/** The installed Ant if it is the project's version, else that version from the store. */
export function chooseProjectsAnt(given: Given<'antHome'>): Partial<Decisions> {
  const { host, paths, notes, project, policy, antHome } = given;
  if (project?.ant === undefined) return {};
  const { file, ant: version, antSha512: sha512 } = project;
  const installed = readHomesVersion(host.files, antHome.path);
  if (installed === version) return {};

  const origin = { kind: 'project', file } as const;
  if (policy !== undefined) {
    notes.omitted.push({
      text: `ant = ${version}`,
      origin,
      reason: 'a locked home runs its own Ant',
    });
    notes.warnings.push(
      `${file} asks for Ant ${version}, but ${policy.home} is locked, and runs its own Ant ${installed ?? ''}.`,
    );
    return {};
  }
  const cache = host.cache();
  const site = sitesInForce(given.request, project)['ant-site'];
  const stored = cache && findStoredAnt(host.files, cache, { version, sha512 }, site);
  if (stored === undefined) {
    const fault = host.cacheFault();
    if (fault !== undefined) {
      throw new UserError(
        `${file} asks for Ant ${version}, which cannot be fetched: ${fault.problem}`,
        `${fault.remedy}\nOr set ANT_HOME to that Ant.`,
      );
    }
    notes.warnings.push(
      `${file} asks for Ant ${version}, which the first build will fetch. Until then this shows the installed Ant.`,
    );
    return { antToFetch: { version, sha512 }, replacedAntHome: antHome.path };
  }
  const reason = `ant = ${version} in ${file}`;
  notes.environment.push({
    name: 'ANT_HOME',
    value: paths.forJava(stored.home),
    alwaysExport: false,
    reason,
  });
  return { antHome: { path: stored.home, origin }, replacedAntHome: antHome.path };
}
