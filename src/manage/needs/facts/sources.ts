import path from 'node:path';
import { realFiles } from '../../../base/host/real-files.js';
import { listMatching } from '../../../build-file/walk/file-sets.js';
import { pathOf } from '../../../build-file/walk/paths.js';
import type { Scope } from '../../../build-file/walk/scope.js';
import { childrenNamed, isTrue, type Task } from '../../../build-file/walk/task.js';
import { REMOVED_CLASSES } from '../model/jdk-changes.js';
import { needAt } from '../model/need.js';
import type { Facts } from '../model/facts.js';

interface Import {
  name: string;
  file: string;
  line: number;
}

/** Imports stand at the top of a file. */
const BYTES_READ = 16 * 1024;
const IMPORT_OR_END =
  /\/\*[^]*?(?:\*\/|$)|\/\/.*|\bimport\s+(?:static\s+)?([\w.$]+(?:\.\*)?)\s*;|(\{)/g;
const IN_EVERY_JDK =
  /^(java\.|org\.(w3c|xml)\.|javax\.(xml\.(?!bind|ws|soap)|swing|script|sql|naming|management))/;
const JUNITS_TEST = /^(junit\.framework|org\.junit(\.jupiter\.api)?)\.(Test|TestCase|\*)$/;
const importsRead = new WeakMap<Facts, Map<string, Import[]>>();

/** Notes what the sources of a `<javac>` import. */
export function noteSources(task: Task, scope: Scope, facts: Facts): void {
  const folders = pathOf(task, 'srcdir', scope, childrenNamed(task, 'src')).locations;
  for (const folder of folders) facts.sourceFolders.add(folder);
  const listings = folders.map((folder) => listMatching(folder, task, scope));
  const sources = listings.flatMap(({ found }) => found).filter((file) => file.endsWith('.java'));
  if (!scope.walk.reader.take('listed', sources.length >> 3)) return;
  const first = new Map<string, Import>();
  for (const one of sources.flatMap((file) => importsOf(file, facts)))
    if (!first.has(one.name)) first.set(one.name, one);

  const own = pathOf(task, 'classpath', scope);
  if (sources.length > 0)
    facts.classpaths.push({ ...needAt(task, scope, `<${task.written}>`), path: own });
  const [boot, extensions] = ['bootclasspath', 'extdirs'].map((name) => pathOf(task, name, scope));
  const isPlain = [boot, extensions].every((one) => one?.isKnown && one.locations.length === 0);
  const hasModules = 'modulepath' in task.attributes || 'modulepathref' in task.attributes;
  const modules = pathOf(task, 'modulepath', scope);
  const classpath = {
    locations: [...own.locations, ...folders, ...modules.locations],
    folders: [...own.folders, ...modules.folders],
    requiredFolders: own.requiredFolders,
    isKnown: own.isKnown && isPlain && !hasModules,
  };
  const { includeantruntime = 'true' } = task.attributes;
  const shared = scope.properties.get('build.sysclasspath');
  const seesAntsJars =
    !!own.hasAntsClasspath || (shared ? shared.text !== 'ignore' : isTrue(includeantruntime));
  const certainty = listings.every(({ isKnown }) => isKnown) ? 'sure' : 'maybe';
  const failsBuild = isTrue(task.attributes.failonerror ?? 'true') ? 'sure' : 'maybe';

  for (const { name, ...place } of first.values()) {
    const isRemoved = (one: string): boolean => `${name}.`.startsWith(one.replace(/\.?$/, '.'));
    const to = REMOVED_CLASSES.find(({ names }) => names.some(isRemoved))?.last;
    const isJunit = JUNITS_TEST.test(name);
    if (to === undefined && !isJunit) continue;
    const need = needAt(place, scope, `import ${name}`, certainty, failsBuild);
    const found = { ...need, entry: entryOf(name), path: classpath, seesAntsJars };
    if (isJunit) facts.junitImports.push(found);
    else facts.imports.push({ ...found, to });
  }
  const descriptor = sources.find((file) => path.basename(file) === 'module-info.java');
  if (descriptor !== undefined) {
    const place = { file: descriptor, line: 1 };
    facts.java.push({ ...needAt(place, scope, 'a module', certainty, failsBuild), from: 9 });
  }
  if (!seesAntsJars) return;
  const entries = [...first.keys()].filter((name) => !IN_EVERY_JDK.test(name)).map(entryOf);
  const what = `<${task.written}>`;
  facts.classReferences.push({
    ...needAt(task, scope, what),
    entries: [...new Set(entries)],
    path: classpath,
  });
}

/** The class, or for a wildcard the package's folder. */
function entryOf(name: string): string {
  const [, folder = '', type] = /^((?:[a-z_][\w$]*\.)*)([A-Z][\w$]*)?/.exec(name) ?? [];
  return folder.replaceAll('.', '/') + (type ? `${type}.class` : '');
}

function importsOf(file: string, facts: Facts): Import[] {
  const known = importsRead.get(facts) ?? new Map<string, Import[]>();
  importsRead.set(facts, known);
  const imports = known.get(file) ?? readImports(file);
  known.set(file, imports);
  return imports;
}

function readImports(file: string): Import[] {
  // A pipe has no size, and would block.
  if (!realFiles.stat(file)?.size) return [];
  const text = realFiles.read(file, { start: 0, length: BYTES_READ })?.toString('latin1') ?? '';
  const imports: Import[] = [];
  let [line, counted] = [1, 0];
  for (const { 1: name, 2: end, index } of text.matchAll(IMPORT_OR_END)) {
    if (end !== undefined) break;
    if (name === undefined) continue;
    line += text.slice(counted, index).match(/\r\n?|\n/g)?.length ?? 0;
    counted = index;
    imports.push({ name, file, line });
  }
  return imports;
}
