/** A jar's name in a Maven repository. */
export interface Coordinates {
  group: string;
  artifact: string;
  /** Only `antkit pin` may leave it out. */
  version?: string;
  classifier?: string;
}

export type Release = Coordinates & { version: string };

const GROUP = /^\w[\w-]*(\.\w[\w-]*)*$/;
const NAME = /^\w[\w.+-]*$/;
const SNAPSHOT = /SNAPSHOT$|-\d{8}\.\d{6}-\d+$/i;
const RANGE = /^[[(\]]|[+*]$|^latest\.|^(latest|release)$/i;
const FORM = 'Write it as group:artifact:version, such as org.apache.ivy:ivy:2.5.3.';

/** Throws a SyntaxError that says what is wrong. */
export function parseCoordinates(text: string): Coordinates {
  const [group = '', artifact = '', version, classifier, ...more] = text.split(':');
  if (version !== undefined && SNAPSHOT.test(version))
    throw new SyntaxError(`${text} is a SNAPSHOT, which can change. Name a release.`);
  if (version !== undefined && RANGE.test(version))
    throw new SyntaxError(`${text} has a range of versions, which can change. Name one release.`);
  if (/^(jar|pom|bundle)$/.test(version ?? ''))
    throw new SyntaxError(`${text} has "${version}" where the version goes. ${FORM}`);
  const isWellFormed =
    text.length <= 300 &&
    more.length === 0 &&
    GROUP.test(group) &&
    [artifact, version, classifier].every((part) => part === undefined || NAME.test(part));
  if (!isWellFormed) throw new SyntaxError(`"${text.slice(0, 300)}" names no jar. ${FORM}`);
  return { group, artifact, version, classifier };
}

export function parseRelease(text: string): Release {
  const { version, ...rest } = parseCoordinates(text);
  if (version !== undefined) return { ...rest, version };
  throw new SyntaxError(`${text} has no version. To add the newest, run: antkit pin --jar ${text}`);
}

export function spellCoordinates({ group, artifact, version, classifier }: Coordinates): string {
  return [group, artifact, version, classifier].filter(Boolean).join(':');
}

/** `group:artifact`. One classpath has room for one version of it. */
export function moduleOf({ group, artifact }: Coordinates): string {
  return `${group}:${artifact}`;
}

/** The same in every version. */
export function isSameJar(one: Coordinates, other: Coordinates): boolean {
  return moduleOf(one) === moduleOf(other) && one.classifier === other.classifier;
}

/** In Maven's layout: the folder of its versions. */
export function moduleFolder({ group, artifact }: Coordinates): string {
  return `${group.replaceAll('.', '/')}/${artifact}/`;
}

export function repositoryPath(release: Release, extension = 'jar'): string {
  const { artifact, version, classifier } = release;
  const name = [artifact, version, classifier].filter(Boolean).join('-');
  return `${moduleFolder(release)}${version}/${name}.${extension}`;
}
