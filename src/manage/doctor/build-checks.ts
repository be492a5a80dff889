import path from 'node:path';
import type { Given } from '../../start/model/decisions.js';
import { denies } from '../../start/model/policy.js';
import { PROJECT_FILE } from '../../start/model/project.js';
import { setting } from '../../start/model/request.js';
import { hasCompiler } from '../../start/steps/java/compiler.js';
import { fittingJdks, type InstalledJdk } from '../../start/steps/java/installed-jdks.js';
import type { BuildVerdict } from '../needs/build-problems.js';
import { JDKS_XSLT } from '../needs/junit-report.js';
import type { BuildProblem } from '../needs/model/problem.js';
import { appendLine, copyInto, inTurn, say } from '../user/paste.js';
import type { Setup } from './examine.js';
import type { Finding } from './finding.js';
import { asOwner, getJdk, pinIn, setVariable, useAnotherJdk } from './fixes.js';

const FOR_COPIED_JARS = 'ant-lib';
const CHECKS = {
  java: 'build-java',
  script: 'build-java',
  jar: 'build-jars',
  saxon: 'build-jars',
  'hidden junit': 'build-jars',
  'left behind': 'project',
};

/** What the project's own build needs, by a reading of it. */
export function checkBuild({ context }: Setup, verdict: BuildVerdict): Finding[] {
  return verdict.problems.map((problem) => ({
    check: CHECKS[problem.kind],
    severity: problem.failsNow ? 'error' : 'warning',
    problem: problem.text,
    fix: fixFor(context, problem, verdict),
  }));
}

function fixFor(given: Given, { kind, pin, copy }: BuildProblem, verdict: BuildVerdict): string {
  const { request, host, policy, project } = given;
  const { java, buildFile } = verdict;
  const file = project?.file ?? path.join(buildFile, '..', PROJECT_FILE);
  if (kind === 'saxon') return asOwner(given, file, appendLine(file, `jvm-options = ${JDKS_XSLT}`));
  const ignoresPins = denies(policy, 'project');
  if (kind === 'java' && java !== undefined && (ignoresPins || policy?.javaHome !== undefined)) {
    const suits = ({ home, major }: InstalledJdk): boolean =>
      major === java && hasCompiler(given, home);
    return fittingJdks(given).some(suits) ? useAnotherJdk(given, suits) : getJdk(given, java);
  }
  if (kind !== 'java' && policy && (ignoresPins || denies(policy, 'lib')))
    return say(
      `Ask the administrator of ${policy.home} to add that jar with a lib line in ${policy.file}`,
    );
  if (kind === 'hidden junit') return 'antkit init';
  if (copy) {
    const folder = path.join(file, '..', FOR_COPIED_JARS);
    const copying = copyInto(folder, copy, !host.files.stat(folder));
    return inTurn([...copying, pinIn(given, file, ['--lib', FOR_COPIED_JARS])]);
  }
  if (pin === undefined)
    return say('Find the jar that has it, and run: antkit pin --jar GROUP:ARTIFACT');
  const overridesPin = pin.includes('--java') && setting(request, 'JAVACMD') !== undefined;
  return inTurn([
    ...(overridesPin ? [setVariable(given, 'JAVACMD', '')] : []),
    pinIn(given, file, pin),
  ]);
}
