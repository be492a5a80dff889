// Holds the table of what left the JDK to the real compilers.
import t from 'tap';
import { REMOVED_CLASSES, lastJavaFor } from '../../../../src/manage/needs/model/jdk-changes.js';
import { fullJdks } from '../../../support/jdks.js';
import { QUICK_JVM, Sandbox } from '../../../support/sandbox.js';

/** Packages that hold only other packages, or that OpenJDK's builds leave out. */
const MEMBERS = { 'org.omg.': 'CORBA.*', 'jdk.nashorn.': 'api.scripting.*' };
const names = REMOVED_CLASSES.flatMap(({ last, names: row }) =>
  row
    .filter((name) => name !== 'com.sun.image.codec.jpeg.')
    .map((name) => ({ last, name: name.endsWith('.') ? name + (MEMBERS[name] ?? '*') : name })),
);

for (const { home, major, needs } of fullJdks()) {
  t.test(`Java ${major}`, needs, async (t) => {
    const box = new Sandbox(t);
    box.write('A.java', `${names.map(({ name }) => `import ${name};\n`).join('')}class A {}`);
    const javac = (...args) => box.run(`${home}/bin/javac`, [`-J${QUICK_JVM}`, ...args]);
    const { stderr } = await javac('-cp', `${home}/lib/tools.jar`, 'A.java');
    const lines = new Set(stderr.match(/(?<=^A\.java:)\d+(?=: error)/gm));
    t.strictSame(
      names.filter((_, index) => lines.has(String(index + 1))),
      names.filter(({ last }) => last < major),
      'the imports that fail',
    );

    box.write('B.java', 'class B {}');
    const oldest = [5, 6, 7, 8].find((level) => (lastJavaFor(level) ?? major) >= major);
    t.equal((await javac('-source', oldest, 'B.java')).exitCode, 0, `takes ${oldest}`);
    if (oldest > 5)
      t.match((await javac('-source', oldest - 1, 'B.java')).stderr, 'no longer', 'and no older');
  });
}
