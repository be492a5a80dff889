import { UserError } from '../../../base/errors/user-error.js';
import { COMPILING_TASKS } from '../../../base/home/jdk-places.js';
import { child } from '../../../base/paths/paths.js';
import { newContext, type Context } from '../../model/context.js';
import type { Given } from '../../model/decisions.js';
import { describeSetting } from '../../model/origin.js';
import type { FoundJava, Java } from '../../model/plan.js';
import { fitsPin, spellPin, type WantedJdk } from '../../model/project.js';
import { setting } from '../../model/request.js';
import { readBuildFiles } from '../daemon/build-files.js';
import { hasCompiler } from '../java/compiler.js';
import { describeJava } from '../java/describe-java.js';
import { findJava } from '../java/find-java.js';
import { installCommandFor, installedJdks } from '../java/installed-jdks.js';
import { javaInHome } from '../java/programs.js';
import {
  JDK_STORE_FOLDER,
  RETRY_FETCH_MS,
  failedFetchName,
  jdkStoreName,
  jdkSystem,
  storedJdksForHost,
} from './jdk-store.js';
import { jdkOfVersion } from './project-jdk.js';

export function projectsJava(given: Given, file: string, wanted: WantedJdk): FoundJava | Java {
  const { request, notes, policy } = given;
  const pin = `java = ${spellPin(wanted)} in ${file}`;
  const origin = { kind: 'project', file } as const;
  const inUse = wanted.orLater ? javaInUse(given) : undefined;
  const needsCompiler = (): boolean => mayCompile(given);
  const lacksCompiler = (home: string | undefined): boolean =>
    home !== undefined && !hasCompiler(given, home) && needsCompiler();
  const isNamed = setting(request, 'JAVACMD') !== undefined;
  if (inUse && fitsPin(wanted, inUse.version?.major) && (isNamed || !lacksCompiler(inUse.home))) {
    if (inUse.home !== undefined) giveToBuild(given, inUse.home, pin);
    return inUse;
  }
  if (isNamed) {
    notes.warnings.push(`${describeSetting(request, 'JAVACMD')} overrides ${pin}.`);
    return findJava(given);
  }
  const found = jdkOfVersion(given, wanted, policy === undefined, needsCompiler);
  const runtimeInUse = fitsPin(wanted, inUse?.version?.major) ? inUse?.home : undefined;
  const home = found && hasCompiler(given, found) ? found : (runtimeInUse ?? found);
  const command = home && javaInHome(given, home);
  if (home === undefined || !command) return toBeFetched(given, file, wanted);
  if (lacksCompiler(home) && isWorthFetching(given, wanted))
    return { ...toBeFetched(given, file, wanted), hasRuntimeInReserve: true };
  giveToBuild(given, home, pin);
  return { command, origin };
}

/** `causes` say why none was fetched. */
export function noSuchJdk(
  context: Context,
  file: string,
  wanted: WantedJdk,
  causes: string[],
): UserError {
  const found = installedJdks(context).map(
    (jdk) => `  ${jdk.home}  (Java ${jdk.major ?? 'of no known version'})`,
  );
  const command = installCommandFor(context, wanted.major);
  return new UserError(
    `${file} asks for Java ${spellPin(wanted)}, and no such JDK is installed.`,
    [
      ...causes,
      ...(found.length > 0 ? ['The JDKs found here are:', ...found] : []),
      `Get it from https://adoptium.net${command ? ` or with: ${command}` : ''}`,
      'If you have one elsewhere, set JAVA_HOME to it.',
    ].join('\n'),
  );
}

export function whyNoJdkIsFetched({ request, policy }: Given): string | undefined {
  if (policy !== undefined) return `${policy.home} is locked, so none is fetched.`;
  const isOff = setting(request, 'ANTKIT_JDK_SITE')?.trim() === 'off';
  return isOff ? 'ANTKIT_JDK_SITE is off, so none is fetched.' : undefined;
}

/** By a look at its text. A sub-build that the text does not name may compile too. */
function mayCompile(given: Given): boolean {
  const texts = given.buildFile ? readBuildFiles(given, given.buildFile).values() : [];
  return [...texts].some((text) => new RegExp(`<(${COMPILING_TASKS.join('|')})[\\s/>]`).test(text));
}

/** Where a runtime would do: only once, and after a failure not again for a while. */
function isWorthFetching(given: Given, wanted: WantedJdk): boolean {
  const { host, paths, request } = given;
  if (whyNoJdkIsFetched(given) !== undefined || host.cacheFault() !== undefined) return false;
  const failedAt = Number(host.cache()?.read(failedFetchName(request, wanted)) ?? 0);
  return (
    Date.now() - failedAt > RETRY_FETCH_MS &&
    !storedJdksForHost(host, paths).some(({ major }) => fitsPin(wanted, major))
  );
}

/** With notes of its own, as it may be passed over. */
function javaInUse({ request, host, paths, presets }: Given): Java | undefined {
  const aside = newContext(request, host, paths);
  try {
    return describeJava(aside, findJava(aside), presets.trustsCache);
  } catch (error) {
    if (error instanceof UserError && setting(request, 'JAVACMD') === undefined) return undefined;
    throw error;
  }
}

/** The programs that the build starts find it too. */
function giveToBuild({ request, paths, notes }: Context, home: string, reason: string): void {
  const set = (name: string, value: string): void => {
    notes.environment.push({ name, value, alwaysExport: true, reason });
  };
  set('JAVA_HOME', paths.forJava(home));
  const bin = child(paths, home, 'bin');
  const folder = paths.forShell?.(bin) ?? bin;
  const delimiter = request.shell === 'cmd' ? ';' : ':';
  const path = setting(request, 'PATH');
  if (folder.includes(delimiter) || path?.split(delimiter, 1)[0] === folder) return;
  set('PATH', path === undefined ? folder : folder + delimiter + path);
}

/** Planning goes on with where it will be, so that --explain and doctor need no Java. */
function toBeFetched(given: Given, file: string, wanted: WantedJdk): Java {
  const { host, paths, notes } = given;
  const refusal = whyNoJdkIsFetched(given);
  if (refusal !== undefined) throw noSuchJdk(given, file, wanted, [refusal]);
  const fault = host.cacheFault();
  if (fault !== undefined)
    throw noSuchJdk(given, file, wanted, [`None can be fetched: ${fault.problem}`, fault.remedy]);

  const { major } = wanted;
  notes.warnings.push(
    `${file} asks for Java ${spellPin(wanted)}, which the first build will fetch.`,
  );
  const isWindowsProgram = host.platform === 'win32';
  const names = [JDK_STORE_FOLDER, jdkStoreName(major, jdkSystem(host)), 'bin'];
  return {
    command: child(
      paths,
      host.cache()?.folder ?? '',
      ...names,
      isWindowsProgram ? 'java.exe' : 'java',
    ),
    origin: { kind: 'project', file },
    version: { text: String(major), major, learnedFrom: 'the pin', isOtherJvm: false },
    isWindowsProgram,
    toFetch: wanted,
  };
}
