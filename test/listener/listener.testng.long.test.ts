import t from 'tap';
import { downloadPath } from '../../scripts/test-downloads.js';
import { needsDownloads } from '../support/needs.js';
import { debianJars, testSource, testedProject } from '../support/tested-project.js';

const HELPERS = ['jcommander', 'slf4j-api'];
const NEEDS = needsDownloads(
  [...HELPERS, 'testng-7.5', 'testng-7.11', 'testng-ant'],
  'ant',
  'testng',
);
/** Each row: the jars, and the ways in which that version's task can run. */
const VERSIONS = {
  6.9: [debianJars('testng', 'jcommander', 'bsh'), ['']],
  7.5: [['testng-7.5', ...HELPERS].map(downloadPath), ['', 'forkjvm="false"']],
  7.11: [['testng-7.11', 'testng-ant', ...HELPERS].map(downloadPath), ['']],
};
const IMPORTS = 'import org.testng.*; import org.testng.annotations.*;';
const SOURCES = {
  ...testSource(
    'OrderTest',
    `@Test public void opens() { ran("opens"); }
@Test(dependsOnMethods = "opens") public void pays() { ran("pays"); Assert.fail("no money"); }
@Test(dependsOnMethods = "pays") public void ships() { ran("ships"); }
@Test(timeOut = 60000) public void lists() { ran("lists"); }`,
    IMPORTS,
  ),
  ...testSource('ShelfTest', '@Test public void fills() { ran("fills"); }', IMPORTS),
  ...testSource('Exits', '@Test public void exits() { Runtime.getRuntime().halt(0); }', IMPORTS),
  ...testSource(
    'Closed',
    '@BeforeClass public void open() { throw new IllegalStateException("closed"); }\n@Test public void a() {}',
    IMPORTS,
  ),
};
const TASKDEF = '<taskdef name="testng" classname="org.testng.TestNGAntTask" classpathref="cp"/>';
const testng = (includes, attributes = '') =>
  `<testng classpathref="cp" outputdir="out" usedefaultlisteners="false" ${attributes}><classfileset dir="classes" includes="**/${includes}.class"/></testng>`;

t.test('<testng>', NEEDS, async (t) => {
  const box = await testedProject(t, SOURCES, VERSIONS['6.9'][0]);
  for (const [version, [jars, ways]] of Object.entries(VERSIONS)) {
    for (const way of ways) {
      const name = `${version} ${way}`;
      box.writeBuild(testng('*Test', way), TASKDEF, jars);
      t.match(
        (await box.ant('--summary')).summary,
        /^1 of 4 tests failed \(1 skipped\), .*\n {2}OrderTest.pays \(OrderTest.java:3\): no money\n/,
        name,
      );
      t.equal(
        (await box.ant('--failed')).ran,
        'OrderTest.opens OrderTest.pays',
        `${name}: with what it depends on`,
      );
      const halting = `haltonfailure="true" ${way}`;
      box.writeBuild(testng('OrderTest', halting) + testng('ShelfTest', halting), TASKDEF, jars);
      t.match(
        await box.ant('--tests', 'ShelfTest'),
        { exitCode: 0, ran: /^ShelfTest.fills$/ },
        `${name}: a task with no match`,
      );
    }
  }

  const [jars] = VERSIONS['7.5'];
  box.write(
    'suite.xml',
    '<suite name="s"><test name="t"><packages><package name="shop"/></packages></test></suite>',
  );
  box.writeBuild(
    '<testng classpathref="cp" outputdir="out"><xmlfileset file="suite.xml"/></testng>',
    TASKDEF,
    jars,
  );
  t.equal((await box.ant('--tests', '*.lists')).ran, 'OrderTest.lists');
  box.writeBuild(testng('Exits') + testng('Closed'), TASKDEF, jars);
  t.match(
    (await box.ant('--summary')).summary,
    /^2 of 2 .*\n {2}Exits.exits: The JVM .*\n {2}Closed \(Closed.java:2\): java.lang.IllegalStateException: closed\n/,
  );
});
