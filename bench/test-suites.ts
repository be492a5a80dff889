import fs from 'node:fs';
import path from 'node:path';

export const FORKED_CLASSES = 40;
/** A folder in the workbench. */
export const FORKED_SUITE = 'forked-suite';

/** NetBeans' builds fork a JVM for each class, and write an XML report. */
export function writeForkedSuite(folder: string): void {
  writeTests(folder, FORKED_CLASSES, 1, 'fork="true"', '<formatter type="xml"/>');
}

/** Every second test of a class fails. */
export function writeTests(
  folder: string,
  classes: number,
  tests: number,
  attributes: string,
  formatter = '',
): void {
  fs.mkdirSync(path.join(folder, 'src'), { recursive: true });
  const methods = Array.from(
    { length: tests },
    (_, index) =>
      `@org.junit.Test public void test${index}() { org.junit.Assert.assertEquals(0, ${index % 2}); }`,
  );
  for (let index = 0; index < classes; index++) {
    const source = `public class Part${index}Test {\n${methods.join('\n')}\n}\n`;
    fs.writeFileSync(path.join(folder, 'src', `Part${index}Test.java`), source);
  }
  fs.writeFileSync(
    path.join(folder, 'build.xml'),
    `<project default="test"><path id="cp" path="classes:/usr/share/java/junit4.jar:/usr/share/java/hamcrest.jar"/>
      <target name="test"><mkdir dir="classes"/><mkdir dir="reports"/>
        <javac srcdir="src" destdir="classes" classpathref="cp" debug="true" includeantruntime="false"/>
        <junit ${attributes}><classpath refid="cp"/>${formatter}
          <batchtest todir="reports"><fileset dir="src"/></batchtest></junit></target></project>`,
  );
}
