import { attempt, realFiles } from '../../base/host/real-files.js';
import {
  moduleOf,
  parseRelease,
  spellCoordinates,
  type Release,
} from '../../start/model/coordinates.js';
import { walkPoms, type Ivy } from './ivy.js';
import { readDependencies, type Module } from './ivy-report.js';
import { compareMavenVersions } from './maven-version.js';
import { followRelocations } from './relocations.js';

/** The modules that `roots` need. */
export async function chooseModules(ivy: Ivy, roots: Release[]): Promise<Module[]> {
  const found = await followRelocations(await walkPoms(ivy, roots), roots, ivy.relay);
  const modules = highestWins(found.modules, found.roots);
  const tried = new Set(roots.map(spellCoordinates));
  const higher = heldBack(modules).filter((release) => !tried.has(spellCoordinates(release)));
  return higher.length === 0 ? modules : chooseModules(ivy, [...roots, ...higher]);
}

/** Ivy, unlike Maven, lets one POM's dependencyManagement lower the versions that those below it ask for. */
function heldBack(modules: Module[]): Release[] {
  const chosen = new Map(modules.map((module) => [moduleOf(module), module]));
  return modules.flatMap((caller) =>
    readDependencies(String(realFiles.read(caller.descriptor ?? '') ?? '')).filter((asked) => {
      const given = chosen.get(moduleOf(asked));
      return (
        given?.callers.some((one) => moduleOf(one) === moduleOf(caller)) &&
        attempt(() => parseRelease(spellCoordinates(asked))) &&
        compareMavenVersions(asked.version, given.version) > 0
      );
    }),
  );
}

/**
 * One version of each module: the highest that anything on the classpath asks for. What only a
 * losing version needed is left out. A winner takes over the classifiers that were asked of the others.
 */
function highestWins(modules: Module[], roots: Release[]): Module[] {
  const key = (release: Release): string => `${moduleOf(release)}:${release.version}`;
  const needsOf = new Map<string, Module[]>();
  const mentions = new Map<string, Module[]>();
  const add = (map: typeof needsOf, name: string, module: Module): void =>
    void (map.get(name)?.push(module) ?? map.set(name, [module]));
  for (const module of modules) {
    add(mentions, key(module), module);
    for (const caller of module.callers) add(needsOf, key(caller), module);
  }

  // A version is never lowered again, so this ends.
  const winners = new Map<string, Module>();
  for (;;) {
    const asked = new Set(roots.flatMap((root) => mentions.get(key(root)) ?? []));
    const raised = new Set<string>();
    for (const module of asked) {
      const name = moduleOf(module);
      const earlier = winners.get(name);
      const isHigher = !earlier || compareMavenVersions(module.version, earlier.version) > 0;
      if (isHigher) winners.set(name, module);
      if (isHigher && earlier) raised.add(name);
      for (const need of needsOf.get(key(isHigher ? module : earlier)) ?? []) asked.add(need);
    }
    if (raised.size === 0) return merged([...asked], winners);
  }
}

function merged(asked: Module[], winners: Map<string, Module>): Module[] {
  const result = new Map<string, Module>();
  for (const module of asked) {
    const name = moduleOf(module);
    const winner = result.get(name) ?? winners.get(name) ?? module;
    const [artifacts, callers] = [
      [...winner.artifacts, ...module.artifacts],
      [...winner.callers, ...module.callers],
    ];
    result.set(name, { ...winner, artifacts, callers });
  }
  return [...result.values()];
}
