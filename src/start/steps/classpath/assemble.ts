import { child } from '../../../base/paths/paths.js';
import type { Context } from '../../model/context.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { saysNoUserLib, type LauncherOptions } from '../../model/options.js';
import { variableWord } from '../../model/origin.js';
import {
  ANTS_LIB,
  byAntkit,
  type AntHome,
  type ClasspathEntry,
  type PathPart,
  type Word,
} from '../../model/plan.js';
import { setting } from '../../model/request.js';
import { survivesCommandLine } from '../../model/command-limit.js';
import { homeForJava } from '../ant-home/ant-home.js';
import { entriesOf, entryAt, expandPath, jarsIn } from './expand.js';
import { isRpmMode, rpmParts } from './rpm-mode.js';
import { antLibFolder, userLibFolder } from './lib-folders.js';

type Sources = Given<'antHome' | 'options' | 'jvmOptions'>;

/** What Launcher is told, and the whole classpath in the order in which it will then search. */
export function assembleClasspath(context: Sources): Pick<Decisions, 'classpath'> {
  const { antHome, options, presets } = context;
  const isRpm = isRpmMode(context);
  const usersPath = usersClasspath(context, options.classpath);
  // In rpm_mode CLASSPATH goes to the JVM, out of reach of Launcher's -noclasspath.
  const boot = isRpm ? rpmBoot(context, usersPath) : standardBoot(context, antHome);
  const cp = usersPath && !isRpm ? launchersClasspath(context, usersPath, options) : [];
  const libs = new Map(options.libs.map((lib) => [lib, expandPath(context, lib, '-lib')]));
  const user = userLibJars(context);
  const site = presets.libs.flatMap((lib) => expandPath(context, lib, '-lib'));
  const antLib = antLibFolder(context);
  // Launcher puts every -lib before the user's lib. For the site's to come after it, it is named.
  const namesUserLib =
    site.length > 0 &&
    user.length > 0 &&
    user.every(({ path }) => survivesCommandLine(context.java, path));
  const entries = withoutRepeats([
    ...entriesOf([boot, cp, ...libs.values()].flat()),
    ...(namesUserLib ? [...user, ...entriesOf(site)] : [...entriesOf(site), ...user]),
    ...jarsIn(context, antLib, { origin: ANTS_LIB, section: 'home' }),
    ...toolsJar(context),
  ]);
  const named = namesUserLib ? user.map((jar) => partFor(context, jar)) : [];
  return {
    classpath: { entries, antLib, boot, cp, libs, last: [...named, ...site], namesUserLib },
  };
}

function usersClasspath({ request, notes }: Context, option: Word | undefined): Word | undefined {
  const variable = variableWord(request, 'CLASSPATH');
  if (option && variable) notes.omitted.push({ ...variable, reason: '-cp replaces it' });
  if (option || !variable || request.shell !== 'cmd') return option ?? variable;
  // The stock ant.bat takes them off, and a build sees that in java.class.path.
  return { ...variable, text: variable.text.replace(/(?<!:)\\+$/, '') };
}

function launchersClasspath(context: Context, path: Word, options: LauncherOptions): PathPart[] {
  if (!options.noClasspath) return expandPath(context, path, '-cp');
  context.notes.omitted.push({ ...path, reason: '-noclasspath' });
  return [{ text: path.text, entries: [] }];
}

function standardBoot(context: Context, antHome: AntHome): PathPart[] {
  const { request, paths } = context;
  const path = child(paths, antHome.path, 'lib', 'ant-launcher.jar');
  const entry = { path, kind: 'file', origin: ANTS_LIB, section: 'boot' } as const;
  const launcher = partFor(context, entry, homeForJava(paths, antHome).launcherJar);
  const local = variableWord(request, 'LOCALCLASSPATH');
  return [launcher, ...(local ? expandPath(context, local, 'java') : [])];
}

function rpmBoot(context: Context, usersPath?: Word): PathPart[] {
  const packaged = rpmParts(context);
  if (usersPath === undefined) return packaged;
  const reason = 'rpm_mode moves it to the classpath';
  context.notes.environment.push({ name: 'CLASSPATH', value: '', alwaysExport: false, reason });
  const users = expandPath(context, usersPath, 'java');
  const usersFirst = setting(context.request, 'CLASSPATH_OVERRIDE') !== undefined;
  return usersFirst ? [...users, ...packaged] : [...packaged, ...users];
}

function userLibJars(context: Sources): ClasspathEntry[] {
  const { options, notes } = context;
  const userLib = userLibFolder(context);
  if (userLib === undefined) return [];
  const origin = byAntkit("the user's lib");
  if (saysNoUserLib(options)) notes.omitted.push({ text: userLib, origin, reason: '-nouserlib' });
  return options.noUserLib ? [] : jarsIn(context, userLib, { origin, section: 'user' });
}

function toolsJar(context: Sources): ClasspathEntry[] {
  const { home, version } = context.java ?? {};
  if (home === undefined || (version?.major ?? 0) >= 9) return [];
  const source = { origin: byAntkit("the JDK's compiler"), section: 'home' } as const;
  const entry = entryAt(context, child(context.paths, home, 'lib', 'tools.jar'), source);
  return entry.kind === 'file' ? [entry] : [];
}

function partFor(
  { host, paths }: Context,
  entry: ClasspathEntry,
  full = paths.forJava(entry.path),
): PathPart {
  // Java splits a path at the delimiter, but makes a relative one absolute only afterwards.
  const isSplit = full.includes(paths.javaDelimiter);
  return { text: isSplit ? paths.native.relative(host.cwd, entry.path) : full, entries: [entry] };
}

/** A second mention can never answer a lookup. */
function withoutRepeats(entries: ClasspathEntry[]): ClasspathEntry[] {
  const seen = new Set<string>();
  return entries.filter(({ path }) => !seen.has(path) && seen.add(path));
}
