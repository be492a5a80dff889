import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { execa } from 'execa';
import { ZipFile } from 'yazl';
import { OLD_ANT } from '../real-ant.js';
import { ROOT, WORK_FOLDER } from './folders.js';

/** Java 8 loads neither. */
const FROM_JAVA_9 = ['module-info.java', 'jdk/Java9.java'];
/** The same sources then give the same jar. */
const ENTRY = { mtime: new Date(2020, 0, 1), compress: false };

/** The daemon's Java worker. */
export function compileWorker(): Promise<Buffer> {
  return compileJar('daemon/worker');
}

/** The tasks that stand in for NetBeans' own. */
export function compileCopyLibs(): Promise<Buffer> {
  return compileJar('copy-libs');
}

/** `folder` is in src. Its XML files go into the jar too. */
async function compileJar(folder: string): Promise<Buffer> {
  const sources = path.join(ROOT, 'src', folder);
  const classes = path.join(WORK_FOLDER, path.basename(folder));
  fs.rmSync(classes, { recursive: true, force: true });
  const { JAVA_HOME } = process.env;
  const ant = ['ant.jar', 'ant-launcher.jar'].map((name) => path.join(OLD_ANT, 'lib', name));
  const javac = (options: string[], names: string[]): Promise<unknown> =>
    execa(JAVA_HOME ? path.join(JAVA_HOME, 'bin', 'javac') : 'javac', [
      ...options,
      // Newer compilers warn that they will one day drop Java 8.
      ...['-Xlint:all,-options', '-Werror', '-classpath', ant.join(path.delimiter), '-d', classes],
      ...names.map((name) => path.join(sources, name)),
    ]).catch((error: Error) => {
      throw new Error(`Building antkit needs the javac of a JDK 11 or later.\n${error.message}`);
    });
  const names = filesIn(sources, '.java');
  const later = names.filter((name) => FROM_JAVA_9.includes(name));
  await javac(
    ['--release', '8'],
    names.filter((name) => !later.includes(name)),
  );
  // The usual way to join strings costs a JVM's start some tens of milliseconds.
  if (later.length > 0) await javac(['--release', '9', '-XDstringConcat=inline'], later);

  const jar = new ZipFile();
  for (const [from, ending] of [
    [classes, '.class'],
    [sources, '.xml'],
  ] as const) {
    for (const entry of filesIn(from, ending))
      jar.addBuffer(fs.readFileSync(path.join(from, entry)), entry, ENTRY);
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
