import fs from 'node:fs';
import t from 'tap';
import { withoutDurations } from '../support/differential.js';
import { needs } from '../support/needs.js';
import { SHOP, batch, junit, testSource, testedProject } from '../support/tested-project.js';

const NEEDS = needs('ant', 'ant-optional', 'junit4');
const ONE_FAILED = `1 of 5 tests failed (2 skipped), though the build went on:
  InvoiceTest.total (InvoiceTest.java:2): expected:<119> but was:<121>
To run only that test: ant --failed test`;

t.test('the day of a developer whose test fails', NEEDS, async (t) => {
  const box = await testedProject(t, SHOP);
  box.writeBuild(junit());
  t.match(await box.ant('--failed', 'test'), {
    exitCode: 1,
    stdout: '',
    stderr: /no failed tests are recorded for .*build.xml[^]*--summary/,
  });

  const first = await box.ant('--summary', 'test');
  t.match(first, { exitCode: 0, stdout: /\nSlowest: junit [\d.]+ m?s \(build.xml:3\)$/ });
  t.equal(first.summary, ONE_FAILED);
  t.match(await box.ant('--summary', 'other'), { exitCode: 0, summary: /^$/ });
  t.match(await box.ant('--failed', 'test'), {
    ran: /^InvoiceTest.total$/,
    summary: /^1 of 1 test/,
  });

  box.write('mended', '');
  t.match(await box.ant('--failed', 'test'), {
    ran: /^InvoiceTest.total$/,
    summary: /^1 test passed.$/,
  });
  t.match(await box.ant('--failed'), {
    exitCode: 1,
    stderr: /no test failed in the last recorded/,
  });

  t.equal(
    (await box.ant('--tests', '*.total', '--tests=StockTest')).ran,
    'InvoiceTest.total StockTest.count StockTest.total',
  );
  t.match(await box.ant('--tests', 'InvoiceTest.totl'), {
    exitCode: 1,
    ran: /^$/,
    stderr: /BUILD FAILED\nNo test matches --tests InvoiceTest.totl, among/,
  });
  t.match(await box.ant('--tests', 'StockTest', 'other'), {
    exitCode: 1,
    stderr: /ran no <junit>/,
  });
  const left = fs.readdirSync(box.path('user/.cache/antkit/tests'));
  t.match(left.sort().join(), /^(\w+)\.failed,\1\.txt$/, 'only the records are left');
});

t.test("the build's own output, files and status stay as they are", NEEDS, async (t) => {
  const box = await testedProject(t, SHOP);
  box.writeBuild(
    `<echo>\${java.class.path}|\${sun.java.command}</echo>
    <pathconvert><path path="x"/></pathconvert><echoproperties regex="antkit"/>
    <javac srcdir="src" destdir="out" includes="**/Ran.java" includeantruntime="true" compiler="extJavac" executable="/bin/echo" fork="true"/>
    ${junit('printsummary="yes" fork="yes" failureproperty="red"', batch(undefined, '<formatter type="brief"/>'))}
    <fail if="red">Some tests failed</fail>`.replace(
      '<echoproperties regex="antkit"/>',
      '<property environment="env"/><echo>${env.ANTKIT_SUMMARY}</echo>',
    ),
  );
  const steady = ({ stdout, stderr, exitCode, files }) => ({
    exitCode,
    stdout,
    stderr: stderr.replace(/(Total time)[^]*/, '$1'),
    files: Object.entries(files).map(([name, text]) => [name, withoutDurations(text)]),
  });
  const stock = await box.observe('stock-ant', { args: ['test'] });
  const summarised = await box.observe('ant', { args: ['--summary', 'test'] });
  t.match(stock, { exitCode: 1, stdout: /-classpath .*ant.jar[^]*Tests run: 5/ });
  t.strictSame(steady(summarised), steady(stock));
  t.match(summarised.stderr, /Total time\n\n1 of 5 tests failed \(2 skipped\):\n/);
});

t.test(
  'a failed compile repeats its first errors, with a remedy if init has one',
  NEEDS,
  async (t) => {
    const box = await testedProject(t, {});
    box.write(
      'bad/A.java',
      `class A {\n${Array.from({ length: 7 }, (_, n) => `Missing${n} a${n};`).join('\n')} }`,
    );
    const javac = (more) => `<javac srcdir="bad" destdir="out" includeantruntime="no" ${more}/>`;
    box.writeBuild(javac('failonerror="false"'));
    t.match(await box.ant('--summary'), {
      exitCode: 0,
      summary:
        /^The compiler reported 7 errors, though the build went on:\n {2}bad\/A.java:2: error: cannot find symbol \(symbol: class Missing0\)\n(.*\n){4} {2}and 2 more, in the log above.$/,
    });
    box.writeBuild(javac('source="1.5" fork="yes"'));
    t.match(await box.ant('--summary'), {
      exitCode: 1,
      summary:
        /Source option 5 is no longer[^]*running on Java \d+. To pin Java 8, run: antkit pin --java 8$/,
    });
    box.writeBuild('<ivy:retrieve xmlns:ivy="antlib:org.apache.ivy.ant"/>');
    t.match(
      (await box.ant('--summary')).summary,
      /^A library is missing. .* antkit pin --jar org.apache.ivy:ivy/,
    );
  },
);

t.test("many failures, and a test's message as text", NEEDS, async (t) => {
  const message = String.raw`"\033[31mred\033[0m\r\n\007bell \u202e" + new String(new char[100000]).replace('\0', 'x')`;
  const methods = Array.from(
    { length: 25 },
    (_, n) => `@Test public void t${n}() { fail(${message}); }`,
  );
  const box = await testedProject(t, testSource('ManyTest', methods.join('\n')));
  box.writeBuild(junit());
  const lines = (await box.ant('--summary', '-Dpassword=secret')).summary.split('\n');
  t.equal(lines.length, 23);
  t.match(lines[1], /^ {2}ManyTest.t\d+ \(ManyTest.java:\d+\): red bell x{188}\.\.\.$/);
  t.match(lines[2], /^ {2}ManyTest.t\d+ \(ManyTest.java:\d+\): the same error$/);
  const [, report] = /^ {2}and 5 more. All 25 are listed in (.*)$/.exec(lines[21]);
  t.equal(box.read(report).match(/^shop.ManyTest.t\d+ /gm).length, 25);
  t.equal(lines[22], 'To run only those tests, add --failed to the same command.');
});
