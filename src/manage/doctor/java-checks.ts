import { describeJava } from '../../start/steps/java/describe-java.js';
import { isApplesStub } from '../../start/steps/java/macos.js';
import { searchPath } from '../../start/steps/java/programs.js';
import { child } from '../../base/paths/paths.js';
import { fitsPin } from '../../start/model/project.js';
import { setting } from '../../start/model/request.js';
import { hasCompiler } from '../../start/steps/java/compiler.js';
import { failedFetchName } from '../../start/steps/project/jdk-store.js';
import { whyNoJdkIsFetched } from '../../start/steps/project/project-java.js';
import { movesTo, type Assessment } from '../needs/assess-build.js';
import { describeOrigin } from '../../start/model/origin.js';
import { putFirstOnPath } from '../install/user-path/path-command.js';
import type { Setup } from './examine.js';
import type { Finding } from './finding.js';
import { getJdk, pinIn, reinstall, useAnotherJdk } from './fixes.js';
import { FIRST_WITHOUT_MANAGER, isTooNewFor } from '../../start/steps/java/ant-needs.js';
import {
  fittingJdks,
  installCommand,
  type InstalledJdk,
} from '../../start/steps/java/installed-jdks.js';
import { RECENT_ANT } from '../sites/ant-releases.js';

const MOVE_JAVA = ['java-too-old', 'java-no-compiler', 'java-too-new'];

export function checkCompiler(setup: Setup, build: Assessment): Finding[] {
  const { context, java } = setup;
  if (java?.home === undefined || hasCompiler(context, java.home)) return [];
  return [
    {
      check: 'java-no-compiler',
      severity: 'error',
      problem: `${java.home} is a JRE: a Java runtime with no compiler (no javac or tools.jar), so <javac> will fail.`,
      fix: getCompiler(setup, build),
    },
  ];
}

export function checkJavaNotTooNew(setup: Setup, build: Assessment): Finding[] {
  const { context, java, antHome, antVersion } = setup;
  const { project } = context;
  const major = java?.version?.major;
  if (!major || !antVersion || !isTooNewFor(antVersion, major)) return [];
  const suits = suitsAll(setup, build);
  const isMoving = movesTo(build) !== undefined && !isTooNewFor(antVersion, build.java);
  // A runtime's own fix keeps the pin, and so must this one.
  const keepsJava = project?.java !== undefined && !!java.home && !hasCompiler(context, java.home);
  return [
    {
      check: 'java-too-new',
      severity: 'warning',
      problem: `On Java ${major}, an unforked <java> fails in Ant ${antVersion}. That needs Ant ${FIRST_WITHOUT_MANAGER} or later, or Java 23 or earlier.`,
      fix:
        isMoving || (!keepsJava && fittingJdks(context).some(suits))
          ? useAnotherJdk(context, suits)
          : project?.ant !== undefined && context.policy === undefined
            ? pinIn(context, project.file, ['--ant', RECENT_ANT])
            : reinstall(context, antHome?.path, ` --ant-version ${RECENT_ANT}`),
    },
  ];
}

export function checkJavaOnPath({ context, java }: Setup): Finding[] {
  const command = searchPath(context, 'java');
  const isPutFirst = context.notes.environment.some(({ name }) => name === 'PATH');
  if (java?.home === undefined || command === undefined || isPutFirst) return [];
  // It will start the JAVA_HOME that the build is given, and may never return with the one that was typed.
  const isCorrected = context.notes.environment.some(({ name }) => name === 'JAVA_HOME');
  if (isCorrected && isApplesStub(context, command)) return [];
  const other = describeJava(context, { command, origin: java.origin });
  if (other.home === undefined || other.home === java.home) return [];
  const source = java.origin.kind === 'variable' ? java.origin.name : describeOrigin(java.origin);
  return [
    {
      check: 'java-on-path',
      severity: 'warning',
      problem:
        `${source} and PATH disagree: Ant runs on ${java.home} (Java ${java.version?.text}), ` +
        `but a build that runs "java" gets ${other.home} (Java ${other.version?.text}).`,
      fix: putFirstOnPath(child(context.paths, java.home, 'bin')),
    },
  ];
}

/** Where several findings would each move the build to another Java, the weightiest one's fix serves for all. */
export function withOneJava(findings: Finding[], build: Assessment): Finding[] {
  const movers = movesTo(build) === undefined ? MOVE_JAVA : ['build-java', ...MOVE_JAVA];
  const moving = movers.flatMap((name) => findings.filter(({ check }) => check === name));
  // A fix that changes Ant leaves Java where it is.
  const lead = moving.find(({ fix }) => !/ --ant(-version)? /.test(fix));
  if (lead === undefined) return findings;
  return findings
    .filter(({ check }) => check !== 'java-on-path')
    .map((finding) => {
      const follows = MOVE_JAVA.includes(finding.check) && !/ --ant(-version)? /.test(finding.fix);
      return follows ? { ...finding, fix: lead.fix } : finding;
    });
}

/** A JDK that would leave no finding about Java. */
function suitsAll(
  { context, antVersion }: Setup,
  build: Assessment,
): (jdk: InstalledJdk) => boolean {
  return ({ home, major }) =>
    hasCompiler(context, home) &&
    major !== undefined &&
    build.allows(major) &&
    !(antVersion && isTooNewFor(antVersion, major));
}

function getCompiler(setup: Setup, build: Assessment): string {
  const { context } = setup;
  const { request, host, wantedJava } = context;
  const wanted = setting(request, 'JAVACMD') === undefined ? wantedJava : undefined;
  const compiles = ({ home, major }: InstalledJdk): boolean =>
    hasCompiler(context, home) && build.allows(major ?? 0) && (!wanted || fitsPin(wanted, major));
  const isBest = (jdk: InstalledJdk): boolean => compiles(jdk) && suitsAll(setup, build)(jdk);
  const suits = [isBest, compiles].find((test) => fittingJdks(context).some(test));
  if (suits !== undefined) return useAnotherJdk(context, suits);
  // The team's pin is right. It is this machine that lacks a JDK.
  const hasFailedToFetch = wanted && host.cache()?.read(failedFetchName(context, wanted));
  if (hasFailedToFetch && whyNoJdkIsFetched(context) === undefined) return 'antkit cache warm';
  return wanted ? getJdk(context, wanted.major) : installCommand(context);
}
