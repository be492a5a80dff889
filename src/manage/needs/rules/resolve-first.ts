import { quote } from '../../user/paste.js';
import type { ReadBuild } from '../analysis/read-build.js';
import { unsuppliedNames } from '../analysis/unsupplied-names.js';
import { findingAt, type Finding } from '../model/finding.js';
import { printable, spellPlace } from '../model/wording.js';

/** A build may fetch its dependencies in a target that its author always ran by hand. */
export function resolveFirstFindings(build: ReadBuild): Finding[] {
  const { resolutions, compilations, defaultTarget = '' } = build.facts;
  const [resolution] = resolutions.filter(({ certainty }) => certainty === 'sure');
  const firstTarget = resolution?.goal;
  if (resolution === undefined || firstTarget === undefined) return [];
  const compilation = compilations.find(
    (one) =>
      one.goal === undefined &&
      one.certainty === 'sure' &&
      unsuppliedNames(one, build, 'resolved').length > 0,
  );
  if (compilation === undefined) return [];
  const cause = `${spellPlace(compilation)}: <javac> needs the jars that ${printable(resolution.what)} fetches, but a plain ant does not run the target ${printable(firstTarget)}.`;
  const command = [
    'ant',
    ...[firstTarget, defaultTarget].map((name) => quote(printable(name))),
  ].join(' ');
  return [
    { ...findingAt(compilation, 'build file', cause, { kind: 'command', command }), firstTarget },
  ];
}
