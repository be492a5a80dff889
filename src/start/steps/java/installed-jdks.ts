import {
  HOMEBREW_BUNDLE,
  HOMEBREW_FORMULA,
  HOMEBREW_PREFIXES,
  MOVED_PARENTS,
  TOOL_CACHE_VARIABLES,
  UNIX_PARENTS,
  USER_PARENTS,
  USUAL_TOOL_CACHE,
  WINDOWS_VENDORS,
} from '../../../base/home/jdk-places.js';
import { child } from '../../../base/paths/paths.js';
import type { Context } from '../../model/context.js';
import { setting } from '../../model/request.js';
import { javaInHome } from './programs.js';
import { versionOfJdk } from './jdk-version.js';
import { readHomesVersion } from '../../../base/jar/ant-version.js';
import type { Decisions } from '../../model/decisions.js';
import { isTooNewFor, oldestJavaFor } from './ant-needs.js';

export interface InstalledJdk {
  home: string;
  major: number | undefined;
}

type Wants = Context & Partial<Pick<Decisions, 'antHome' | 'antToFetch' | 'java'>>;

/** The remedy for any error about Java: the JDKs that would do, or how to get one. */
export function suggestJava(context: Wants): string {
  const jdks = fittingJdks(context);
  if (jdks.length === 0)
    return `Install a JDK, from https://adoptium.net or with: ${installCommand(context)}`;
  const lines = jdks.map(({ home, major }) => `  ${home}${major ? `  (Java ${major})` : ''}`);
  return ['Set JAVA_HOME to one of the JDKs found here:', ...lines].join('\n');
}

/** The JDKs that this Ant runs well on, if there are any. The version that was meant comes first. */
export function fittingJdks(context: Wants): InstalledJdk[] {
  const { request, host, antHome, java } = context;
  const ant =
    context.antToFetch?.version ?? (antHome && readHomesVersion(host.files, antHome.path));
  const named = setting(request, 'JAVACMD') ?? setting(request, 'JAVA_HOME') ?? '';
  const meant =
    java?.version?.major ??
    Number(/(?:java|jdk|jre|temurin|zulu|corretto)[-_\\/]?(?:1\.)?(\d+)/i.exec(named)?.[1]);
  const newEnough = installedJdks(context).filter(
    ({ major = 8 }) => major >= (ant ? oldestJavaFor(ant) : 8),
  );
  const fitting = newEnough.filter(({ major = 8 }) => !(ant && isTooNewFor(ant, major)));
  const rank = ({ home, major }: InstalledJdk): number =>
    named.includes(home) ? 0 : major === meant ? 1 : 2;
  return (fitting.length > 0 ? fitting : newEnough).sort((a, b) => rank(a) - rank(b));
}

/** The JDKs in the usual places, newest first. */
export function installedJdks(context: Context): InstalledJdk[] {
  const { host, paths } = context;
  // JAVA_HOME may name the folder that holds them.
  const named = setting(context.request, 'JAVA_HOME');
  const homes = [...(named ? [paths.fromUser(named)] : []), ...parentFolders(context)]
    .flatMap((parent) =>
      host.files
        .list(parent)
        .sort()
        .map((name) => child(paths, parent, name)),
    )
    .concat(namedByCi(context))
    .flatMap((folder) => [
      folder,
      child(paths, folder, 'Contents', 'Home'),
      child(paths, folder, HOMEBREW_BUNDLE, 'Contents', 'Home'),
    ])
    .filter((home) => javaInHome(context, home) !== undefined)
    .map((home) => host.files.realPath(home) ?? home);
  return [...new Set(homes)]
    .map((home) => ({ home, major: versionOfJdk(context, home)?.major }))
    .sort((a, b) => (b.major ?? 0) - (a.major ?? 0));
}

function parentFolders(context: Context): string[] {
  const { request, host, paths } = context;
  const under = (variable: string, names: string[]): string[] => {
    const folder = setting(request, variable);
    return folder === undefined ? [] : names.map((name) => paths.fromUser(`${folder}/${name}`));
  };
  const inside = (folder: string): string[] =>
    host.files.list(folder).map((name) => child(paths, folder, name));
  const toolCaches = [
    ...TOOL_CACHE_VARIABLES.flatMap((name) => under(name, ['.'])),
    USUAL_TOOL_CACHE,
  ]
    .flatMap(inside)
    .filter((tool) => /^java/i.test(paths.native.basename(tool)))
    .flatMap(inside);
  const formulae = [...under('HOMEBREW_PREFIX', ['.']), ...HOMEBREW_PREFIXES]
    .flatMap((prefix) => inside(child(paths, prefix, 'opt')))
    .filter((formula) => paths.native.basename(formula).startsWith(HOMEBREW_FORMULA));
  return [
    ...(host.platform === 'win32'
      ? under('ProgramFiles', WINDOWS_VENDORS)
      : [...UNIX_PARENTS, ...formulae]),
    ...under(host.platform === 'win32' ? 'USERPROFILE' : 'HOME', USER_PARENTS),
    ...Object.entries(MOVED_PARENTS).flatMap(([variable, name]) => under(variable, [name])),
    ...toolCaches,
  ];
}

/** Such as JAVA_HOME_17_X64. */
function namedByCi({ request, paths }: Context): string[] {
  return Object.entries(request.variables)
    .filter(([name, home]) => /^JAVA_HOME_\d+_/.test(name) && home !== '')
    .map(([, home]) => paths.fromUser(home));
}

/** For whichever version the system prefers. */
export function installCommand({ host }: Context): string {
  if (host.platform === 'win32') return 'winget install EclipseAdoptium.Temurin.21.JDK';
  if (host.platform === 'darwin') return 'brew install --cask temurin';
  if (host.files.stat('/usr/bin/dnf')) return 'sudo dnf install java-devel';
  return host.files.stat('/sbin/apk')
    ? 'sudo apk add openjdk21-jdk'
    : 'sudo apt install default-jdk-headless';
}

/** Undefined unless the system's package manager has that version: each Linux release has only a few. */
export function installCommandFor({ host }: Context, major: number): string | undefined {
  if (host.platform === 'win32') return `winget install EclipseAdoptium.Temurin.${major}.JDK`;
  if (host.platform === 'darwin') return `brew install --cask temurin@${major}`;
  const [name, [lookUp = '', ...args], install] = host.files.stat('/usr/bin/dnf')
    ? [`java-${major === 8 ? '1.8.0' : major}-openjdk-devel`, ['dnf', '-Cq', 'list'], 'dnf install']
    : host.files.stat('/sbin/apk')
      ? [`openjdk${major}-jdk`, ['apk', 'search', '-e'], 'apk add']
      : [`openjdk-${major}-jdk-headless`, ['apt-cache', 'madison'], 'apt install'];
  return host.run(lookUp, [...args, name])?.stdout.includes(name)
    ? `sudo ${install} ${name}`
    : undefined;
}
