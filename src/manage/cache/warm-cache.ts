import { UserError } from '../../base/errors/user-error.js';
import type { Cache } from '../../base/host/host.js';
import { realHost } from '../../base/host/real-host.js';
import { newContext } from '../../start/model/context.js';
import { networkFor } from '../download/network.js';
import { fetchAnt } from '../store/fetch-ant.js';
import { fetchJdk } from '../store/fetch-jdk.js';
import type { Request } from '../../start/model/request.js';
import type { Reporter } from '../reporter.js';
import { usersRequest } from '../users-request.js';
import { makePlan } from '../../start/planner.js';
import { fillArchive } from './fill-archive.js';
import { makeRoom } from './stored-archives.js';

/** Fills the archive that `ant ...antArguments` would use, and says how it went. */
export async function warmCache(
  cache: Cache,
  antArguments: string[],
  reporter: Reporter,
): Promise<string> {
  const { request, launcherFailure } = await usersRequest(antArguments);
  if (launcherFailure !== undefined) throw new UserError('ant does not start:', launcherFailure);

  await fetchPins(request, reporter);
  const { startupCache, java, omitted } = makePlan(request, realHost()).plan;
  if (startupCache === undefined) {
    const why = omitted.find(({ origin }) => origin.kind === 'tuning');
    return `Nothing to fill. Left out: ${why?.text} (${why?.reason}).`;
  }
  const subject = `the start-up cache for Java ${java.version?.text} and ${startupCache.recipe.antHome}`;
  if (startupCache.isReady) return `Already filled: ${subject}`;
  makeRoom(cache, 'always');
  const failure = await fillArchive(cache, startupCache.recipe);
  if (failure === undefined) return `Filled ${subject}`;
  const major = java.version?.major ?? 0;
  // For any other Java this command has always succeeded, and a Dockerfile may rely on that.
  if (major < 17 || major > 25)
    return `Nothing to fill. Builds on Java ${major} run as usual without the cache: ${failure}.`;
  throw new UserError(
    `${java.command} could not make a start-up archive for ${startupCache.recipe.antHome}: ${failure}.`,
    'Builds run as usual without one. antkit doctor may show a damaged jar or a bad option.',
  );
}

async function fetchPins(request: Request, reporter: Reporter): Promise<void> {
  const host = realHost();
  const network = networkFor(request, reporter);
  const { java, antToFetch, fetchWarning, projectFile = '' } = makePlan(request, host).plan;
  if (java.toFetch) await fetchJdk(newContext(request, host), java.toFetch, projectFile, network);
  if (antToFetch) await fetchAnt(antToFetch, projectFile, network);
  if (fetchWarning) reporter.warn(fetchWarning);
}
