import path from 'node:path';
import type { Finding } from '../model/finding.js';
import { JarIndex } from './jar-index.js';
import { withProposedLines } from './property-values.js';
import { readBuild, type ReadBuild } from './read-build.js';

/** The build as it reads once the remedies of these findings have set their properties. */
export function readWithRemedies(build: ReadBuild, findings: Finding[]): ReadBuild {
  const { facts, clone, sources } = build;
  const lines = findings.flatMap(({ remedy }) => (remedy.kind === 'conf' ? remedy.lines : []));
  const properties = lines.flatMap((one) => one.properties ?? []);
  if (lines.length === 0) return build;
  const { given, unfetched } = withProposedLines(
    build.given,
    path.dirname(facts.buildFile),
    properties,
    lines.flatMap((one) => one.antArguments ?? []),
  );
  return readBuild(given, facts.buildFile, clone, sources, new JarIndex(unfetched));
}
