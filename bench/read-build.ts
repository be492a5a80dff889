import fs from 'node:fs';
import path from 'node:path';
import { netBeansProject } from './netbeans-project.js';
import { milliseconds, type Measure, type Row, type Workbench } from './workbench.js';

const TARGETS = 20;
const SOURCES = 10;
const NETBEANS_SOURCES = 5000;
const VERIFIED_MODULES = 20;
const MOST_SECONDS_FOR_VERIFY = 2;

/** `antkit init --dry-run`, as a whole process, on builds of more and more modules. */
export async function* measureReading(bench: Workbench): AsyncGenerator<Row> {
  for (const modules of [1, 200, 800]) {
    const folder = bench.path(`modules-${modules}`);
    writeBuild(folder, modules);
    const env = { ANT_ARGS: `-f "${folder}"` };
    yield [
      `${modules} sub-build${modules === 1 ? '' : 's'}, each with ${TARGETS} targets and ${SOURCES} sources`,
      await bench.cost({ words: [bench.antkit, 'init', '--dry-run'], env }, 7),
    ];
  }
  yield await measureVerify(bench);
  yield await measureNetBeans(bench);
}

/** A project that needs properties is read twice: as it is, and with them. */
async function measureNetBeans(bench: Workbench): Promise<Row> {
  const folder = bench.path('netbeans');
  const write = writerIn(folder);
  const project = netBeansProject({
    hasPlatform: true,
    libraries: ['libs.absolutelayout.classpath'],
    settings: ['platform.active=JDK_17'],
  });
  // A generated build has some 150 targets, of which most depend on the compiler.
  const targets = times(
    150,
    (n) => `<target name="more${n}" depends="compile"><echo>\${javac.source}</echo></target>`,
  );
  for (const [name, text] of Object.entries(project))
    write(
      name,
      name.endsWith('impl.xml') ? text.replace('</project>', `${targets}</project>`) : text,
    );
  const members = times(
    20,
    (n) =>
      `/**\n * Shows it.\n * @param text what to show\n */\npublic void show${n}(String text) { new javax.swing.JLabel(text); }`,
  );
  for (let n = 0; n < NETBEANS_SOURCES; n++)
    write(
      `src/p${n % 50}/Form${n}.java`,
      `package p${n % 50};\nimport java.util.List;\npublic class Form${n} {\norg.netbeans.lib.awtextra.AbsoluteLayout layout;\n${members}\n}\n`,
    );
  const command = {
    words: [bench.antkit, 'init', '--dry-run'],
    env: { ANT_ARGS: `-f "${folder}"` },
  };
  return [`a NetBeans project with ${NETBEANS_SOURCES} sources`, await bench.cost(command, 7)];
}

/** What `--verify` costs beyond the one build, on a project in Git that builds at the first try. */
async function measureVerify(bench: Workbench): Promise<Row> {
  const folder = bench.path('verified');
  const shell = (line: string): string[] => ['sh', '-c', `cd verified && ${line}`];
  writeBuild(folder, VERIFIED_MODULES);
  await bench.run({ words: shell('git init -q && git add . ') });
  const prepare = async (): Promise<void> =>
    void (await bench.run({ words: shell('git clean -qfdx') }));
  const [build, verify] = (await bench.compare(
    [
      { words: shell('../ant/bin/ant'), prepare },
      { words: shell('../ant/bin/antkit init --verify'), prepare },
    ],
    7,
  )) as [Measure, Measure];
  const more = verify.seconds - build.seconds;
  return [
    `--verify on ${VERIFIED_MODULES} sub-builds, beyond a build of ${milliseconds(build.seconds)}`,
    milliseconds(more) + (more > MOST_SECONDS_FOR_VERIFY ? ' **miss**' : ''),
  ];
}

function writerIn(folder: string): (name: string, text: string) => void {
  return (name, text) => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  };
}

function times(count: number, make: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => make(index)).join('\n');
}

function writeBuild(folder: string, modules: number): void {
  const write = writerIn(folder);
  write(
    'build.xml',
    `<project default="all"><target name="all">
      <subant><fileset dir="." includes="*/build.xml"/></subant></target></project>`,
  );
  write(
    'common.xml',
    `<project><property file="../build.properties"/>
      <macrodef name="compile"><attribute name="dir"/><sequential><mkdir dir="\${out}"/>
        <javac srcdir="@{dir}" destdir="\${out}" source="\${level}" includeantruntime="false">
          <classpath><fileset dir="../lib" includes="*.jar"/></classpath></javac>
      </sequential></macrodef></project>`,
  );
  write('lib/README', 'Jars go here.');
  write('build.properties', `level=1.8\nout=classes\n${times(50, (n) => `p${n}=\${out}/${n}`)}`);
  const target = (n: number): string =>
    `<target name="t${n + 1}" depends="t${n}"><mkdir dir="\${p${n}}"/>
      <copy todir="\${p${n}}"><fileset dir="src" includes="*.txt"/></copy></target>`;
  for (let module = 0; module < modules; module++) {
    write(
      `m${module}/build.xml`,
      `<project default="t${TARGETS - 1}"><import file="../common.xml"/>
        <target name="t0"><compile dir="src"/></target>${times(TARGETS - 1, target)}</project>`,
    );
    for (let n = 0; n < SOURCES; n++)
      write(`m${module}/src/C${n}.java`, `import java.util.List;\nclass C${n} {}\n`);
  }
}
