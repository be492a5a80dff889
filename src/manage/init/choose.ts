import type { ExaminedBuild } from '../needs/examine-build.js';
import { SHARED_CLASSPATH, unservedJunit } from '../needs/junit-imports.js';
import { JDKS_XSLT, reportBrokenBySaxon } from '../needs/junit-report.js';
import { suitsJava } from '../needs/model/need.js';
import { absentDependencies } from '../needs/own-dependencies.js';
import { printable, spellJavaNeed, spellNeed, spellPlace } from '../needs/wording.js';
import { chosen, type Choice, type Remarks } from './choice.js';
import { settleAnt, type AntChoice } from './choose-ant.js';
import { settleJars, type JarChoice } from './choose-jars.js';
import { settleJava } from './choose-java.js';

export interface Choices extends Remarks {
  ant: AntChoice;
  java: Choice;
  jars: JarChoice[];
  jvmOptions: Choice[];
}

/** Java comes first, as it decides which Ants run and which releases of a jar load. */
export function choosePins(build: ExaminedBuild): Choices {
  const doubts = build.facts.unknowns.map((one) => `${spellPlace(one)}: ${printable(one.what)}.`);
  const remarks: Remarks = { doubts, warnings: [] };
  const { java, major } = settleJava(build, remarks);
  const ant = settleAnt(build, major, remarks);
  const unsettled = build.unsettledImports.find(
    (need) => need.certainty !== 'optional' && !suitsJava(need, major),
  );
  if (unsettled)
    doubts.push(`${spellJavaNeed(unsettled)}, unless a jar that is not here yet supplies it.`);
  const absent = absentDependencies(build);
  if (absent) {
    const names = printable(absent.names.join(', '));
    doubts.push(
      `${spellNeed(absent)} has these on its classpath, and they are not there: ${names}.`,
    );
  }
  const hidden = unservedJunit(build).find(({ seesAntsJars }) => !seesAntsJars);
  const jars = settleJars(build, major, hidden !== undefined, remarks);

  const jvmOptions: Choice[] = [];
  if (hidden) {
    const reason = `${spellNeed(hidden)} needs JUnit, and its <javac> would not see a pinned jar.`;
    jvmOptions.push(chosen(SHARED_CLASSPATH, reason));
  }
  const report = reportBrokenBySaxon(
    build,
    jars.some(({ need }) => need?.library?.bringsSaxon),
  );
  if (report) {
    const reason = `${spellNeed(report)} cannot run on Saxon, which comes with those jars.`;
    jvmOptions.push(chosen(JDKS_XSLT, reason));
  }
  return { ...remarks, ant, java, jars, jvmOptions, doubts: [...new Set(doubts)] };
}
