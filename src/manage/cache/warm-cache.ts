import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import type { Cache } from '../../base/host/host.js';
import { realHost } from '../../base/host/real-host.js';
import { leftBehindWarnings } from '../needs/warnings.js';
import { fetchPins } from '../store/fetch-pins.js';
import type { Request } from '../../start/model/request.js';
import type { Reporter } from '../user/reporter.js';
import { usersRequest } from '../user/users-request.js';
import { decideAll, makePlan } from '../../start/planner.js';
import { FAILED_FETCH_FOLDER } from '../../start/steps/project/jdk-store.js';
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

  await fetchAll(cache, request, reporter);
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
    'Builds run as usual without an archive. antkit doctor may show a damaged jar or a bad option.',
  );
}

async function fetchAll(cache: Cache, request: Request, reporter: Reporter): Promise<void> {
  fs.rmSync(path.join(cache.folder, FAILED_FETCH_FOLDER), { recursive: true, force: true });
  const planned = decideAll(request, realHost());
  await fetchPins(planned, reporter);
  if (planned.antToFetch === undefined) return;
  for (const warning of leftBehindWarnings(request)) reporter.warn(warning);
}
