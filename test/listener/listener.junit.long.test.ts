import fs from 'node:fs';
import t from 'tap';
import { downloadPath } from '../../scripts/test-downloads.js';
import { fullJdks } from '../support/jdks.js';
import { needs, needsDownloads } from '../support/needs.js';
import { eachJava } from '../support/sample.js';
import {
  JUNIT_4,
  SHOP,
  batch,
  junit,
  testSource,
  testedProject,
} from '../support/tested-project.js';

const PACKAGES = ['ant', 'ant-optional', 'junit4'];
const NEEDS = needs(...PACKAGES);
const ONE_FAILED =
  /^1 of 5 tests failed \(2 skipped\), .*\n {2}InvoiceTest.total \(InvoiceTest.java:2\): expected/;
const SUB_BUILD = `<project default="t"><target name="t">${junit()}</target></project>`;

/** Each row: the tasks, and what stands at the top of the build. */
const WAYS = {
  'in Ant': [junit()],
  'a JVM for each': [junit('fork="yes"')],
  'one JVM': [junit('fork="yes" forkmode="once"')],
  'a JVM for each batch': [
    junit(
      'fork="yes" forkmode="perBatch"',
      batch('**/InvoiceTest.class') + batch('**/StockTest.class'),
    ),
  ],
  threads: [junit('fork="yes" threads="2"')],
  'single tests': [
    junit(
      '',
      '<test name="shop.InvoiceTest"/><test name="shop.StockTest"/><test name="No" if="no"/>',
    ),
  ],
  'a macro and a preset': [
    '<m/>',
    `<presetdef name="p"><junit fork="yes"><classpath refid="cp"/></junit></presetdef><macrodef name="m"><sequential><p>${batch()}</p></sequential></macrodef>`,
  ],
  'a sub-build': ['<ant antfile="sub.xml" inheritrefs="true"/>'],
  'a parallel': [
    `<parallel>${junit('', batch('**/InvoiceTest.class'))}${junit('fork="yes"', batch('**/StockTest.class'))}</parallel>`,
  ],
};

async function followsAndSelects(t, box, name, ...more) {
  t.match(await box.ant('--summary', ...more), { exitCode: 0, summary: ONE_FAILED }, name);
  t.equal((await box.ant('--failed', ...more)).ran, 'InvoiceTest.total', `${name}: --failed`);
}

t.test('every way to run <junit>', NEEDS, async (t) => {
  const box = await testedProject(t, SHOP);
  box.write('sub.xml', SUB_BUILD);
  for (const [name, [tasks, top]] of Object.entries(WAYS)) {
    box.writeBuild(tasks, top);
    await followsAndSelects(t, box, name);
  }
  box.env.CLASSPATH = ['classes', ...JUNIT_4].map((one) => box.path(one)).join(':');
  for (const fork of ['yes', 'no']) {
    box.write(
      'build.xml',
      `<project default="t"><target name="t"><junit fork="${fork}">${batch()}</junit></target></project>`,
    );
    await followsAndSelects(t, box, `no classpath, fork=${fork}`);
  }
  delete box.env.CLASSPATH;

  const own = fs.readdirSync(`${box.home}/lib`).filter((name) => /^ant-junit4?\.jar/.test(name));
  for (const name of own) fs.renameSync(`${box.home}/lib/${name}`, box.path(name));
  const taskdef = `<taskdef name="junit" classname="org.apache.tools.ant.taskdefs.optional.junit.JUnitTask" classpath="${[...own, ...JUNIT_4].join(':')}"/>`;
  box.writeBuild(junit(), taskdef);
  await followsAndSelects(t, box, "a <junit> from the build's own classpath");
});

for (const jdk of eachJava(fullJdks(...PACKAGES))) {
  t.test(`cold and in one daemon, on Java ${jdk.major}`, jdk.needs, async (t) => {
    const box = await testedProject(t, SHOP, JUNIT_4, jdk);
    box.writeBuild(`${junit()}<echo>\${java.class.path}</echo>`);
    await followsAndSelects(t, box, 'cold');
    for (const turn of [1, 2]) await followsAndSelects(t, box, `warm ${turn}`, '--daemon');
    const plain = await box.ant('--daemon');
    const selected = await box.ant('--daemon', '--tests', 'Stock*');
    t.match(plain, { summary: /^$/, ran: /^(\S+ ){4}\S+$/ }, 'the next build has no listener');
    t.equal(selected.summary, '2 tests passed.');
    t.equal(/\[echo\].*/.exec(selected.stdout)[0], /\[echo\].*/.exec(plain.stdout)[0]);
    t.equal(box.latestDaemon().builds, 6);
  });
}

const ANT_19 = ['ant', 'ant-launcher', 'ant-junit', 'ant-junit4'].map((name) => `${name}-1.9.16`);

t.test('Ant 1.9', needsDownloads(ANT_19, ...PACKAGES), async (t) => {
  const box = await testedProject(t, SHOP);
  for (const name of ANT_19)
    box.write(`old/lib/${name.replace('-1.9.16', '')}.jar`, fs.readFileSync(downloadPath(name)));
  box.env.ANT_HOME = box.path('old');
  t.match((await box.ant('-version')).stdout, '1.9.16');
  for (const name of ['in Ant', 'one JVM']) {
    box.writeBuild(...WAYS[name]);
    await followsAndSelects(t, box, name);
  }

  const old = box.write(
    'java7/bin/java',
    `#!/bin/sh\n[ "$1" = -version ] && echo 'java version "1.7.0_80"' >&2 && exit\nexec java "$@"`,
    0o755,
  );
  box.writeBuild(junit(`fork="yes" jvm="${old}"`));
  t.match(await box.ant('--tests', 'StockTest'), {
    exitCode: 0,
    stderr:
      /cannot follow the tests of <junit> at build.xml:3, because it runs them on a Java older than 8. All of them run./,
    ran: /InvoiceTest.tax/,
  });
});

const OLD_IMPORTS = 'import junit.framework.*;';
const oldTest = (name, body) =>
  testSource(name, body, OLD_IMPORTS, `public class ${name} extends TestCase`);
const OLD_SUITES = {
  ...oldTest(
    'OldTest',
    'public void testA() { ran("a"); }\npublic void testB() { ran("b"); fail("no"); }',
  ),
  ...oldTest(
    'HeirTest',
    'public void testC() { ran("c"); }\npublic static Test suite() { return new TestSuite(HeirTest.class); }',
  ),
  ...testSource(
    'AllOld',
    `public static Test suite() { TestSuite inner = new TestSuite(); inner.addTestSuite(OldTest.class);
      TestSuite all = new TestSuite(); all.addTest(inner); all.addTestSuite(HeirTest.class);
      return new junit.extensions.TestSetup(all) { protected void setUp() { ran("setUp"); } }; }`,
    OLD_IMPORTS,
  ),
};

t.test('a test inside a suite of JUnit 3', needsDownloads(['junit-3'], ...PACKAGES), async (t) => {
  const box = await testedProject(t, OLD_SUITES, [downloadPath('junit-3')]);
  for (const fork of ['yes', 'no']) {
    box.writeBuild(
      junit(`fork="${fork}"`, '<formatter type="xml"/><test name="shop.AllOld" todir="out"/>'),
    );
    t.match(
      (await box.ant('--summary')).summary,
      /^1 of 3 .*\n {2}OldTest.testB \(OldTest.java:3\): no\n/,
      fork,
    );
    t.equal((await box.ant('--failed')).ran, 'AllOld.setUp OldTest.b', `${fork}: --failed`);
    t.equal(
      (await box.ant('--tests', 'HeirTest')).ran,
      'AllOld.setUp HeirTest.c',
      `${fork}: --tests`,
    );
    t.match(
      box.read('out/TEST-shop.AllOld.xml'),
      /<testsuite [^>]*name="shop.AllOld"[^>]*tests="1"/,
      `${fork}: the report`,
    );
  }
  t.match(await box.ant('--tests', 'Nothing'), { exitCode: 1, ran: /^$/ });
  box.writeBuild(junit('printsummary="yes"'));
  const { stdout } = await box.ant('--tests', 'HeirTest.testC');
  t.strictSame(
    stdout.match(/Running .*/g),
    ['Running shop.HeirTest'],
    'a plain suite() needs no stand-in',
  );
});

const RUNNERS = 'import org.junit.*; import org.junit.runner.*; import org.junit.runners.*;';
const SUITES = {
  ...SHOP,
  ...testSource(
    'RateTest',
    `@Parameterized.Parameters(name = "{0} (per cent)") public static Object[] rates() { return new Object[] {7, 19}; }
@Parameterized.Parameter public int rate;
@Test public void low() { ran("low" + rate); Assert.assertTrue(rate < 10); }
@Test public void any() { ran("any" + rate); }`,
    RUNNERS,
    '@RunWith(Parameterized.class) public class RateTest',
  ),
  ...testSource('HeirTest', '', RUNNERS, 'public class HeirTest extends StockTest'),
  ...testSource(
    'Everything',
    '@BeforeClass public static void open() { ran("open"); }',
    RUNNERS,
    '@RunWith(Suite.class) @Suite.SuiteClasses({StockTest.class, RateTest.class}) public class Everything',
  ),
};

t.test('suites, parameters and inherited tests of JUnit 4', NEEDS, async (t) => {
  const box = await testedProject(t, SUITES);
  box.writeBuild(junit('', '<test name="shop.Everything"/>'));
  t.match(
    (await box.ant('--summary')).summary,
    /^1 of 6 .*\n {2}RateTest.low\[19 \(per cent\)\] \(RateTest.java:4\): an assertion failed\n/,
  );
  t.equal((await box.ant('--failed')).ran, 'Everything.open RateTest.low19 RateTest.low7');
  t.equal((await box.ant('--tests', 'StockTest#count')).ran, 'Everything.open StockTest.count');

  box.writeBuild(junit('fork="yes" forkmode="once"'));
  t.equal(
    (await box.ant('--tests', 'RateTest.any', '--tests', 'shop.Heir*.c*')).ran,
    'RateTest.any19 RateTest.any7 StockTest.count',
  );
  box.writeBuild(junit('', '<test name="shop.InvoiceTest" methods="tax,total"/>'));
  t.equal(
    (await box.ant('--tests', 'InvoiceTest.total*')).ran,
    'InvoiceTest.total',
    'only among those that the build would run',
  );
});

const TROUBLE = {
  ...SHOP,
  ...testSource('ExitTest', '@Test public void exits() { Runtime.getRuntime().halt(0); }'),
  ...testSource('SlowTest', '@Test public void waits() throws Exception { Thread.sleep(600000); }'),
  ...testSource(
    'SetUpTest',
    '@BeforeClass public static void open() { ran("open"); throw new IllegalStateException("closed"); }\n@Test public void a() {}',
  ),
  ...testSource('EmptyTest', ''),
};

t.test('a JVM that dies, and a class that fails as a whole', NEEDS, async (t) => {
  const box = await testedProject(t, TROUBLE);
  const tests = (...names) => names.map((name) => `<test name="shop.${name}"/>`).join('');
  const rows = {
    'a crash': [
      junit('fork="yes"', tests('ExitTest', 'StockTest')),
      /^1 of 3 .*\n {2}ExitTest.exits: The JVM of the tests crashed/,
    ],
    'a crash in a batch': [
      junit('fork="yes" forkmode="once"', tests('StockTest', 'ExitTest')),
      /^1 of 3 .*\n {2}ExitTest.exits: The JVM/,
    ],
    'a timeout': [
      junit('fork="yes" timeout="5000"', tests('SlowTest')),
      /^1 of 1 .*\n {2}SlowTest(.waits)?: The tests timed out/,
    ],
    'a JVM that does not start': [
      junit('fork="yes"', `<jvmarg value="-Xno"/>${tests('StockTest')}`),
      /^1 of 1 .*\n {2}StockTest: The JVM/,
    ],
    'whole classes': [
      junit('', tests('SetUpTest', 'EmptyTest', 'GoneTest', 'StockTest')),
      /^3 of 5 .*\n {2}SetUpTest \(SetUpTest.java:2\): java.lang.IllegalStateException: closed\n {2}EmptyTest: .*No runnable methods.*\n {2}GoneTest: java.lang.ClassNotFoundException/,
    ],
  };
  for (const [name, [tasks, summary]] of Object.entries(rows)) {
    box.writeBuild(tasks);
    t.match(await box.ant('--summary'), { exitCode: 0, summary }, name);
  }
  t.match(await box.ant('--failed'), { ran: /^SetUpTest.open$/, summary: /^3 of 3 / });

  box.writeBuild(junit('haltonfailure="yes"', tests('SetUpTest', 'EmptyTest', 'GoneTest')));
  t.match(await box.ant('--failed'), {
    exitCode: 1,
    summary: /^1 of 1 test failed:\n.*\nThe build stopped at that point/,
  });
  box.writeBuild(junit('', tests('SetUpTest', 'EmptyTest', 'GoneTest')));
  t.match((await box.ant('--failed')).summary, /^3 of 3 /, 'a build that halts forgets no failure');
});
