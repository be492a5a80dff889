import path from 'node:path';
import type { Given } from '../../start/model/decisions.js';
import { denies } from '../../start/model/policy.js';
import { PROJECT_FILE } from '../../start/model/project.js';
import { setting } from '../../start/model/request.js';
import { hasCompiler } from '../../start/steps/java/compiler.js';
import { fittingJdks, type InstalledJdk } from '../../start/steps/java/installed-jdks.js';
import type { Assessment } from '../needs/assess-build.js';
import {
  isWorthAWarning,
  stopsPlainAnt,
  type ConfLines,
  type Finding as BuildFinding,
  type FindingKind,
} from '../needs/model/finding.js';
import { adviceFor, commandFor } from '../needs/remedy-text.js';
import { inTurn, say } from '../user/paste.js';
import type { Setup } from './examine.js';
import type { Finding } from './finding.js';
import { asOwner, getJdk, setVariable, useAnotherJdk } from './fixes.js';

const CHECKS: Record<FindingKind, string> = {
  java: 'build-java',
  'script engine': 'build-java',
  ant: 'build-ant',
  jar: 'build-jars',
  'jar left behind': 'project',
  address: 'build-address',
  property: 'build-jars',
  encoding: 'build-encoding',
  'build file': 'build-file',
};

/** What the project's own build needs, by a reading of it. */
export function checkBuild({ context }: Setup, { findings, buildFile }: Assessment): Finding[] {
  const conf = context.project?.file ?? path.join(buildFile, '..', PROJECT_FILE);
  return findings.filter(isWorthAWarning).map((finding) => ({
    check: CHECKS[finding.kind],
    severity: stopsPlainAnt(finding) ? 'error' : 'warning',
    problem: [finding.cause, finding.risk, finding.alternative].filter(Boolean).join('\n'),
    fix: fixFor(context, finding, conf),
  }));
}

function fixFor(given: Given, { kind, remedy }: BuildFinding, conf: string): string {
  const { request, policy } = given;
  const command = commandFor(remedy, conf);
  if (command === undefined) return say(adviceFor(remedy));
  if (remedy.kind === 'command') return command;

  const lines: ConfLines =
    remedy.kind === 'conf' ? remedy.lines : remedy.kind === 'copy' ? remedy : {};
  const { java, ant, jars = [] } = lines;
  const ignoresPins = denies(policy, 'project');
  if (kind === 'java' && java !== undefined && (ignoresPins || policy?.javaHome !== undefined)) {
    const suits = ({ home, major }: InstalledJdk): boolean =>
      major === java && hasCompiler(given, home);
    return fittingJdks(given).some(suits) ? useAnotherJdk(given, suits) : getJdk(given, java);
  }
  const ask = (what: string): string => say(`Ask the administrator of ${policy?.home} to ${what}`);
  if (policy && ant !== undefined) return ask(`install Ant ${ant}`);
  if (policy && kind !== 'java' && jars.length > 0 && (ignoresPins || denies(policy, 'lib')))
    return ask(`add that jar with a lib line in ${policy.file}`);
  const overridesPin = java !== undefined && setting(request, 'JAVACMD') !== undefined;
  return inTurn([
    ...(overridesPin ? [setVariable(given, 'JAVACMD', '')] : []),
    asOwner(given, conf, command),
  ]);
}
