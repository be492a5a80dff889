import type { Project } from '../../start/model/project.js';
import type { DaemonExplanation } from '../../start/run/explain/explain-daemon.js';
import { maskSecrets, maskWords } from '../../base/text/mask-secrets.js';
import { realFiles } from '../../base/host/real-files.js';
import { realHost } from '../../base/host/real-host.js';
import { usersRequest } from '../user/users-request.js';
import { readBuild } from '../needs/analysis/read-build.js';
import { assessHereAndInClones, type Assessment } from '../needs/assess-build.js';
import { checkBuild } from './build-checks.js';
import { examine, type Setup } from './examine.js';
import type { Finding } from './finding.js';
import { checkAntOnPath, checkInstallation, checkLock } from './installation-checks.js';
import { checkIvy } from './ivy-checks.js';
import { nextBuild } from '../daemon/next-build.js';
import { checkJars } from './jar-checks.js';
import { checkCompiler, checkJavaNotTooNew, checkJavaOnPath, withOneJava } from './java-checks.js';
import { checkJvmOptions } from './jvm-option-check.js';
import {
  checkHomeVariables,
  checkJarFolders,
  checkMissingEntries,
  checkProxies,
} from './setting-checks.js';
import { checkProject } from './project-checks.js';
import { checkRcEncodings, checkRcRun } from './rc-checks.js';
import { checkByTrial } from './trial-build.js';
import { checkWrapper } from './wrapper-checks.js';

const CHECKS: ((setup: Setup, build: Assessment) => Finding[])[] = [
  checkBuild,
  checkCompiler,
  checkJvmOptions,
  checkJavaNotTooNew,
  checkJavaOnPath,
  checkHomeVariables,
  checkProject,
  checkWrapper,
  checkAntOnPath,
  checkJars,
  checkJarFolders,
  checkMissingEntries,
  checkRcEncodings,
  checkProxies,
  checkInstallation,
  checkLock,
];

/** With one of these errors a trial would only fail again, and for the same reason. */
const STOPS_EVERY_BUILD = ['java-missing', 'jvm-options'];

/** Also the output of `antkit doctor --json`. Fields may only be added. */
export interface Diagnosis {
  format: 1;
  /** False if any finding is an error. */
  ok: boolean;
  /** Until a pin is fetched, the version is the pin's, and `home` is the installed Ant's. */
  ant: { home: string; version: string | null; toFetch: boolean } | null;
  java: { command: string; version: string | null; toFetch: boolean } | null;
  /** The antkit.conf in force, and what it gives after any policy. */
  project: Project | null;
  /** As in `ant --explain=json`: whether the next build will be warm. Null if none is asked for. */
  daemon: DaemonExplanation | null;
  /** Whether Ant was started on a build of antkit's own, and the build file that was read. That one is never run. */
  checked: { trialBuild: boolean; buildFile: string | null };
  findings: Finding[];
}

export async function diagnose(home?: string): Promise<Diagnosis> {
  const asked = await usersRequest([], home);
  const { request, launcherFailure } = asked;
  const { setup, findings } = examine(request, realHost());
  const hasPlan =
    findings.length === 0 &&
    launcherFailure === undefined &&
    !setup.context.antToFetch &&
    !setup.context.jarsToFetch?.length &&
    !setup.java?.toFetch;
  const isExplained = findings.some(({ problem }) => launcherFailure?.includes(problem));
  if (!isExplained) findings.push(...checkRcRun(setup, asked));
  const read = readBuild(setup.context);
  const build = assessHereAndInClones(read);
  findings.push(...CHECKS.flatMap((check) => check(setup, build)), ...checkIvy(setup, read.facts));
  const triesAnt = hasPlan && !findings.some(({ check }) => STOPS_EVERY_BUILD.includes(check));
  if (triesAnt) findings.push(...(await checkByTrial(setup, request)));

  const { antHome, antVersion = null, java } = setup;
  const agreed = withOneJava(findings, build);
  const errors = agreed.filter(({ severity }) => severity === 'error');
  return {
    format: 1,
    ok: errors.length === 0,
    ant: antHome
      ? { home: antHome.path, version: antVersion, toFetch: !!setup.context.antToFetch }
      : null,
    java: java
      ? { command: java.command, version: java.version?.text ?? null, toFetch: !!java.toFetch }
      : null,
    project: masked(setup.context.project),
    daemon: hasPlan && setup.context.daemon ? await nextBuild(request.ownHome) : null,
    checked: {
      trialBuild: triesAnt,
      buildFile: realFiles.stat(build.buildFile) ? build.buildFile : null,
    },
    findings: [...new Set([...errors, ...agreed])].map((finding) => ({
      ...finding,
      problem: finding.problem.split('\n').map(maskSecrets).join('\n'),
    })),
  };
}

function masked(project: Project | undefined): Project | null {
  if (project === undefined) return null;
  const mask = (texts: string[]): string[] =>
    maskWords(texts.map((text) => ({ text }))).map(({ text }) => text);
  return {
    ...project,
    jvmOptions: mask(project.jvmOptions),
    antArguments: mask(project.antArguments),
  };
}
