// How a reading sees the properties of antkit.conf, whose jars may not be fetched or even locked yet.
import path from 'node:path';
import type { Given } from '../../../start/model/decisions.js';
import { byAntkit } from '../../../start/model/plan.js';
import { coordinatesIn, type PinnedProperty } from '../../../start/model/property.js';
import { storedJarPath } from '../../../start/steps/project/jar-store.js';

/** The coordinates of each such jar, by the path that the plan gives it. */
export function unfetchedJars({
  host,
  project,
  propertyJars,
  jarsToFetch = [],
}: Given): Map<string, string> {
  const cache = host.cache()?.folder ?? '';
  const pairs = (project?.properties ?? []).flatMap((property) =>
    (propertyJars?.get(property.name) ?? []).flatMap((jar, index): [string, string][] =>
      jarsToFetch.includes(jar)
        ? [[storedJarPath(cache, jar, path.sep), property.values[index] ?? '']]
        : [],
    ),
  );
  return new Map(pairs);
}

/** The plan as it would be with more lines in the antkit.conf in `folder`. */
export function withProposedLines(
  given: Given,
  folder: string,
  properties: PinnedProperty[],
  antArguments: string[],
): { given: Given; unfetched: Map<string, string> } {
  const placeOf = (coordinates: string): string =>
    path.join(folder, 'to be fetched', `${coordinates.replaceAll(':', '-')}.jar`);
  const pathsOf = ({ kind, values }: PinnedProperty): string[] => {
    if (kind === 'java-home') return [given.java?.home ?? ''];
    return values.map((value) => (kind === 'file' ? path.join(folder, value) : placeOf(value)));
  };
  const words = [
    ...properties.map((property) => `-D${property.name}=${pathsOf(property).join(path.delimiter)}`),
    ...antArguments,
  ].map((text) => ({ text, origin: byAntkit('a remedy') }));
  const proposed = properties
    .flatMap(coordinatesIn)
    .map((one): [string, string] => [placeOf(one), one]);
  return {
    given: { ...given, antArguments: [...words, ...(given.antArguments ?? given.words ?? [])] },
    unfetched: new Map([...unfetchedJars(given), ...proposed]),
  };
}
