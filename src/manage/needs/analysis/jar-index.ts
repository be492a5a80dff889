import path from 'node:path';
import { realFiles } from '../../../base/host/real-files.js';
import { listJar, readJarText, readManifest } from '../../../base/jar/read-jar.js';
import type { Release } from '../../../start/model/coordinates.js';
import { parsePropertiesFile } from '../../../build-file/properties-file.js';
import { isKnownToHave } from '../model/common-jars.js';
import { COPY_LIBS_FILE, COPY_LIBS_PACKAGE } from '../model/copy-libs.js';
import { libraryName } from './ants-jars.js';

/** Says what jars and folders of classes hold. Each jar is opened once. */
export class JarIndex {
  private readonly jars = new Map<string, Set<string> | undefined>();

  /** `unfetched` has the coordinates of each jar that a property names, and that is not in the store yet. */
  constructor(readonly unfetched: ReadonlyMap<string, string> = new Map()) {}

  /** An entry that ends in a slash is a folder. A source stands for its class. */
  has(location: string, entry: string): boolean {
    const coordinates = this.unfetched.get(location);
    if (coordinates !== undefined)
      return isKnownToHave(coordinates, entry.replace(/\/$|\.class$/, '').replaceAll('/', '.'));
    // It holds what it must, even before init has written it.
    if (path.basename(location) === COPY_LIBS_FILE) return entry.startsWith(COPY_LIBS_PACKAGE);
    const names = this.namesIn(location);
    if (names !== undefined) return names.has(entry);
    const inFolder = (name: string): boolean => !!realFiles.stat(path.join(location, name));
    return inFolder(entry) || inFolder(entry.replace(/\.class$/, '.java'));
  }

  /** Undefined for a folder. */
  namesIn(location: string): Set<string> | undefined {
    if (!this.jars.has(location)) {
      const isFolder = realFiles.stat(location)?.kind === 'folder';
      this.jars.set(location, isFolder ? undefined : withFolders(location));
    }
    return this.jars.get(location);
  }
}

/** By its name, or else by its manifest. */
export function versionOfJar(jar: string): string | undefined {
  const named = /-(\d+(?:\.\d+)+(?:b\d)?)\.jar$/.exec(jar)?.[1];
  if (named !== undefined) return named;
  const manifest = readManifest(realFiles, jar, listJar(realFiles, jar) ?? []);
  return /^(?:Lombok|Implementation|Bundle)-Version: *(\d+(?:\.\d+)+)/m.exec(manifest)?.[1];
}

/** One file of a jar or a folder, as text. */
export function readEntry(location: string, name: string): string | undefined {
  if (realFiles.stat(location)?.kind === 'folder')
    return realFiles.read(path.join(location, name))?.toString();
  const entry = listJar(realFiles, location)?.find((one) => one.name === name);
  return entry && readJarText(realFiles, location, entry);
}

/** The release that a jar says it is. One that has swallowed others must be named after its own. */
export function releaseNamedIn(jar: string): Release | undefined {
  const releases = (listJar(realFiles, jar) ?? [])
    .filter(({ name }) => /^META-INF\/maven\/[^/]+\/[^/]+\/pom\.properties$/.test(name))
    .map((entry) => parsePropertiesFile(Buffer.from(readJarText(realFiles, jar, entry) ?? '')))
    .map((values) => ({
      group: values.get('groupId')?.trim() ?? '',
      artifact: values.get('artifactId')?.trim() ?? '',
      version: values.get('version')?.trim() ?? '',
    }));
  const name = libraryName(jar);
  const own =
    releases.length === 1 ? releases[0] : releases.find(({ artifact }) => artifact === name);
  const isPlain = own && /^\w[\w.-]*:\w[\w.-]*:\d[\w.-]*$/.test(Object.values(own).join(':'));
  return isPlain && !/snapshot/i.test(own.version) ? own : undefined;
}

/** Many jars list only their files. */
function withFolders(jar: string): Set<string> {
  const names = new Set<string>();
  const isJar = /\.(jar|zip)$/i.test(jar) && !!realFiles.stat(jar)?.size;
  for (const { name } of (isJar && listJar(realFiles, jar)) || []) {
    for (let part = name; part !== '' && !names.has(part);) {
      names.add(part);
      part = part.slice(0, part.lastIndexOf('/', part.length - 2) + 1);
      if (part === '/') break;
    }
  }
  return names;
}
