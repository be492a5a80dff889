import { wantedJdk } from '../../start/model/project.js';
import type { ExaminedBuild } from './examine-build.js';
import { jarProblems } from './jar-problems.js';
import { chooseJava } from './java-needs.js';
import { hiddenJunit } from './junit-imports.js';
import { reportBrokenBySaxon } from './junit-report.js';
import { stopsEverydayBuild, suitsJava } from './model/need.js';
import type { BuildProblem } from './model/problem.js';
import { repins, tooNewProblems } from './too-new-jars.js';
import { spellJavaNeed, spellNeed } from './wording.js';

export interface BuildVerdict {
  buildFile: string;
  problems: BuildProblem[];
  /** Whether the build could move to that Java. */
  allows: (java: number) => boolean;
  /** The Java to move to, if the present one cannot do the build. */
  java?: number;
}

/** Settles on one Java first, so that the fixes agree, in whatever order they are run. */
export function judgeBuild(build: ExaminedBuild): BuildVerdict {
  const { given, facts } = build;
  const present = given.java?.version?.major ?? (given.project && wantedJdk(given.project)?.major);
  const ant = given.antToFetch?.version ?? given.antVersion?.();
  const { major } = chooseJava(build.java, present, ant);
  // No fix is offered for a need that every Java would leave in conflict with another.
  const refused = build.java.find(
    (need) =>
      present && stopsEverydayBuild(need) && !suitsJava(need, present) && suitsJava(need, major),
  );
  const java = refused ? major : (present ?? major);
  const move = refused ? ['--java', String(java)] : [];
  const problems: BuildProblem[] = [];
  if (refused) {
    problems.push({
      kind: 'java',
      failsNow: refused.goal === undefined && !refused.mayPass,
      text: `${spellJavaNeed(refused)}, but the build runs on Java ${present}.`,
      pin: [...move, ...repins(given, java)],
    });
  } else problems.push(...tooNewProblems(build, java));
  problems.push(...jarProblems(build, java, move));

  const report = reportBrokenBySaxon(build);
  if (report && stopsEverydayBuild(report)) {
    const text = `${spellNeed(report)} cannot run on Saxon, which comes with the pinned jars.`;
    problems.push({ kind: 'saxon', failsNow: report.goal === undefined, text });
  }
  const junit = hiddenJunit(build);
  if (junit && stopsEverydayBuild(junit)) {
    const text = `${spellNeed(junit)} needs JUnit, which the classpath of its <javac> lacks.`;
    problems.push({ kind: 'hidden junit', failsNow: false, text });
  }
  const everydayNeeds = build.java.filter(
    (need) => stopsEverydayBuild(need) && suitsJava(need, java),
  );
  const allows = (other: number): boolean => everydayNeeds.every((need) => suitsJava(need, other));
  return { buildFile: facts.buildFile, problems, allows, java: refused && java };
}
