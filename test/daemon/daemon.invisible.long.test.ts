// Whatever a build does to its JVM, it ends as a cold one would, and the next is none the wiser.
import fs from 'node:fs';
import t from 'tap';
import { downloadPath } from '../../scripts/test-downloads.js';
import { daemonBox } from '../support/daemon-box.js';
import { buildFile, compile, echoed, jar } from '../support/java-projects.js';
import { fullJdks } from '../support/jdks.js';
import { needs, needsDownloads } from '../support/needs.js';
import { DEBIAN_ANT, machineJdks } from '../support/sandbox.js';
import { eachJava } from '../support/sample.js';

/** Each scenario with its status, and why the JVM then has to start anew, if it has. */
const SCENARIOS = {
  soil: [0],
  deleteOnExit: [0],
  fail: [1],
  leak: [0],
  hook: [0],
  keepOpen: [0],
  forgetRandomAccess: [0],
  thread: [0, 'a task left a thread running ("Thread-0")'],
  factory: [0, 'a task installed its own handlers for URLs'],
  closeOutput: [0, 'a task made Java exit'],
  exit: [7, 'a task made Java exit'],
  halt: [9, 'a task made Java exit'],
  exhaust: [1, 'Java ran short of memory'],
};
/** Its collector does not close such a file. */
const ON_JAVA_8 = { forgetRandomAccess: [0, 'a task left a file (build.xml) open'] };

for (const jdk of eachJava(fullJdks('ant'))) {
  t.test(`on Java ${jdk.major}`, jdk.needs, async (t) => {
    const box = await daemonBox(t, jdk);
    box.env.ANT_OPTS = '-Xmx128m';
    const observe = (scenario, ...more) =>
      box.observe('ant', { args: [`-Dscenario=${scenario}`, ...more] });
    const clean = await observe('look', '--no-daemon');
    t.match(clean, {
      stdout: /run 1 on main then Thread-0[^]*first/,
      stderr: /^Picked up JAVA_TOOL_OPTIONS/,
    });
    t.strictSame(await observe('look'), clean, 'the build that starts it');

    const scenarios = { ...SCENARIOS, ...(jdk.major === 8 && ON_JAVA_8) };
    for (const [scenario, [exitCode, lastRestart]] of Object.entries(scenarios)) {
      const { jvmPid } = box.latestDaemon();
      const cold = await observe(scenario, '--no-daemon');
      t.equal(cold.exitCode, exitCode, `${scenario}: cold`);
      t.strictSame(await observe(scenario), cold, `${scenario}: the same, stack traces and all`);
      t.strictSame(await observe('look'), clean, `${scenario}: the next build`);
      t.hasStrict(
        box.latestDaemon(),
        lastRestart ? { lastRestart } : { jvmPid },
        `${scenario}: its JVM`,
      );
    }
    t.match(
      await observe('crash'),
      { exitCode: 134, stdout: /A fatal error has been detected/ },
      'a crash',
    );
    t.strictSame(await observe('look'), clean, 'and the next build');
    t.equal(
      box.latestDaemon().builds,
      2 * Object.keys(SCENARIOS).length + 3,
      'one daemon ran them all',
    );
  });
}

t.test('on Java 11', needsDownloads(['java-11'], 'ant'), async (t) => {
  const box = await daemonBox(t, { home: downloadPath('java-11') });
  const observe = (...args) => box.observe('ant', { args });
  const clean = await observe('-Dscenario=look', '--no-daemon');
  t.equal((await observe('-Dscenario=soil')).exitCode, 0);
  t.strictSame(await observe('-Dscenario=look'), clean);
  t.strictSame(
    await observe('-Dscenario=fail'),
    await observe('-Dscenario=fail', '--no-daemon'),
    'a stack trace',
  );
  t.hasStrict(box.latestDaemon(), { builds: 3, lastRestart: null });
});

t.test('an antlib is read as Ant reads it', needs('ant'), async (t) => {
  const box = await daemonBox(t);
  for (const word of ['one', 'two']) {
    const macro = `<macrodef name="say"><sequential><echo>${word}</echo></sequential></macrodef>`;
    box.write(`${word}/shop/antlib.xml`, `<antlib>${macro}</antlib>`);
  }
  const use = (name, ...folders) =>
    `<zip destfile="${name}" duplicate="add">${folders.map((dir) => `<fileset dir="${dir}"/>`).join('')}</zip>` +
    `<taskdef resource="shop/antlib.xml" classpath="${name}"/><say/><delete file="${name}"/>`;
  const absent = '<taskdef onerror="report" file="absent/antlib.xml"/>';
  buildFile(box, use('a.jar', 'one') + use('b.jar', 'two') + use('c.jar', 'one', 'two') + absent);
  const cold = await box.observe('ant', { args: ['--no-daemon'] });
  t.strictSame(echoed(cold).slice(0, 2), ['one', 'two']);
  for (const count of [1, 2, 3]) t.strictSame(await box.observe('ant', {}), cold, `build ${count}`);
});

t.test('a change is seen at once', needs('ant'), async (t) => {
  const box = await daemonBox(t);
  await box.must('ant', ['-Dscenario=look']);
  fs.writeFileSync(
    box.path('data.jar'),
    fs.readFileSync(await jar(box, 'next.jar', { 'data.txt': 'second' })),
  );
  t.match((await box.must('ant', ['-Dscenario=look'])).stdout, 'second', 'a jar behind a URL');

  buildFile(box, '<taskdef name="it" classname="It"/><it/>', 'task.xml');
  for (const word of ['one', 'two']) {
    await compile(
      box,
      DEBIAN_ANT,
      'It',
      `public class It { public void execute() { System.out.println("${word}"); } }`,
    );
    t.match(
      (await box.must('ant', ['-f', 'task.xml', '-lib', 'classes'])).stdout,
      `[it] ${word}`,
      `a task: ${word}`,
    );
  }
  const echo =
    'package org.apache.tools.ant.taskdefs; public class Echo { public void execute() { System.out.println("my own"); } }';
  await compile(box, DEBIAN_ANT, 'Echo', echo, 'patch');
  buildFile(box, '<echo/>', 'echo.xml');
  await box.must('ant', ['-f', 'echo.xml']);
  t.match(
    (await box.must('ant', ['-f', 'echo.xml', '-lib', 'patch'])).stdout,
    'my own',
    "a class in place of Ant's",
  );
  await box.must('ant', ['-f', 'echo.xml', '-lib', 'classes']);
  box.write('classes/META-INF/services/org.apache.tools.ant.ProjectHelper', 'NoSuchHelper\n');
  t.match(
    (await box.run('ant', ['-f', 'echo.xml', '-lib', 'classes'])).stdout,
    'NoSuchHelper',
    'a new service',
  );
  t.hasStrict(box.latestDaemon(), { builds: 8, lastRestart: null }, 'all in one JVM');

  buildFile(
    box,
    '<property environment="e"/><echo>${e.X} ${java.home}</echo><echo file="out/${e.X}"/>',
    'env.xml',
  );
  const { home } = machineJdks().at(-1);
  const lines = await box.sh(
    `export X=a; ant -f env.xml; X=b ant -f env.xml; rm out/a; umask 077; ant -f env.xml; JAVA_HOME=${home} ant -f env.xml`,
  );
  const usual = box.env.JAVA_HOME;
  t.strictSame(
    echoed(lines),
    [`a ${usual}`, `b ${usual}`, `a ${usual}`, `a ${home}`],
    'a variable, a JDK',
  );
  t.equal(fs.statSync(box.path('out/a')).mode & 0o777, 0o600, 'the umask');
  t.equal((await box.daemons()).length, 3, 'and no more than three are kept');
});
