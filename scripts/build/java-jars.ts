import fs from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { execa } from 'execa';
import { ZipFile } from 'yazl';
import { LAUNCH_HIDDEN_VARIABLES } from '../../src/base/home/variables.js';
import { PATTERNS_WITH_REMEDIES } from '../../src/manage/needs/failure-remedy.js';
import { OLD_ANT } from '../real-ant.js';
import { BORROWED_APIS } from './borrowed-apis.js';
import { ROOT, WORK_FOLDER } from './folders.js';

/** A jar's content, by the name of each entry. */
type Entries = [name: string, content: Buffer][];

/** Java 8 loads neither. */
const FROM_JAVA_9 = ['module-info.java', 'jdk/Java9.java'];
/** The same sources then give the same jar. */
const ENTRY = { mtime: new Date(2020, 0, 1), compress: false };
const ANTS_JARS = ['ant.jar', 'ant-launcher.jar', 'ant-junit.jar'].map((name) =>
  path.join(OLD_ANT, 'lib', name),
);

/** The daemon's Java worker. */
export async function compileWorker(): Promise<Buffer> {
  return pack(await compile('daemon/worker'));
}

/** The tasks that stand in for NetBeans' own. */
export async function compileCopyLibs(): Promise<Buffer> {
  return pack(await compile('copy-libs'));
}

/** The code inside Ant that --summary, --tests and --failed need. */
export async function compileListener(): Promise<Buffer> {
  const entries = await compile('listener', [await compileBorrowedApis()]);
  const list = (name: string, lines: readonly string[]): Entries[number] => [
    `antkit/listener/summary/${name}`,
    Buffer.from(lines.join('\n')),
  ];
  return pack([
    // ProbeFolder.java says why Ant's own class loader must not find the probes.
    ...entries.map(([name, content]): Entries[number] => [
      name.startsWith('antkit/probe/') ? `hidden/${name}` : name,
      content,
    ]),
    list('failure-patterns.txt', PATTERNS_WITH_REMEDIES),
    list('node-variables.txt', LAUNCH_HIDDEN_VARIABLES),
  ]);
}

/** Returns the folder of their classes. */
async function compileBorrowedApis(): Promise<string> {
  const [sources, classes] = [emptyFolder('borrowed-sources'), emptyFolder('borrowed-classes')];
  for (const [packageName, declarations] of Object.entries(BORROWED_APIS)) {
    fs.mkdirSync(path.join(sources, packageName));
    for (const declaration of declarations) {
      const name = /(?:class|interface) (\w+)/.exec(declaration)?.[1];
      const source = `package ${packageName}; import java.util.*; public ${declaration}`;
      fs.writeFileSync(path.join(sources, packageName, `${name}.java`), source);
    }
  }
  await javac(['--release', '8', '-nowarn'], ANTS_JARS, classes, sources, filesIn(sources));
  return classes;
}

/** `folder` is in src. Its files that are not Java go into the jar as they are. */
async function compile(folder: string, libraries: string[] = []): Promise<Entries> {
  const sources = path.join(ROOT, 'src', folder);
  const classes = emptyFolder(path.basename(folder));
  const compileStrictly = (options: string[], names: string[]): Promise<unknown> =>
    // Newer compilers warn that they will one day drop Java 8.
    javac(
      [...options, '-Xlint:all,-options', '-Werror'],
      [...ANTS_JARS, ...libraries],
      classes,
      sources,
      names,
    );
  const isJava = (name: string): boolean => name.endsWith('.java');
  const names = filesIn(sources).filter(isJava);
  const later = names.filter((name) => FROM_JAVA_9.includes(name));
  await compileStrictly(
    ['--release', '8'],
    names.filter((name) => !later.includes(name)),
  );
  // The usual way to join strings costs a JVM's start some tens of milliseconds.
  if (later.length > 0) await compileStrictly(['--release', '9', '-XDstringConcat=inline'], later);

  return [classes, sources].flatMap((from) =>
    filesIn(from)
      .filter((name) => !isJava(name))
      .map((name): Entries[number] => [name, fs.readFileSync(path.join(from, name))]),
  );
}

function javac(
  options: string[],
  classpath: string[],
  classes: string,
  sources: string,
  names: string[],
): Promise<unknown> {
  const { JAVA_HOME } = process.env;
  return execa(JAVA_HOME ? path.join(JAVA_HOME, 'bin', 'javac') : 'javac', [
    ...options,
    ...['-classpath', classpath.join(path.delimiter), '-d', classes],
    ...names.map((name) => path.join(sources, name)),
  ]).catch((error: Error) => {
    throw new Error(`Building antkit needs the javac of a JDK 11 or later.\n${error.message}`);
  });
}

function pack(entries: Entries): Promise<Buffer> {
  const jar = new ZipFile();
  for (const [name, content] of entries) jar.addBuffer(content, name, ENTRY);
  jar.end();
  return buffer(jar.outputStream);
}

function emptyFolder(name: string): string {
  const folder = path.join(WORK_FOLDER, name);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  return folder;
}

function filesIn(folder: string): string[] {
  return fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .map((name) => name.replaceAll(path.sep, '/'))
    .sort();
}
