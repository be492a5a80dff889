import type { FileSystem } from '../host/host.js';
import { ANT_JAR } from './holds-ant.js';
import { listJar, readJarText, readManifest } from './read-jar.js';

const VERSION_ENTRY = 'org/apache/tools/ant/version.txt';

/** The version, such as `1.10.13`, of the Ant in `ant.jar`. */
export function readAntVersion(files: FileSystem, antJar: string): string | undefined {
  const entry = listJar(files, antJar)?.find(({ name }) => name === VERSION_ENTRY);
  const text = entry && readJarText(files, antJar, entry);
  return /^VERSION=(\d+(?:\.\d+)+)/m.exec(text ?? '')?.[1];
}

export function readHomesVersion(files: FileSystem, antHome: string): string | undefined {
  return readAntVersion(files, `${antHome}/${ANT_JAR}`);
}

/** ant-launcher.jar names only the Ant that built it, which in a release is that same version. */
export function readLaunchersVersion(files: FileSystem, launcherJar: string): string | undefined {
  const manifest = readManifest(files, launcherJar, listJar(files, launcherJar) ?? []);
  return /^Ant-Version: Apache Ant (\d+(?:\.\d+)+)/m.exec(manifest)?.[1];
}

/** Negative, zero or positive, as for sorting. */
export function compareVersions(left: string, right: string): number {
  const [a = [], b = []] = [left, right].map((version) => version.split('.').map(Number));
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const difference = (a[index] ?? 0) - (b[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}
