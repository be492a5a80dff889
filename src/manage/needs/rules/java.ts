import path from 'node:path';
import { callsForAMove } from '../analysis/choose-java.js';
import { describeUse } from '../analysis/java-needs.js';
import type { ReadBuild } from '../analysis/read-build.js';
import { entryOf } from '../analysis/source-index.js';
import { addToConf, advise, findingAt, type Finding, type Remedy } from '../model/finding.js';
import { LONG_TERM_RELEASES } from '../../../start/model/java-releases.js';
import { REMOVED_CLASSES, isWithin } from '../model/jdk-changes.js';
import { isEveryday, needAt, suitsJava, type JavaNeed } from '../model/need.js';
import { printable, spellJavaNeed, spellMessage, spellNeed } from '../model/wording.js';
import { firstOfEach, type Tools } from './rule.js';
import { repins } from './too-new-jars.js';

const VERIFY = 'To find out, run: antkit init --verify';

/** What the present Java cannot do, or the one that the project moves to. */
export function javaFindings(build: ReadBuild, tools: Tools): Finding[] {
  const { present, choice, java } = tools;
  const isCured = (need: JavaNeed): boolean =>
    present !== undefined && callsForAMove(need, present) && suitsJava(need, choice.major);
  const unmet = choice.needs.filter((need) => isCured(need) || !suitsJava(need, java));
  // One cause often has many places, such as each <javac> of a build.
  const causes = firstOfEach(unmet, ({ goal, from, to, alternative, certainty }) =>
    JSON.stringify([isEveryday(goal) || goal, from, to, alternative, certainty]),
  );
  return causes.map((need) => {
    const runsOn = isCured(need) ? present : java;
    const reason = need.reason ? ` ${need.reason}` : '';
    const cause = `${spellJavaNeed(need)}, but the build runs on Java ${runsOn}.${reason}${spellMessage(need)}`;
    const remedy = isCured(need)
      ? addToConf({ java: choice.major, ...repins(build.given, choice.major) })
      : adviceFor(need, tools);
    const certainty =
      need.certainty !== 'sure' || need.isLimitOnly ? 'maybe' : need.mayPass ? 'likely' : 'sure';
    const alternative = need.alternative && `To stay on Java ${runsOn}, ${need.alternative}.`;
    return { ...findingAt(need, 'java', cause, remedy), certainty, alternative };
  });
}

function adviceFor(need: JavaNeed, { choice, java }: Tools): Remedy {
  const suitable = LONG_TERM_RELEASES.filter((one) => suitsJava(need, one));
  const other = suitable.find((one) => one > java) ?? suitable.at(-1);
  const conflict = choice.conflicts.get(need);
  const why = conflict
    ? `No single Java suits the whole build: ${spellJavaNeed(conflict)}. ${conflict.reason ? `${conflict.reason} ` : ''}`
    : '';
  if (other === undefined) return advise(`${why}No long-term release of Java meets this need.`);
  if (need.goal !== undefined)
    return advise(
      `${why}To run the target ${printable(need.goal)}, set ANTKIT_JAVA=${other} for that one build.`,
    );
  return advise(conflict ? `${why}Change one of those two parts of the build.` : VERIFY);
}

/** Classes that only Oracle's own JDK ever had. */
export function oraclesClassFindings({ facts, classes, sources, given }: ReadBuild): Finding[] {
  const rows = REMOVED_CLASSES.filter(({ isOraclesOnly }) => isOraclesOnly);
  const runtimes = ['jre/lib/rt.jar', 'lib/rt.jar'].map((name) =>
    path.join(given.java?.home ?? '', name),
  );
  const findings = facts.compilations.flatMap((compilation) =>
    sources.namesIn(compilation.sources).flatMap((use): Finding[] => {
      const row = rows.find(({ names }) => names.some((name) => isWithin(use.name, name)));
      const entries = [entryOf(use.name)];
      if (!row || classes.inPath(compilation.path, entries, true) === 'has') return [];
      const need = needAt(use, compilation, describeUse(use));
      const cause = `${spellNeed(need)} needs a class that only Oracle's JDK ${row.last} and earlier have. No JDK that antkit can fetch has it.`;
      const finding = findingAt(need, 'java', cause, advise(`Use ${row.instead} in its place.`));
      const isHere = runtimes.some((jar) => classes.index.has(jar, entries[0] ?? ''));
      return [{ ...finding, isOnlyElsewhere: isHere }];
    }),
  );
  return findings.slice(0, 1);
}
