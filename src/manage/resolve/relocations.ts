import { attempt } from '../../base/host/real-files.js';
import {
  moduleOf,
  parseRelease,
  repositoryPath,
  type Release,
} from '../../start/model/coordinates.js';
import type { Module } from './ivy-report.js';
import { relocatedVersion } from './pom-for-ivy.js';
import type { PomRelay } from './pom-relay.js';

/** Puts the version that a POM has moved to in the place of the one that was asked for, as Maven does. */
export async function followRelocations(
  modules: Module[],
  roots: Release[],
  relay: PomRelay,
): Promise<{ modules: Module[]; roots: Release[] }> {
  const nameOf = (release: Release): string => `${moduleOf(release)}:${release.version}`;
  const moves = new Map<string, string>();
  for (const module of modules) {
    const release = attempt(() => parseRelease(nameOf(module)));
    const pom = release && (await relay.read(repositoryPath(release, 'pom')));
    const version = pom && relocatedVersion(String(pom), module.group, module.artifact);
    if (version && version !== module.version) moves.set(nameOf(module), version);
  }
  const moved = (release: Release): Release => ({
    ...release,
    version: moves.get(nameOf(release)) ?? release.version,
  });
  const movedModule = (module: Module): Module => {
    const callers = module.callers.map(moved);
    const version = moves.get(nameOf(module));
    if (version === undefined) return { ...module, callers };
    // Ivy gives such a module the dependencies of the new version, and no file.
    const jar = { classifier: undefined, extension: 'jar' };
    const artifacts = module.artifacts.length > 0 ? module.artifacts : [jar];
    return { ...module, callers, version, artifacts, relocatedFrom: module.version };
  };
  return { modules: modules.map(movedModule), roots: roots.map(moved) };
}
