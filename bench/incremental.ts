import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { stopDaemons } from './daemon.js';
import { milliseconds, type Command, type Measure, type Row, type Workbench } from './workbench.js';
import { unitSource } from './workloads.js';

const FILES = 600;
const USERS = 20;
const WARM_UP_BUILDS = 6;

/** What `--incremental` saves after an edit, what it adds to a clean build, and how it grows. */
export async function* measureIncremental(bench: Workbench): AsyncGenerator<Row> {
  await bench.run({ words: [bench.antkit, 'cache', 'warm'] });
  yield* measureEdits(bench);
  yield* measureCleanBuild(bench);
  yield* measureGrowth(bench);
}

async function* measureEdits(bench: Workbench): AsyncGenerator<Row> {
  const stock = { words: [bench.stock, '-f', writeModules(bench, 'stock', FILES), 'clean', 'jar'] };
  const edits = {
    'nothing to do': () => ({}),
    'an edit in a method': (count: number) => ({ result: count }),
    [`a new public method in a class with ${USERS} users`]: (count: number) => ({ method: count }),
  };
  const commands = Object.values(edits).map((edit, index): Command => {
    const folder = writeModules(bench, `edited-${index}`, FILES);
    let count = 0;
    const prepare = async (): Promise<void> => {
      await sleep(300);
      writeMoney(folder, edit(++count));
    };
    return { words: [bench.ant, '--daemon', '--incremental', '-f', folder, 'jar'], prepare };
  });
  await bench.compare(commands, WARM_UP_BUILDS);
  const [ofStock, ...others] = (await bench.compare([stock, ...commands], 7)) as [
    Measure,
    ...Measure[],
  ];
  await stopDaemons(bench);
  yield [`\`clean jar\` on ${FILES} files, with Ant's own script`, milliseconds(ofStock.seconds)];
  for (const [index, { seconds }] of others.entries()) {
    yield [
      `in the daemon with \`--incremental\`: ${Object.keys(edits)[index]}`,
      `${milliseconds(seconds)}, ${(seconds / ofStock.seconds).toFixed(3)} of stock`,
    ];
  }
}

async function* measureCleanBuild(bench: Workbench): AsyncGenerator<Row> {
  const words = [bench.ant, '-f', writeModules(bench, 'cleaned', FILES), 'clean', 'jar'];
  const cold = await bench.added({ words }, { words: [...words, '--incremental'] }, 11);
  yield ['added by `--incremental` to `clean jar`', cold];

  // A daemon prepares for the last build's classpath, so each command has its own.
  const [plain, incremental] = ['--no-incremental', '--incremental'].map((option): Command => ({
    words: [...words, '--daemon', option],
    env: { ANT_OPTS: `-Dbench.daemon=${option}` },
    prepare: () => sleep(300),
  })) as [Command, Command];
  await bench.compare([plain, incremental], WARM_UP_BUILDS);
  yield ['the same, in the daemon', await bench.added(plain, incremental, 11)];
  await stopDaemons(bench);
}

/** Cold, so that the peak memory is the build's own. */
async function* measureGrowth(bench: Workbench): AsyncGenerator<Row> {
  for (const files of [FILES, 10 * FILES]) {
    const folder = writeModules(bench, `grown-${files}`, files);
    let count = 0;
    const words = [bench.ant, '--incremental', '-f', folder, 'jar'];
    await bench.run({ words });
    const prepare = (): void => writeMoney(folder, { method: ++count });
    yield [`that new method among ${files} files, cold`, await bench.cost({ words, prepare }, 5)];
  }
}

/** Half the files are in `core`, and the others in `app`, which compiles against core's jar. Returns the folder. */
function writeModules(bench: Workbench, name: string, files: number): string {
  const folder = bench.path(`modules-${name}`);
  for (const module of ['core', 'app'])
    fs.mkdirSync(path.join(folder, module), { recursive: true });
  for (let file = 0; file < files; file++) {
    const use = file % (files / USERS) === 0 ? '  int price = new Money().cents();\n' : '';
    const source = path.join(folder, file < files / 2 ? 'core' : 'app', `Unit${file}.java`);
    fs.writeFileSync(source, unitSource(file, 12, use));
  }
  writeMoney(folder, {});
  fs.writeFileSync(
    path.join(folder, 'build.xml'),
    `<project><target name="clean"><delete dir="build"/></target>
      <target name="jar"><mkdir dir="build/core"/><mkdir dir="build/app"/>
        <javac srcdir="core" destdir="build/core" debug="true" includeantruntime="false"/>
        <jar destfile="build/core.jar" basedir="build/core"/>
        <javac srcdir="app" destdir="build/app" classpath="build/core.jar" debug="true" includeantruntime="false"/>
        <jar destfile="build/app.jar" basedir="build/app"/></target></project>`,
  );
  return folder;
}

function writeMoney(folder: string, { result = 0, method = 0 }): void {
  const file = path.join(folder, 'core/Money.java');
  const source = `public class Money { public int cents() { return ${result}; } public void added${method}() {} }\n`;
  if (!fs.existsSync(file) || fs.readFileSync(file, 'utf8') !== source)
    fs.writeFileSync(file, source);
}
