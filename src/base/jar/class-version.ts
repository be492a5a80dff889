import type { FileSystem } from '../host/host.js';
import { listJar, readStoredBytes, type JarEntry } from './read-jar.js';

const SAMPLES = 15;
/** Class files of version 52 are Java 8's. */
const VERSION_OVER_JAVA = 44;

/**
 * The oldest Java that loads this jar's classes, by the median of a few, as some jars carry classes
 * that only a later Java is given. Undefined if it has none.
 */
export function javaNeededBy(files: FileSystem, jar: string): number | undefined {
  const classes = (listJar(files, jar) ?? []).filter(({ name }) =>
    /^(?!META-INF\/).*(?<!-info)\.class$/.test(name),
  );
  const stride = Math.ceil(classes.length / SAMPLES);
  const majors = classes
    .filter((_, index) => index % stride === 0)
    .flatMap((entry) => javaOf(files, jar, entry) ?? [])
    .sort((a, b) => a - b);
  return majors[majors.length >> 1];
}

function javaOf(files: FileSystem, jar: string, entry: JarEntry): number | undefined {
  try {
    const zlib = process.getBuiltinModule('node:zlib');
    const start = readStoredBytes(files, jar, {
      ...entry,
      storedSize: Math.min(entry.storedSize, 1024),
    });
    const bytes = entry.isDeflated
      ? zlib.inflateRawSync(start, { finishFlush: zlib.constants.Z_SYNC_FLUSH })
      : start;
    const isClass = bytes.readUInt32BE(0) === 0xcafebabe;
    return isClass ? bytes.readUInt16BE(6) - VERSION_OVER_JAVA : undefined;
  } catch {
    return undefined;
  }
}
