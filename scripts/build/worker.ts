import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { execa } from 'execa';
import { ZipFile } from 'yazl';
import { OLD_ANT } from '../real-ant.js';
import { ROOT, WORK_FOLDER } from './folders.js';

const SOURCES = path.join(ROOT, 'src', 'daemon', 'worker');
const CLASSES = path.join(WORK_FOLDER, 'worker');
/** Java 8 loads neither. */
const FROM_JAVA_9 = ['module-info.java', 'jdk/Java9.java'];
/** The same sources then give the same jar. */
const ENTRY = { mtime: new Date(2020, 0, 1), compress: false };

/** The daemon's Java worker, as a jar. */
export async function compileWorker(): Promise<Buffer> {
  fs.rmSync(CLASSES, { recursive: true, force: true });
  const { JAVA_HOME } = process.env;
  const ant = ['ant.jar', 'ant-launcher.jar'].map((name) => path.join(OLD_ANT, 'lib', name));
  const javac = (options: string[], names: string[]): Promise<unknown> =>
    execa(JAVA_HOME ? path.join(JAVA_HOME, 'bin', 'javac') : 'javac', [
      ...options,
      // Newer compilers warn that they will one day drop Java 8.
      ...['-Xlint:all,-options', '-Werror', '-classpath', ant.join(path.delimiter), '-d', CLASSES],
      ...names.map((name) => path.join(SOURCES, name)),
    ]).catch((error: Error) => {
      throw new Error(`Building antkit needs the javac of a JDK 11 or later.\n${error.message}`);
    });
  await javac(
    ['--release', '8'],
    filesIn(SOURCES, '.java').filter((name) => !FROM_JAVA_9.includes(name)),
  );
  // The usual way to join strings costs a JVM's start some tens of milliseconds.
  await javac(['--release', '9', '-XDstringConcat=inline'], FROM_JAVA_9);

  const jar = new ZipFile();
  for (const entry of filesIn(CLASSES, '.class')) {
    jar.addBuffer(fs.readFileSync(path.join(CLASSES, entry)), entry, ENTRY);
  }
  jar.end();
  return buffer(jar.outputStream);
}

function filesIn(folder: string, ending: string): string[] {
  return fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => name.replaceAll(path.sep, '/'))
    .sort();
}
