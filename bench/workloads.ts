import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { oneTest, writeShop } from './shop.js';
import { FORKED_SUITE, writeForkedSuite } from './test-suites.js';
import type { Workbench } from './workbench.js';

export interface Workload {
  title: string;
  /** The most that antkit may take, as a ratio to the stock script. */
  target?: number;
  args: string[];
  hasUserJars?: boolean;
  jvmOption?: string;
  /** `aside` is for a build that ends its JVM each time. It is compared with antkit's cold start. */
  daemon?: 'warm' | 'new' | 'aside' | 'session';
  /** It runs in the project of shop.ts, after an edit or with nothing changed. */
  shop?: 'edited' | 'unchanged';
  cache?: 'empty' | 'about to be filled';
}

/** For one <echo>, 40 files, and 40 files in a daemon, on the Javas where they are not the usual ones. */
const TARGETS: Record<number, [number, number, number]> = {
  8: [0.95, 0.9, 0.3],
  25: [1, 0.8, 0.25],
  27: [0.95, 0.85, 0.3],
};

export function properties(count: number): string[] {
  return Array.from({ length: count }, (_, index) => `-Dproperty${index}=value ${index}`);
}

/** Lays out the sources, jars and task that the workloads use. */
export async function prepareWorkloads(bench: Workbench): Promise<void> {
  const here = path.join(import.meta.dirname, 'workloads');
  for (const name of ['build.xml', 'session.sh'])
    fs.copyFileSync(path.join(here, name), bench.path(name));
  writeShop(bench.path('shop'));
  writeForkedSuite(bench.path(FORKED_SUITE));
  writeSources(bench.path('small'), 40, 1);
  writeSources(bench.path('large'), 600, 12);
  const sources = ['Work.java', 'Exit.java'].map((name) => path.join(here, name));
  await execa('javac', [
    '--release',
    '8',
    '-cp',
    `${bench.home}/lib/ant.jar`,
    '-d',
    bench.path('tasks'),
    ...sources,
  ]);
  for (const [folder, jar] of [
    ['extras', 'ivy.jar'],
    ['user/.ant/lib', 'junit4.jar'],
  ] as const) {
    fs.mkdirSync(bench.path(folder), { recursive: true });
    fs.copyFileSync(`/usr/share/java/${jar}`, bench.path(folder, jar));
  }
}

export function workloads(javaMajor: number): Workload[] {
  const small = ['-Dsources=small', 'jar'];
  const large = ['-Dsources=large', 'compile'];
  const [echoTarget, smallTarget, smallDaemonTarget] = TARGETS[javaMajor] ?? [0.95, 0.75, 0.25];
  // Any compiler option of the user's keeps antkit's out. This one only restates the default.
  const jvmOption = '-XX:+TieredCompilation';
  const bothWays: Workload[] = [
    { title: 'one <echo>', target: echoTarget, args: [] },
    { title: '40 files', target: smallTarget, args: small },
    { title: '200 -D arguments', args: properties(200) },
    { title: '600 files', target: 0.85, args: large },
    { title: 'a minute of CPU-bound Java', target: 1.05, args: ['work'] },
    { title: 'first run, cache empty', target: 1.2, args: [], cache: 'empty' },
  ];
  const inShop = (...args: string[]): string[] => [
    '-f',
    'shop/build.xml',
    '-lib',
    'extras',
    ...args,
  ];
  const project: Workload[] = [
    {
      title: 'project: edit, test unforked',
      target: 0.33,
      args: inShop(...oneTest(false)),
      shop: 'edited',
    },
    {
      title: 'project: edit, test forked',
      target: 0.5,
      args: inShop(...oneTest(true)),
      shop: 'edited',
    },
    { title: 'project: nothing to do', target: 0.4, args: inShop('jar'), shop: 'unchanged' },
  ];
  return [
    ...project.map((cold) => ({ ...cold, target: undefined })),
    ...project.map((cold) => ({
      ...cold,
      title: `daemon, ${cold.title}`,
      daemon: 'warm' as const,
    })),
    {
      title: 'daemon: a working session',
      target: 0.33,
      args: inShop(...oneTest(false)),
      shop: 'unchanged',
      daemon: 'session',
    },
    ...bothWays.flatMap((plain) => [
      plain,
      {
        ...plain,
        title: `${plain.title}, user jars`,
        args: [...plain.args, '-lib', 'extras'],
        hasUserJars: true,
      },
    ]),
    {
      title: 'second run, starts the cache fill',
      target: 1.2,
      args: [],
      cache: 'about to be filled',
    },
    { title: 'one <echo>, no compiler option', args: [], jvmOption },
    { title: '40 files, no compiler option', args: small, jvmOption },
    { title: 'a forked suite', args: ['-f', FORKED_SUITE] },
    { title: 'daemon: a forked suite', args: ['-f', FORKED_SUITE], daemon: 'warm' },
    { title: 'daemon: one <echo>', target: 0.3, args: [], daemon: 'warm' },
    { title: 'daemon: 40 files', target: smallDaemonTarget, args: small, daemon: 'warm' },
    { title: 'daemon: 600 files', target: 0.35, args: large, daemon: 'warm' },
    { title: 'daemon: the build that starts it', target: 1.3, args: [], daemon: 'new' },
    {
      title: 'daemon: a build that ends its JVM, to antkit cold',
      target: 1.1,
      args: ['exit'],
      daemon: 'aside',
    },
  ];
}

function writeSources(folder: string, files: number, methods: number): void {
  fs.mkdirSync(folder);
  for (let file = 0; file < files; file++)
    fs.writeFileSync(path.join(folder, `Unit${file}.java`), unitSource(file, methods));
}

/** Each class calls the one with half its number. */
export function unitSource(file: number, methods: number, fields = ''): string {
  const body = Array.from({ length: methods }, (_, method) => methodSource(file, method));
  return `import java.util.*;\n\npublic class Unit${file} {\n${fields}${body.join('')}}\n`;
}

function methodSource(file: number, method: number): string {
  return `  static List<String> select${method}(Map<String, Integer> counts) {
    List<String> names = new ArrayList<>(${file > 0 ? `Unit${file >> 1}.select0(counts)` : ''});
    for (Map.Entry<String, Integer> entry : counts.entrySet()) {
      if (entry.getValue() > ${method}) names.add(entry.getKey() + ":" + entry.getValue());
    }
    names.removeIf(name -> name.length() > ${file});
    return names;
  }
`;
}
