import type { Given } from '../../start/model/decisions.js';
import { allJarsIn, lockBeside } from '../../start/steps/project/locked-jars.js';
import { networkFor } from '../download/network.js';
import type { Reporter } from '../user/reporter.js';
import { fetchAnt } from './fetch-ant.js';
import { fetchJars } from './fetch-jars.js';
import { fetchJdk, tryToFetchJdk } from './fetch-jdk.js';

/** Fetches the JDK and the Ant that planning has found wanting. */
export async function fetchTools(planned: Given, reporter: Reporter): Promise<void> {
  const { request, project, java, antToFetch } = planned;
  const fetchJava = java?.hasRuntimeInReserve ? tryToFetchJdk : fetchJdk;
  if (java?.toFetch) await fetchJava(planned, java.toFetch, reporter);
  if (project && antToFetch)
    await fetchAnt(antToFetch, project.file, networkFor(request, reporter, project));
}

/** The same, and the jars. Those that are there have their digests checked, which a build has no time for. */
export async function fetchPins(planned: Given, reporter: Reporter): Promise<void> {
  const { request, project } = planned;
  await fetchTools(planned, reporter);
  if (project === undefined) return;
  const network = networkFor(request, reporter, project);
  await fetchJars(allJarsIn(planned), lockBeside(planned, project.file), network);
}
