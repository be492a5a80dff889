import fs from 'node:fs';
import path from 'node:path';
import type { Row, Workbench } from './workbench.js';

const TARGETS = 20;
const SOURCES = 10;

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
}

function writeBuild(folder: string, modules: number): void {
  const write = (name: string, text: string): void => {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  };
  const times = (count: number, make: (index: number) => string): string =>
    Array.from({ length: count }, (_, index) => make(index)).join('\n');
  write(
    'build.xml',
    `<project default="all"><target name="all">
      <subant><fileset dir="." includes="*/build.xml"/></subant></target></project>`,
  );
  write(
    'common.xml',
    `<project><property file="../build.properties"/>
      <macrodef name="compile"><attribute name="dir"/><sequential>
        <javac srcdir="@{dir}" destdir="\${out}" source="\${level}" includeantruntime="false">
          <classpath><fileset dir="../lib" includes="*.jar"/></classpath></javac>
      </sequential></macrodef></project>`,
  );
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
