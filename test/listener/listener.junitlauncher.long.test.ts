import t from 'tap';
import { needs } from '../support/needs.js';
import { JUNIT_4, SHOP, debianJars, testSource, testedProject } from '../support/tested-project.js';

const NEEDS = needs('ant', 'ant-optional', 'junit4', 'junit5');
const JARS = [
  ...JUNIT_4,
  ...debianJars(
    'junit-jupiter-api',
    'junit-jupiter-engine',
    'junit-jupiter-params',
    'junit-vintage-engine',
    'junit-platform-commons',
    'junit-platform-engine',
    'junit-platform-launcher',
    'opentest4j',
    'apiguardian-api',
  ),
];
const IMPORTS =
  'import org.junit.jupiter.api.*; import org.junit.jupiter.params.*; import org.junit.jupiter.params.provider.*;';
const SOURCES = {
  ...SHOP,
  ...testSource(
    'CartTest',
    `@Test @DisplayName("an empty cart") void empty(TestInfo info) { ran("empty"); }
@ParameterizedTest @ValueSource(ints = {1, 2}) void holds(int count) { ran("holds" + count); Assertions.assertEquals(1, count); }
@Disabled @Test void later() {}
@Nested class WhenFull { @Test void refuses() { ran("refuses"); } }`,
    IMPORTS,
  ),
  ...testSource('Exits', '@Test void exits() { Runtime.getRuntime().halt(9); }', IMPORTS),
  ...testSource('Waits', '@Test void waits() throws Exception { Thread.sleep(600000); }', IMPORTS),
};
const launcher = (inside) => `<junitlauncher><classpath refid="cp"/>${inside}</junitlauncher>`;
const classes = (inside) =>
  launcher(
    `<testclasses outputdir="out"><fileset dir="classes" includes="**/*Test.class"/>${inside}</testclasses>`,
  );

t.test('<junitlauncher>', NEEDS, async (t) => {
  const box = await testedProject(t, SOURCES, JARS);
  const ways = {
    'in Ant': '',
    forked: '<fork/>',
    'with a listener of its own': '<fork/><listener type="legacy-xml"/>',
    'with a listener that does not apply': '<fork/><listener type="legacy-xml" if="no"/>',
  };
  for (const [name, inside] of Object.entries(ways)) {
    box.writeBuild(classes(inside));
    const { summary } = await box.ant('--summary');
    t.match(summary, /^2 of 9 tests failed \(3 skipped\)/, name);
    t.match(summary, '\n  CartTest.holds[2] (CartTest.java:3): expected: <1> but was: <2>\n', name);
    t.equal(
      (await box.ant('--failed')).ran,
      'CartTest.holds1 CartTest.holds2 InvoiceTest.total',
      name,
    );
  }
  box.writeBuild(classes(''));
  const selections = {
    CartTest: 'CartTest.empty CartTest.holds1 CartTest.holds2 CartTest.refuses',
    'CartTest.empty': 'CartTest.empty',
    'CartTest.WhenFull': 'CartTest.refuses',
    '*.refuses': 'CartTest.refuses',
  };
  for (const [pattern, ran] of Object.entries(selections))
    t.equal((await box.ant('--daemon', '--tests', pattern)).ran, ran, pattern);
  t.match(await box.ant('--tests', 'CartTest.toString'), {
    exitCode: 1,
    stderr: 'No test matches',
  });

  box.writeBuild(launcher('<test name="shop.Exits"><fork/></test>'));
  t.match(
    (await box.ant('--summary')).summary,
    /^1 of 1 .*\n {2}Exits.exits: The JVM of the tests crashed/,
  );
  box.writeBuild(launcher('<test name="shop.Waits"><fork timeout="5000"/></test>'));
  t.match((await box.ant('--summary')).summary, /^1 of 1 .*\n {2}.*: The tests timed out/);
});
