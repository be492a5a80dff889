// The libraries that projects most often name and do not commit. `npm run check:data` holds them to a Maven repository.
import {
  moduleOf,
  parseRelease,
  spellCoordinates,
  type Release,
} from '../../../start/model/coordinates.js';
import { PER_SYSTEM } from '../../../start/model/property.js';
import rows from '../data/common-jars.json' with { type: 'json' };
import { serverPackagesOf } from './netbeans.js';

export interface CommonJar {
  /** At the version to take where a project names none. */
  release: Release;
  /** The names of its files, in lower case and without a version. */
  fileNames: string[];
  /** The packages for which it is the jar to take. */
  packages: string[];
  /** The artifacts of this table that a compiler needs beside it. */
  needs: string[];
}

/** The last to run on Java 11. No release of OpenJFX runs on Java 8. */
const JAVAFX_VERSION = '17.0.13';
export const FIRST_JAVA_FOR_JAVAFX = 11;

const JAVAFX_MODULES: [name: string, packages: string, needs: string][] = [
  ['base', 'javafx.beans javafx.collections javafx.event javafx.util', ''],
  ['graphics', 'javafx com.sun.glass com.sun.javafx com.sun.prism com.sun.scenario', 'base'],
  ['controls', 'javafx.scene.control javafx.scene.chart com.sun.javafx.scene.control', 'graphics'],
  ['fxml', 'javafx.fxml', 'controls'],
  ['media', 'javafx.scene.media', 'graphics'],
  ['swing', 'javafx.embed.swing', 'graphics'],
  ['web', 'javafx.scene.web com.sun.webkit', 'controls media'],
];

const words = (text = ''): string[] => text.split(' ').filter(Boolean);

export const COMMON_JARS: CommonJar[] = [
  ...rows.map(({ jar, otherNames, hasCommonName, packages, needs }): CommonJar => {
    const release = parseRelease(jar);
    // Many libraries have a core.jar, so such a name says nothing.
    const names = [...(hasCommonName ? [] : [release.artifact]), ...words(otherNames)];
    const fileNames = names.map((name) => name.toLowerCase());
    return { release, fileNames, packages: words(packages), needs: words(needs) };
  }),
  ...JAVAFX_MODULES.map(([name, packages, needs]) => ({
    release: parseRelease(`org.openjfx:javafx-${name}:${JAVAFX_VERSION}:${PER_SYSTEM}`),
    fileNames: [`javafx-${name}`, `javafx.${name}`],
    packages: words(packages),
    needs: words(needs).map((one) => `javafx-${one}`),
  })),
];

const BY_PACKAGE = new Map(COMMON_JARS.flatMap((jar) => jar.packages.map((name) => [name, jar])));

/** The first part of each package in the table. */
export const TOP_PACKAGES = [...new Set([...BY_PACKAGE.keys()].map((name) => name.split('.')[0]))];

/** The jar that has this class or package. The longest package that matches decides. */
export function jarWithClass(name: string): CommonJar | undefined {
  for (let parts = name.split('.'); parts.length > 0; parts = parts.slice(0, -1)) {
    const jar = BY_PACKAGE.get(parts.join('.'));
    if (jar !== undefined) return jar;
  }
  return undefined;
}

/** The coordinates for a file such as commons-codec-1.15.jar, if its name is in the table. */
export function jarWithFileName(
  file: string,
): { coordinates: string; hasVersion: boolean } | undefined {
  // A browser numbers a second download, and some vendors mark the jar itself.
  const plain = file.replace(/( ?\(\d+\))?\.jar$/i, '').replace(/-bin$/, '');
  const [, name = plain, written] = /^(.+?)[-_]v?(\d+(?:[.-]\w+)*)$/.exec(plain) ?? [];
  const named = (one: string): CommonJar[] =>
    COMMON_JARS.filter(({ fileNames }) => fileNames.includes(one.toLowerCase()));
  const [whole] = named(plain);
  if (whole !== undefined)
    return { coordinates: spellCoordinates(whole.release), hasVersion: false };
  const major = (version = ''): string => version.split('.')[0] ?? '';
  const jars = named(name);
  const { release } =
    jars.find((one) => major(one.release.version) === major(written)) ?? jars[0] ?? {};
  if (release === undefined || /sources|javadoc|snapshot/i.test(written ?? '')) return undefined;
  const version = written?.replace(`-${release.classifier}`, '') ?? release.version;
  return { coordinates: spellCoordinates({ ...release, version }), hasVersion: true };
}

/** The jars with all that a compiler needs beside them, each once. */
export function withWhatTheyNeed(jars: CommonJar[]): CommonJar[] {
  const all = new Set(jars);
  for (const { needs } of all) {
    for (const artifact of needs) {
      const needed = COMMON_JARS.find(({ release }) => release.artifact === artifact);
      if (needed !== undefined) all.add(needed);
    }
  }
  return [...all];
}

/** For when a site lacks this version: the same jar at the table's version, or else with none, for the newest. */
export function otherVersionOf(coordinates: string): string | undefined {
  const usual = rowsOf(coordinates).map(({ release }) => spellCoordinates(release));
  if (usual[0] !== undefined && !usual.includes(coordinates)) return usual[0];
  const release = parseRelease(coordinates);
  return release.classifier === undefined ? moduleOf(release) : undefined;
}

/** Whether that jar has the class or package, as far as the tables know. */
export function isKnownToHave(coordinates: string, name: string): boolean {
  const holder = jarWithClass(name);
  const isWithin = (one: string): boolean => `${name}.`.startsWith(`${one}.`);
  const family = (artifact: string): string =>
    artifact.replace(/^(javax|jakarta)\./, '').split(/[-.]/)[0] ?? '';
  const { group, artifact } = parseRelease(coordinates);
  if (serverPackagesOf(coordinates).some(isWithin)) return true;
  if (holder === undefined) return false;
  const { release } = holder;
  if (release.artifact === artifact) return true;
  // The same library may have had another name, or be a part of a larger jar.
  const hasOwnPackages = rowsOf(coordinates).some(({ packages }) => packages.length > 0);
  return (
    !hasOwnPackages && (release.group === group || family(release.artifact) === family(artifact))
  );
}

function rowsOf(coordinates: string): CommonJar[] {
  const { group, artifact } = parseRelease(coordinates);
  return COMMON_JARS.filter(
    ({ release }) => release.group === group && release.artifact === artifact,
  );
}
