import { UserError } from '../../../base/errors/user-error.js';
import { COMPILING_TASKS } from '../../../base/home/jdk-places.js';
import { child } from '../../../base/paths/paths.js';
import { newContext, type Context } from '../../model/context.js';
import type { Decisions, Given } from '../../model/decisions.js';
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
import { fetchedJdksFor, isRuledOut, lockedJdkFor } from './fetched-jdks.js';
import {
  JDK_STORE_FOLDER,
  RETRY_FETCH_MS,
  failedFetchName,
  jdkStoreName,
  jdkSystem,
} from './jdk-store.js';
import { jdkOfVersion } from './project-jdk.js';
import { wantedJava, type WantedJava } from './wanted-java.js';

/** A policy that names a Java has taken out both ANTKIT_JAVA and the project's pin. */
export function addWantedJava(given: Given): Partial<Decisions> {
  const wanted = wantedJava(given);
  if (wanted === undefined) return {};
  const presets = { ...given.presets, findJava: () => findWantedJava(given, wanted) };
  return { wantedJava: wanted.jdk, presets };
}

function findWantedJava(given: Given, asked: WantedJava): FoundJava | Java {
  const { request, notes, policy } = given;
  const { jdk: wanted, origin, setting: pin } = asked;
  const usual = wanted.orLater ? javaInUse(given) : undefined;
  const inUse = usual?.home && isRuledOut(given, wanted, usual.home) ? undefined : usual;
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
  if (home === undefined || !command) return toBeFetched(given, asked);
  if (lacksCompiler(home) && isWorthFetching(given, wanted))
    return { ...toBeFetched(given, asked), hasRuntimeInReserve: true };
  giveToBuild(given, home, pin);
  return { command, origin };
}

/** `causes` say why none was fetched. */
export function noSuchJdk(
  context: Context,
  askedBy: string,
  wanted: WantedJdk,
  causes: string[],
): UserError {
  const found = installedJdks(context).map(
    (jdk) => `  ${jdk.home}  (Java ${jdk.major ?? 'of no known version'})`,
  );
  const command = installCommandFor(context, wanted.major);
  return new UserError(
    `${askedBy} asks for Java ${spellPin(wanted)}, and no such JDK is installed.`,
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
  const { host } = given;
  if (whyNoJdkIsFetched(given) !== undefined || host.cacheFault() !== undefined) return false;
  const failedAt = Number(host.cache()?.read(failedFetchName(given, wanted)) ?? 0);
  return Date.now() - failedAt > RETRY_FETCH_MS && fetchedJdksFor(given, wanted).length === 0;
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
function toBeFetched(given: Given, { jdk: wanted, askedBy, origin }: WantedJava): Java {
  const { host, paths, notes, policy } = given;
  const locked = policy ? undefined : lockedJdkFor(given, wanted);
  const release = locked ? [`The lock file names Temurin ${locked.version}.`] : [];
  const refusal = whyNoJdkIsFetched(given);
  if (refusal !== undefined) throw noSuchJdk(given, askedBy, wanted, [refusal, ...release]);
  const fault = host.cacheFault();
  if (fault !== undefined)
    throw noSuchJdk(given, askedBy, wanted, [
      `None can be fetched: ${fault.problem}`,
      fault.remedy,
    ]);

  const { major } = locked ?? wanted;
  notes.warnings.push(
    `${askedBy} asks for Java ${spellPin(wanted)}, which the first build will fetch.`,
  );
  const isWindowsProgram = host.platform === 'win32';
  const names = [JDK_STORE_FOLDER, jdkStoreName(major, jdkSystem(host), locked?.sha256), 'bin'];
  return {
    command: child(
      paths,
      host.cache()?.folder ?? '',
      ...names,
      isWindowsProgram ? 'java.exe' : 'java',
    ),
    origin,
    version: { text: String(major), major, learnedFrom: 'the pin', isOtherJvm: false },
    isWindowsProgram,
    toFetch: wanted,
  };
}
