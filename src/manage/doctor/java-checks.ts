import { describeJava } from '../../start/steps/java/describe-java.js';
import { searchPath } from '../../start/steps/java/programs.js';
import { child } from '../../base/paths/paths.js';
import type { Context } from '../../start/model/context.js';
import { describeOrigin } from '../../start/model/origin.js';
import { putFirstOnPath } from '../install/user-path/path-command.js';
import type { Setup } from './examine.js';
import type { Finding } from './finding.js';
import { pinIn, reinstall, useAnotherJdk } from './fixes.js';
import { FIRST_WITHOUT_MANAGER, isTooNewFor } from '../../start/steps/java/ant-needs.js';
import { fittingJdks } from '../../start/steps/java/installed-jdks.js';
import { RECENT_ANT } from '../sites/ant-releases.js';

export function checkCompiler({ context, java }: Setup): Finding[] {
  if (java?.home === undefined || hasCompiler(context, java.home)) return [];
  return [
    {
      check: 'java-no-compiler',
      severity: 'error',
      problem: `${java.home} is a Java runtime with no compiler (no javac or tools.jar), so <javac> will fail.`,
      fix: useAnotherJdk(context, ({ home }) => hasCompiler(context, home)),
    },
  ];
}

export function checkJavaNotTooNew({ context, java, antHome, antVersion }: Setup): Finding[] {
  const { project } = context;
  const major = java?.version?.major;
  if (!major || !antVersion || !isTooNewFor(antVersion, major)) return [];
  const suits = (jdk: { home: string; major?: number }): boolean =>
    !isTooNewFor(antVersion, jdk.major ?? major) && hasCompiler(context, jdk.home);
  return [
    {
      check: 'java-too-new',
      severity: 'warning',
      problem: `On Java ${major}, an unforked <java> fails in Ant ${antVersion}. That takes Ant ${FIRST_WITHOUT_MANAGER} or later, or Java 23 or earlier.`,
      fix: fittingJdks(context).some(suits)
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

function hasCompiler({ host, paths }: Context, home: string): boolean {
  const release = host.files.read(child(paths, home, 'release'))?.toString() ?? '';
  // Some packaged runtimes have the compiler's module but no javac, and that is enough for Ant.
  const modules = /^MODULES="(.*)"/m.exec(release)?.[1];
  if (modules !== undefined) return modules.split(' ').includes('jdk.compiler');
  return ['lib/tools.jar', 'bin/javac', 'bin/javac.exe'].some((name) =>
    host.files.stat(child(paths, home, name)),
  );
}
