import fs from 'node:fs';
import { BothWays } from './differential.js';
import { DEFAULT_JDK, QUICK_JVM } from './sandbox.js';

export const debianJars = (...names) => names.map((name) => `/usr/share/java/${name}.jar`);
export const JUNIT_4 = debianJars('junit4', 'hamcrest');

const IMPORTS = 'import org.junit.*; import static org.junit.Assert.*;';

/** A source of the package `shop`. Its body starts on line 2, and `ran` notes a test in the file `ran`. */
export const testSource = (
  name,
  body,
  imports = IMPORTS,
  declaration = `public class ${name}`,
) => ({
  [`shop/${name}.java`]: `package shop; ${imports} ${declaration} {
${body}
static void ran(String test) { shop.Ran.note("${name}." + test); } }`,
});

const RAN = `package shop; public class Ran { public static synchronized void note(String test) {
  try (java.io.Writer out = new java.io.FileWriter("ran", true)) { out.write(test + "\\n"); }
  catch (java.io.IOException failure) { throw new RuntimeException(failure); } } }`;

/** Five tests of JUnit 4 run, of which InvoiceTest.total fails until there is a file `mended`. Two are skipped. */
export const SHOP = {
  ...testSource(
    'InvoiceTest',
    `@Test public void total() { ran("total"); assertEquals(119, new java.io.File("mended").exists() ? 119 : 121); }
@Test public void tax() { ran("tax"); }
@Test public void totalOfNothing() { ran("totalOfNothing"); }
@Ignore @Test public void later() {}
@Test public void elsewhere() { Assume.assumeTrue(false); }`,
  ),
  ...testSource(
    'StockTest',
    `@Test public void total() { ran("total"); }
@Test public void count() { ran("count"); }`,
  ),
};

export const batch = (includes = '**/*Test.class', inside = '') =>
  `<batchtest todir="out"><fileset dir="classes" includes="${includes}"/>${inside}</batchtest>`;

export const junit = (attributes = '', inside = batch()) =>
  `<junit ${attributes}><classpath refid="cp"/>${inside}</junit>`;

/** An installed Ant 1.10, and a project whose test classes are compiled against `jars`. */
export async function testedProject(t, sources, jars = JUNIT_4, jdk = { home: DEFAULT_JDK }) {
  const box = await BothWays.install(t, jdk);
  box.env.ANTKIT_TUNING = 'off';
  // Debian's Ant brings JUnit in through a manifest, and Apache's does not.
  for (const name of fs
    .readdirSync(`${box.home}/lib`)
    .filter((one) => /^(junit|hamcrest)/.test(one)))
    box.remove(`ant/lib/${name}`);
  const files = Object.entries({ ...sources, 'shop/Ran.java': RAN }).map(([name, text]) =>
    box.write(`src/${name}`, text),
  );
  const options = [`-J${QUICK_JVM}`, '-g', '--release', '8', '-nowarn', '-proc:none'];
  await box.must('javac', [
    ...options,
    '-d',
    box.mkdir('classes'),
    '-cp',
    jars.join(':'),
    ...files,
  ]);
  box.mkdir('out');
  return Object.assign(box, {
    /** The tasks are on line 3 and after. */
    writeBuild: (tasks, top = '', path = jars) =>
      box.write(
        'build.xml',
        `<project default="test" xmlns:if="ant:if"><path id="cp" path="classes:${path.join(':')}"/>
${top}
<target name="test">${tasks}</target><target name="other"/></project>`,
      ),
    /** `summary` is all that follows Ant's last line, less the times. `ran` is sorted. */
    async ant(...args) {
      box.remove('ran');
      const result = await box.run(`${box.home}/bin/ant`, args);
      const end = [result.stdout, result.stderr].find((text) => text.includes('Total time:')) ?? '';
      const summary = end.replace(/^[^]*Total time: .*\n*/, '').replace(/\n?^Slowest: .*/m, '');
      const ran = box.exists('ran') ? box.read('ran').trim().split('\n').sort() : [];
      return { ...result, summary, ran: ran.join(' ') };
    },
  });
}
