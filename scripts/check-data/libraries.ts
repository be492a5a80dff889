import path from 'node:path';
import { realFiles } from '../../src/base/host/real-files.js';
import { isAntsJar } from '../../src/base/jar/ants-own-jars.js';
import { javaNeededBy } from '../../src/base/jar/class-version.js';
import { listJar } from '../../src/base/jar/read-jar.js';
import { libraryName } from '../../src/manage/needs/analysis/ants-jars.js';
import { REMOVED_CLASSES } from '../../src/manage/needs/model/jdk-changes.js';
import type { Library } from '../../src/manage/needs/model/libraries.js';
import { resolveWithMaven } from './maven.js';

/** Folders that only group the packages of many libraries. */
const GROUPS =
  /^((com|org|net|de|edu|io|javax|jakarta)|org\/(apache(\/commons)?|codehaus|eclipse)|com\/(google|sun|github)|net\/(sf|sourceforge)|javax\/xml)$/;
/** For these the JDK has a provider of its own, which gives way to any on the classpath. */
const JDKS_SERVICE = /^META-INF\/services\/(javax\.xml\..+|org\.xml\.sax\.driver)$/;
/** antkit supports no older one. */
const OLDEST_JAVA = 8;

/** Where a row of libraries.json differs from the jars that it names. */
export async function checkLibrary(library: Library): Promise<string[]> {
  const { releases, variants = [], alone, marks, packages = [], services = [] } = library;
  const choices = [
    // A jar with no version stands for the newest.
    ...releases.filter(({ jars }) => jars.every((jar) => jar.split(':').length > 2)),
    ...variants.map(({ jars }) => ({ java: OLDEST_JAVA, jars })),
    ...(alone ? [{ java: OLDEST_JAVA, jars: [alone] }] : []),
  ];
  const faults: string[] = [];
  const entries: string[] = [];
  for (const { java, jars } of choices) {
    const files = (await resolveWithMaven(jars)).filter(
      (jar) => !isAntsJar(`lib/${libraryName(jar)}.jar`),
    );
    const own = files.flatMap(entriesIn);
    if (!marks.some((mark) => own.some((entry) => entry.startsWith(mark))))
      faults.push(`${jars.join(' ')} has none of the marks`);
    for (const file of files) {
      const needed = javaNeededBy(realFiles, file) ?? 0;
      if (needed > Math.max(java, OLDEST_JAVA))
        faults.push(`${path.basename(file)} needs Java ${needed}, and is listed for ${java}`);
    }
    entries.push(...own);
  }
  const differs = (name: string, listed: string[], found: string[]): string[] => {
    const wanted = [...new Set(found)].sort().join(' ');
    return listed.join(' ') === wanted ? [] : [`${name} should be: ${wanted}`];
  };
  const providers = entries.flatMap((entry) => JDKS_SERVICE.exec(entry)?.[1] ?? []);
  return [
    ...faults,
    ...differs('packages', packages, entries.flatMap(topPackageOf)),
    ...differs('services', services, providers),
  ];
}

/** Whether each jar that is offered in place of a part of the JDK has that part. */
export async function checkReplacements(): Promise<string[]> {
  const faults: string[] = [];
  for (const { jar, names } of REMOVED_CLASSES) {
    if (jar === undefined) continue;
    const entries = (await resolveWithMaven([jar])).flatMap(entriesIn);
    for (const name of names) {
      if (!entries.some((entry) => entry.startsWith(name.replaceAll('.', '/'))))
        faults.push(`${jar} does not have ${name}`);
    }
  }
  return faults;
}

function entriesIn(jar: string): string[] {
  return (listJar(realFiles, jar) ?? []).map(({ name }) => name);
}

function topPackageOf(entry: string): string[] {
  if (!/^(?!META-INF\/).+\/.+\.class$/.test(entry)) return [];
  const folders = entry.split('/').slice(0, -1);
  let depth = 1;
  while (depth < folders.length && GROUPS.test(folders.slice(0, depth).join('/'))) depth++;
  return [`${folders.slice(0, depth).join('/')}/`];
}
