import { parseRelease, spellCoordinates } from '../../start/model/coordinates.js';
import { jarName, type Lock, type LockedJar, type LockedJdk } from '../../start/model/lock.js';
import { spellPin, wantedJdk, type ProjectSettings } from '../../start/model/project.js';

/** What the two files pin at one time. Either may be absent. */
export interface Pinned {
  settings: ProjectSettings | undefined;
  lock: Lock | undefined;
}

/** A line for each pin that differs, such as `Ant: 1.10.14 -> 1.10.15`. */
export function describeChanges(before: Pinned, after: Pinned): string[] {
  const [old, now] = [pinsByName(before), pinsByName(after)];
  const changes = [...new Set([...now.keys(), ...old.keys()])].flatMap((name) => {
    const [was, is] = [old.get(name), now.get(name)];
    if (was === is) return [];
    if (was === undefined) return `${name}: added${is ? ` ${is}` : ''}`;
    return is === undefined
      ? `${name}: removed${was ? ` ${was}` : ''}`
      : `${name}: ${was} -> ${is}`;
  });
  const hasNewDigest =
    old.get('Ant') === now.get('Ant') && before.settings?.antSha512 !== after.settings?.antSha512;
  const digests = ({ lock }: Pinned): string =>
    String((lock?.jdks ?? []).map(({ sha256 }) => sha256).sort());
  const hasOtherJdks = old.get('JDK') === now.get('JDK') && digests(before) !== digests(after);
  return [
    ...changes,
    ...(hasNewDigest
      ? [`Ant's checksum: ${before.settings?.antSha512 ? 'changed' : 'added'}`]
      : []),
    ...(hasOtherJdks ? ['JDK: the same release, with other files or for other systems'] : []),
  ];
}

/** Each with its version, or with nothing if it has none. */
function pinsByName({ settings, lock }: Pinned): Map<string, string> {
  const jdk = settings && wantedJdk(settings);
  const jars = (settings?.jars ?? []).map((line): [string, string] => {
    const { version, ...jar } = parseRelease(line);
    return [spellCoordinates(jar), version];
  });
  const named = new Map(jars);
  const files = (lock?.files ?? []).map(nameAndVersion).flatMap(([name, version]) => {
    if (named.get(name) === version) return [];
    return [[`${name} (${named.has(name) ? 'as locked' : 'a dependency'})`, version] as const];
  });
  const entries: (readonly [string, string | undefined])[] = [
    ['Ant', settings?.ant],
    ['Java', jdk && spellPin(jdk)],
    ['JDK', describeJdks(lock?.jdks ?? [])],
    ...jars,
    ...files,
    ...(settings?.properties ?? []).map(
      ({ name, kind, values }) => [`property ${name}`, values.join(' ') || kind] as const,
    ),
    ...(settings?.lib ?? []).map((path) => [`lib ${path}`, ''] as const),
  ];
  return new Map(entries.flatMap(([name, value]) => (value === undefined ? [] : [[name, value]])));
}

/** Temurin's systems get a release on different days. */
function describeJdks(jdks: LockedJdk[]): string | undefined {
  const versions = [...new Set(jdks.map(({ version }) => version))].sort();
  return versions.length > 0 ? `Temurin ${versions.join(' and ')}` : undefined;
}

function nameAndVersion(jar: LockedJar): [name: string, version: string] {
  const [version = '', artifact = '', ...group] = jar.path.split('/').reverse().slice(1);
  const classifier = jarName(jar).slice(`${artifact}-${version}-`.length, -'.jar'.length);
  return [spellCoordinates({ group: group.reverse().join('.'), artifact, classifier }), version];
}
