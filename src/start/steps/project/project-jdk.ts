import { compareVersions } from '../../../base/jar/ant-version.js';
import { fitsPin, type WantedJdk } from '../../model/project.js';
import { setting } from '../../model/request.js';
import { hasCompiler } from '../java/compiler.js';
import { installedJdks } from '../java/installed-jdks.js';
import { versionOfJdk } from '../java/jdk-version.js';
import { lacksRosetta, needsRosetta } from '../java/macos.js';
import { javaInHome, searchPath } from '../java/programs.js';
import { fetchedJdksFor, isRuledOut, type InProject } from './fetched-jdks.js';

/**
 * JAVA_HOME if it fits, else the JDK on PATH, else the lowest version that fits: an installed one
 * before a fetched one, and then the latest update. One with a compiler comes first, even before
 * JAVA_HOME if the build needs it, and on Apple Silicon a native one before Intel's.
 */
export function jdkOfVersion(
  context: InProject,
  wanted: WantedJdk,
  usesStore: boolean,
  needsCompiler: () => boolean = () => false,
): string | undefined {
  const { request, host, paths } = context;
  const major = (home: string): number => versionOfJdk(context, home)?.major ?? 0;
  const fits = (home: string): boolean =>
    fitsPin(wanted, major(home)) &&
    javaInHome(context, home) !== undefined &&
    !isRuledOut(context, wanted, home);
  const named = setting(request, 'JAVA_HOME');
  const javaHome =
    named !== undefined && fits(paths.fromUser(named)) ? paths.fromUser(named) : undefined;
  const isJdk = (home: string): boolean => hasCompiler(context, home);
  if (javaHome && (isJdk(javaHome) || !needsCompiler())) return javaHome;

  const program = searchPath(context, 'java');
  const onPath = program && paths.native.join(host.files.realPath(program) ?? program, '..', '..');
  if (onPath && fits(onPath) && isJdk(onPath)) return onPath;

  const version = (home: string): string =>
    versionOfJdk(context, home)?.text.match(/\d+/g)?.join('.') ?? '';
  const latestFirst = (jdks: { home: string }[]): string[] =>
    jdks
      .map(({ home }) => home)
      .filter(fits)
      .sort((a, b) => compareVersions(version(b), version(a)));
  const homes = [
    ...latestFirst([...(onPath ? [{ home: onPath }] : []), ...installedJdks(context)]),
    ...latestFirst(usesStore ? fetchedJdksFor(context, wanted) : []),
  ].sort((a, b) => major(a) - major(b));
  const native = homes.filter((home) => !needsRosetta(context, home));
  const takesIntel = native.length < homes.length && !native.some(isJdk) && !lacksRosetta(context);
  const runnable = takesIntel ? [...native, ...homes] : native;
  return runnable.find(isJdk) ?? javaHome ?? runnable[0];
}
