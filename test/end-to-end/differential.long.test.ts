// The same cases through the stock script and through antkit: all that a build can see must agree.
import fs from 'node:fs';
import t from 'tap';
import { BothWays, cacheStatesOn } from '../support/differential.js';
import { buildFile, compile, jar } from '../support/java-projects.js';
import { fullJdks } from '../support/jdks.js';
import { needs } from '../support/needs.js';
import { DEBIAN_ANT, FIXTURES, OLD_ANT, machineJdks } from '../support/sandbox.js';
import { eachJava } from '../support/sample.js';

const FAILS = { shows: { exitCode: 1 } };
const count = (text, times) =>
  new RegExp(`^(?:(?:(?!${text})[^])*${text}){${times}}(?![^]*${text})`);

const casesFor = (box) => ({
  "no settings, so with antkit's own compiler option": {
    env: { JAVA_TOOL_OPTIONS: `-Duser.home=${box.env.HOME}` },
    shows: { stdout: /loader java.net.URLClassLoader[^]*started by \S+Launcher/ },
  },
  'awkward arguments': {
    args: ['-Da=two  words', '-Db=line\nbreak\n', '-Dc=$HOME `x` \\ "é"', '-Dempty=', '-Dd', ''],
  },
  'quoting, expansion and wildcards': {
    env: {
      V: 'v w',
      ANT_OPTS: `-Da='1 2' "-Db=$V" -Dc=\${ANT_HOME}/x -Dd=\\$V -De=\${NO:-or} -Dg=*`,
      ANT_ARGS: '-Df="$V" -lib ~/.ant/lib -lib fir*/[l-n].ja? -propertyfile */*.properties',
    },
    shows: { stdout: /property globbed=yes[^]*first\/m.jar/ },
  },
  'every classpath source': {
    runsCold: true,
    args: ['-lib', 'second:./first/m.jar', '-Dx=1', '-lib', 'missing', '-lib', 'second/'],
    env: {
      LOCALCLASSPATH: 'local.jar:first/*',
      CLASSPATH: 'env.jar::resources:%UNSET%:later/*',
      ANT_ARGS: '-lib args.jar',
    },
    shows: { stdout: count("Ant's loader finds \\S+marker", 10) },
  },
  'a CLASSPATH folder that holds jars': {
    env: { CLASSPATH: '.:second' },
    shows: { stdout: count("Ant's loader finds \\S+marker", 3) },
  },
  'many jars in a folder, one linked and one brought in by a manifest': {
    args: ['-lib', 'many'],
    shows: { stdout: /brought.jar!.marker[^]*serves sample.Service\n.*linked.jar version 7/ },
  },
  'a service on the JVM’s own loader': {
    runsCold: true,
    env: { LOCALCLASSPATH: 'many/linked.jar' },
    shows: { stdout: "the JVM's loader serves sample.Service" },
  },
  '-nouserlib and -noclasspath': {
    args: ['-nouserlib', '--noclasspath'],
    env: { CLASSPATH: 'env.jar' },
  },
  'an rc file': {
    rc: "secret=1; export SHOWN=2; ANT_OPTS='-Dx=$secret'; CLASSPATH=env.jar; usejikes=true; JIKESPATH=/j\n",
  },
  'variables that the script assigns to': {
    args: ['--usejikes'],
    env: { ANT_OPTS: '-Dx=1', ANT_LIB: '/mine', ANT_HOME: '', JAVACMD: '', LOCALCLASSPATH: '' },
  },
  '--noconfig, with no locale': {
    rc: 'ANT_OPTS=-Dx=1\n',
    args: ['--noconfig'],
    env: { LANG: undefined },
  },
  'ANT_HOME as people spell it': { env: { ANT_HOME: './ant/' } },
  'a home behind a link': { bin: box.path('current/bin') },
  'a wrapper that moves user.home': {
    runsCold: true,
    env: { JAVACMD: box.path('wrapper') },
    shows: { stdout: 'elsewhere/.ant/lib/m.jar' },
  },
  'ANT_OPTS cannot move the home': { env: { ANT_OPTS: '-Dant.home=/elsewhere -cp env.jar' } },
  'an unknown target': { args: ['nope'], ...FAILS },
  'an unknown option': { args: ['-version', '-nope'], ...FAILS },
  'a missing build file': { args: ['-f', 'none.xml'], ...FAILS },
});

async function layOut(box, source) {
  const marker = fs.readFileSync(await jar(box, 'local.jar', { 'marker.txt': '' }));
  const places = ['first', 'second', 'user/.ant/lib', 'elsewhere/.ant/lib', 'ant/lib'];
  for (const name of ['env', 'args', 'brought', ...places.map((place) => `${place}/m`)])
    box.write(`${name}.jar`, marker);
  for (const name of 'qazwsxedc') box.write(`many/${name}.jar`, marker);
  box.write('second/marker.txt', '');
  box.write('resources/marker.txt', '');
  box.write('resources/one.properties', 'globbed=yes');
  box.link('ant', 'current');
  box.write('wrapper', '#!/bin/sh\nexec "$JAVA_HOME/bin/java" -Duser.home=elsewhere "$@"', 0o755);

  const service =
    'package sample; public class Service implements Runnable { public void run() {} }';
  await compile(box, source, 'Service', service, 'service');
  box.write('service/META-INF/services/java.lang.Runnable', 'sample.Service\n');
  box.write('manifest', 'Class-Path: ../brought.jar\nImplementation-Version: 7\n');
  await box.must('jar', ['cfm', 'service.jar', 'manifest', '-C', 'service', '.']);
  box.link('../service.jar', 'many/linked.jar');

  await compile(box, source, 'Report', fs.readFileSync(`${FIXTURES}/unix/Report.java`));
  buildFile(box, '<taskdef name="report" classname="Report" classpath="classes"/><report/>');
}

for (const jdk of eachJava(fullJdks('ant'))) {
  t.test(`Ant 1.10 on Java ${jdk.major}`, jdk.needs, async (t) => {
    const box = await BothWays.install(t, jdk);
    await layOut(box, DEBIAN_ANT);
    await box.compare(t, casesFor(box), [
      ...cacheStatesOn(jdk),
      ...(jdk.major !== 25 ? ['daemon'] : []),
    ]);
  });
}

t.test('Ant 1.8.4', async (t) => {
  const box = await BothWays.install(t, machineJdks()[0], OLD_ANT);
  await layOut(box, OLD_ANT);
  const cases = casesFor(box);
  // The stock script of 1.8 evaluates arguments as shell code.
  delete cases['awkward arguments'];
  await box.compare(t, cases, ['warm']);
  await box.compare(t, Object.fromEntries(Object.entries(cases).slice(0, 2)), ['daemon']);
});

t.test('--explain lists what the build then searches', needs('ant'), async (t) => {
  const box = await BothWays.install(t, machineJdks()[0]);
  await layOut(box, DEBIAN_ANT);
  buildFile(box, '<echo>${java.class.path}</echo>');
  box.env.ANTKIT_TUNING = 'off';
  const args = ['-q', '-e', '-lib', 'many', '-lib', 'second/*', '-lib', 'env.jar;args.jar'];
  for (const ANTKIT_ENTRY of ['', 'launcher', 'main']) {
    const options = { env: { ANTKIT_ENTRY, CLASSPATH: 'first:first/*' } };
    const plan = JSON.parse(
      (await box.must('ant/bin/ant', [...args, '--explain=json'], options)).stdout,
    );
    const seen = (await box.must('ant/bin/ant', args, options)).stdout.split('\n')[0].split(':');
    t.strictSame(
      [plan.entry.kind, ...plan.classpath.map(({ path }) => path)],
      [ANTKIT_ENTRY || 'launcher', ...new Set(seen.map((path) => box.path(path)))],
      `ANTKIT_ENTRY=${ANTKIT_ENTRY}`,
    );
  }
});
