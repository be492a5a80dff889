import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { execa } from 'execa';
import {
  ADDED_FEATURES,
  FIRST_TO_DEFAULT_TO_UTF8,
  HIDDEN_PACKAGES,
  LAST_TO_RUN_PROCESSORS_UNASKED,
  OLD_LOMBOKS,
  REMOVED_CLASSES,
  REMOVED_JVM_OPTIONS,
  REMOVED_PROGRAMS,
  lastJavaFor,
  lastJavaWithoutWarning,
} from '../../src/manage/needs/model/jdk-changes.js';
import { resolveWithMaven } from './maven.js';

export interface Jdk {
  home: string;
  major: number;
}

/** A claim of the table, and what this JDK does. */
type Observation = [what: string, claimed: boolean, seen: boolean];
type Javac = (source: string, ...options: string[]) => Promise<{ passed: boolean; said: string }>;

/** Packages that hold only other packages. */
const MEMBERS: Record<string, string> = {
  'org.omg.': 'CORBA.*',
  'jdk.nashorn.': 'api.scripting.*',
};
const EMPTY = 'class A {}';
const PROCESSOR = `public class A extends javax.annotation.processing.AbstractProcessor {
  public A() { System.err.println("The processor ran."); }
  public boolean process(java.util.Set a, javax.annotation.processing.RoundEnvironment b) { return false; }
}`;

/** Where jdk-changes.json differs from what this JDK does. */
export function checkJdk(jdk: Jdk): Promise<string[]> {
  return withJavac(jdk, async (javac, folder) => [
    ...(await observeImports(jdk, javac)),
    ...(await observeLevels(jdk, javac)),
    ...(await observeFeatures(jdk, javac)),
    ...(await observeDefaults(jdk, javac, folder)),
    ...(await observePrograms(jdk)),
  ]);
}

/** The same for its rows on Lombok, which need a Maven repository. */
export function checkLomboks(jdk: Jdk): Promise<string[]> {
  return withJavac(jdk, async (javac) => {
    const observations: Observation[] = [];
    for (const { example, last } of OLD_LOMBOKS) {
      const [jar = ''] = await resolveWithMaven([`org.projectlombok:lombok:${example}`]);
      const source = 'import lombok.Data; @Data class A { int b; int c() { return getB(); } }';
      const { passed } = await javac(source, '-cp', jar, '-processorpath', jar);
      observations.push([`Lombok ${example} runs`, jdk.major <= last, passed]);
    }
    return observations;
  });
}

async function withJavac(
  { home, major }: Jdk,
  observe: (javac: Javac, folder: string) => Promise<Observation[]>,
): Promise<string[]> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'antkit-check-'));
  const javac: Javac = async (source, ...options) => {
    fs.writeFileSync(path.join(folder, 'A.java'), source);
    const words = ['-J-XX:TieredStopAtLevel=1', '-d', '.', ...options, 'A.java'];
    const settings = { cwd: folder, reject: false, env: { LC_ALL: 'C' } };
    const { failed, stderr } = await execa(path.join(home, 'bin', 'javac'), words, settings);
    return { passed: !failed, said: stderr };
  };
  try {
    return (await observe(javac, folder))
      .filter(([, claimed, seen]) => claimed !== seen)
      .map(([what, claimed]) => `On Java ${major}, "${what}" is ${!claimed}, not ${claimed}`);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

async function observeImports({ home, major }: Jdk, javac: Javac): Promise<Observation[]> {
  const failing = async (names: string[], ...options: string[]): Promise<boolean[]> => {
    const source = `${names.map((name) => `import ${name};\n`).join('')}${EMPTY}`;
    const { said } = await javac(source, '-cp', path.join(home, 'lib', 'tools.jar'), ...options);
    return names.map((_, index) => said.includes(`A.java:${index + 1}: error`));
  };
  const removed = REMOVED_CLASSES.flatMap(({ last, names, isOraclesOnly }) =>
    names.map((name) => ({
      name: name.endsWith('.') ? name + (MEMBERS[name] ?? '*') : name,
      isGone: last < major || isOraclesOnly === true,
    })),
  );
  const hidden = HIDDEN_PACKAGES.map(({ example }) => example);
  const areGone = await failing(removed.map(({ name }) => name));
  const areHidden = await failing(hidden);
  const areHiddenFor8 = await failing(hidden, '-source', '8', '-target', '8');
  return [
    ...removed.map(({ name, isGone }, at): Observation => [
      `${name} is gone`,
      isGone,
      !!areGone[at],
    ]),
    ...hidden.flatMap((name, at): Observation[] => [
      [`${name} is hidden`, major > 8, !!areHidden[at]],
      [`${name} is hidden for a target of 8`, false, !!areHiddenFor8[at]],
    ]),
  ];
}

async function observeLevels({ major }: Jdk, javac: Javac): Promise<Observation[]> {
  const observations: Observation[] = [];
  for (const level of [5, 6, 7, 8]) {
    const { passed, said } = await javac(EMPTY, '-source', `${level}`, '-target', `${level}`);
    observations.push([`level ${level} is taken`, major <= (lastJavaFor(level) ?? major), passed]);
    const isObsolete = major > (lastJavaWithoutWarning(level) ?? major);
    if (passed)
      observations.push([`level ${level} is obsolete`, isObsolete, said.includes('obsolete')]);
  }
  return observations;
}

async function observeFeatures({ major }: Jdk, javac: Javac): Promise<Observation[]> {
  const observations: Observation[] = [];
  for (const { from, name, pattern, example } of ADDED_FEATURES) {
    observations.push([`the pattern for ${name} matches`, true, pattern.test(example)]);
    const source = `import java.nio.file.*; import java.util.*; class A { ${example} }`;
    // Only `--release` can show the very Java that added it.
    for (const level of major > 8 && from <= major ? [from - 1, from] : [major]) {
      const { passed } = await javac(source, ...(level < major ? ['--release', `${level}`] : []));
      observations.push([`Java ${level} has ${name}`, level >= from, passed]);
    }
  }
  return observations;
}

async function observeDefaults(
  { major }: Jdk,
  javac: Javac,
  folder: string,
): Promise<Observation[]> {
  const readsUtf8 = (await javac(`// é\n${EMPTY}`)).passed;
  const processors = path.join(folder, 'processors');
  const services = path.join(processors, 'META-INF', 'services');
  fs.mkdirSync(services, { recursive: true });
  await javac(PROCESSOR);
  fs.renameSync(path.join(folder, 'A.class'), path.join(processors, 'A.class'));
  fs.writeFileSync(path.join(services, 'javax.annotation.processing.Processor'), 'A');
  const hasRun = (await javac('class B {}', '-cp', processors)).said.includes('processor ran');
  return [
    ['sources are read as UTF-8', major >= FIRST_TO_DEFAULT_TO_UTF8, readsUtf8],
    ['processors run unasked', major <= LAST_TO_RUN_PROCESSORS_UNASKED, hasRun],
  ];
}

async function observePrograms({ home, major }: Jdk): Promise<Observation[]> {
  const observations = Array.from(REMOVED_PROGRAMS, ([name, last]): Observation => {
    return [`${name} is there`, major <= last, fs.existsSync(path.join(home, 'bin', name))];
  });
  for (const { example, pattern, last } of REMOVED_JVM_OPTIONS) {
    const java = path.join(home, 'bin', 'java');
    const { failed } = await execa(java, [example, '-version'], { reject: false });
    observations.push([`the JVM takes ${example}`, major <= last, !failed]);
    observations.push([`the pattern for ${example} matches`, true, pattern.test(example)]);
  }
  return observations;
}
