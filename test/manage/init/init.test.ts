// The command itself, with a real Ant and a real JVM. Every site is off, so no pin needs a download.
import fs from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { assertRefused } from '../../support/install-box.js';
import { InitBox, lastLine, workingBuild } from '../../support/init-box.js';
import { needs } from '../../support/needs.js';
import { buildOf } from '../../support/read-build.js';
import { snapshot } from '../../support/sandbox.js';

const COMPILE = '<mkdir dir="out"/><javac srcdir="src" destdir="out" includeantruntime="no"/>';

t.test('antkit init', needs('ant', 'git'), async (t) => {
  const box = await InitBox.start(t);

  t.test('pins the tools in use, writes the wrapper, and runs nothing', async (t) => {
    await box.project({ 'build.xml': buildOf(`${COMPILE}<touch file="${box.path('ran')}"/>`) });
    const before = snapshot(box.path('p'));
    t.match(await box.sh('antkit init --dry-run'), {
      exitCode: 0,
      stdout: /^Java 17\n +It is in use/m,
    });
    t.strictSame(snapshot(box.path('p')), before);

    const run = await box.sh('cd src && antkit init');
    t.match(lastLine(run), /^The build should work, but it has not been checked/);
    t.match(box.read('p/antkit.conf'), /^ant = 1\.10\.\d+\n(.*\n)?java = 17$/m);
    t.strictSame([run.exitCode, box.exists('p/antw'), box.exists('ran')], [0, true, false]);
    t.match(
      lastLine(await box.sh('antkit doctor')),
      /Doctor checked the set-up and started Ant. It read build.xml, but has not run the build/,
    );
  });

  t.test('names what is left to do, and the remedy works when it is pasted', async (t) => {
    const lib = '<javac srcdir="src"><classpath><fileset dir="my lib"/></classpath></javac>';
    await box.project({ 'build.xml': buildOf(lib) });
    const run = await box.sh('antkit init');
    t.match(lastLine(run), /^The build will not work until you do the one thing/);
    const { findings } = JSON.parse((await box.sh('antkit doctor --json')).stdout);
    t.match(findings[0], { check: 'build-file', severity: 'error', problem: 'my lib' });
    t.match(run.stdout, findings[0].fix, 'init and doctor give the same remedy');
    t.match((await box.sh('antkit pin')).stderr, findings[0].fix, 'and so does pin');
    t.equal((await box.sh('ant')).exitCode, 1);
    t.equal((await box.sh(`${findings[0].fix} && ant`)).exitCode, 0);
  });

  t.test('says when it cannot tell', async (t) => {
    const level = '<exec executable="a" outputproperty="b"/><javac srcdir="src" source="${b}"/>';
    await box.project({
      'build.xml': buildOf(`<exec executable="a"/><ant antfile="b.xml"/>${level}`),
    });
    t.match(lastLine(await box.sh('antkit init --dry-run')), /^init could not tell/);
  });

  t.test('cures an encoding for a teammate whose locale is C', async (t) => {
    await box.project({ 'build.xml': buildOf(COMPILE), 'src/B.java': 'class B {} // é' });
    t.equal((await box.sh('LANG=C ant')).exitCode, 1);
    t.equal((await box.sh('antkit init && LANG=C ant')).exitCode, 0);
  });

  t.test('leaves a working build on its Java if the other cannot be had', async (t) => {
    const test = '<target name="test"><javac srcdir="src" source="1.6"/></target>';
    await box.project({ 'build.xml': buildOf('<echo/>', test) });
    const { stdout, stderr } = await box.sh('antkit init');
    t.match(stderr, /^.*Java 11 is not installed, and cannot be fetched.*\n.*stays on Java 17/);
    t.match(stdout, /for the target test, needs Java 6 to 11|needs Java 11 or earlier/);
    t.equal((await box.sh('ant')).exitCode, 0);

    await box.project({ 'build.xml': buildOf('<javac srcdir="src" source="1.6"/>') });
    const broken = await box.sh('antkit init');
    t.match(broken.stdout, /Install a JDK 11.*\n+The build will not work/);
  });

  t.test('in a module, sets up the root', async (t) => {
    await box.project({
      'build.xml': buildOf('<ant dir="m"/>'),
      'common.xml': '<project><property name="a" value="b"/></project>',
      'm/build.xml': buildOf('', '<import file="../common.xml"/>'),
    });
    t.match((await box.sh('cd m && antkit init')).stdout, /is a module of the build above it/);
    t.strictSame([box.exists('p/antkit.conf'), box.exists('p/m/antkit.conf')], [true, false]);
  });

  t.test('refuses what it cannot use, and writes nothing', async (t) => {
    await box.project({ 'build.xml': buildOf('<echo>a & b</echo>') });
    assertRefused(t, await box.sh('antkit init'), /build.xml:3: Ant cannot read this XML/);
    assertRefused(t, await box.sh('antkit init jar'), /only with --verify/, 2);
    t.notOk(fs.existsSync(box.path('p/antkit.conf')));
  });

  t.test('a build that works gives the same result after it', async (t) => {
    const sample = fc.sample(workingBuild, { seed: 1, numRuns: 5 });
    for (const [index, build] of sample.entries()) await box.assertUnharmed(t, build, `#${index}`);
  });
});
