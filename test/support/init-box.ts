import fs from 'node:fs';
import fc from 'fast-check';
import { zipOf } from './maven-site.js';
import { QUICK_JVM, Sandbox } from './sandbox.js';

export const lastLine = ({ stdout }) => stdout.trimEnd().split('\n').at(-1);

/** A sandbox with antkit on PATH, a stock Ant beside it, and a project in `p`. */
export class InitBox extends Sandbox {
  static async start(t) {
    const box = new InitBox(t);
    const home = await box.installedHome();
    box.stockHome();
    Object.assign(box.env, {
      PATH: `${home}/bin:${box.env.PATH}`,
      ANT_OPTS: `${QUICK_JVM} -Duser.home=${box.path('user')}`,
      TMPDIR: box.mkdir('tmp'),
    });
    return box;
  }

  /** Starts the project afresh. An object stands for a jar. */
  async project(files, { isInGit = true } = {}) {
    this.remove('p');
    for (const [name, content] of Object.entries({ 'src/A.java': 'class A {}', ...files })) {
      const isJar = typeof content === 'object' && !Buffer.isBuffer(content);
      this.write(`p/${name}`, isJar ? await zipOf(content) : content);
    }
    if (isInGit) await this.must('git', ['init', '-q', this.path('p')]);
  }

  sh(line, options = {}) {
    return this.run('/bin/sh', ['-c', line], { cwd: 'p', ...options });
  }

  /** Builds with the stock script, and then after init with antkit. */
  async assertUnharmed(t, files, name) {
    await this.project(files);
    const resultOf = async (ant) => {
      this.remove('p/out');
      const { exitCode, stdout } = await this.sh(ant);
      const made = fs.existsSync(this.path('p/out')) ? fs.readdirSync(this.path('p/out')) : [];
      return {
        exitCode,
        printed: stdout.match(/^ +\[(echo|java)\].*/gm),
        made: made.map((file) => [file, fs.readFileSync(this.path('p/out', file), 'hex')]),
      };
    };
    const stock = await resultOf(`ANT_HOME=${this.path('stock')} ${this.path('stock/bin/ant')}`);
    t.equal(stock.exitCode, 0, `${name} works with the stock script`);
    const init = await this.sh('antkit init');
    t.match(init, { exitCode: 0, stdout: /^(?![^]*will not work)/ }, `${name}: init`);
    t.strictSame(await resultOf('ant'), stock, `${name}: the same result`);
    const { findings } = JSON.parse((await this.sh('antkit doctor --json')).stdout);
    const errors = findings.filter(({ severity }) => severity === 'error');
    t.strictSame(errors, [], `${name}: doctor finds no error`);
  }
}

const SOURCES = [
  'class B {}',
  'record B(int c) {}',
  'class B { Object c = java.util.List.of(); } // sun.misc.BASE64Encoder',
  'class B { String c = "é"; }',
];
const LEVELS = ['', 'source="17"', 'release="17"', 'source="${level}" target="${level}"'];
const CLASSPATHS = ['', '${java.home}/../lib/tools.jar', 'missing.jar'];
const MAIN_TASKS = [
  '<jar destfile="dist/tools.jar" basedir="out"/>',
  '<xslt in="a.xml" style="a.xsl" out="out/product.txt"/>',
  '<java classname="Main" classpath="out" fork="yes" failonerror="yes"/>',
  '<condition property="new"><antversion atleast="1.11.0"/></condition><echo>${new}</echo>',
  '<available property="ssh" classname="net.sf.antcontrib.logic.For"/><echo>${ssh}</echo>',
  '<javac srcdir="old" source="1.5" failonerror="false" includeantruntime="no"/>',
  '<uptodate property="done" srcfile="a.xml" targetfile="a.xml"/><antcall target="-unless-done"/>',
];
const SIDE_TASKS = [
  '<javac srcdir="old" source="1.5"/>',
  '<javac srcdir="old" release="21"/>',
  '<java classname="A" fork="yes" failonerror="yes"><jvmarg value="-XX:MaxPermSize=1g"/></java>',
  '<exec executable="xjc"/>',
  '<mklink/>',
  '<fail unless="password"/>',
];
/** Each needs a jar, so only a side target may have it where no site is on. */
const SIDE_TASKS_WITH_JARS = [
  '<c:checkstyle xmlns:c="antlib:com.puppycrawl.tools.checkstyle.ant"/>',
  '<javac srcdir="test" includeantruntime="no" failonerror="yes"/><java classname="A"/>',
];

/** Builds that work on Java 17, with much in them that looks as if they did not. */
export const workingBuild = fc
  .record({
    source: fc.constantFrom(...SOURCES),
    level: fc.constantFrom(...LEVELS),
    classpath: fc.constantFrom(...CLASSPATHS),
    main: fc.shuffledSubarray(MAIN_TASKS, { minLength: 1, maxLength: 4 }),
    side: fc.shuffledSubarray(SIDE_TASKS, { minLength: 1 }),
    sideName: fc.constantFrom('legacy', 'test', 'dist'),
    withJars: fc.subarray(SIDE_TASKS_WITH_JARS),
  })
  .map(({ source, level, classpath, main, side, sideName, withJars }) => ({
    'build.xml': `<project default="main">
      <property name="level" value="17"/>
      <target name="${sideName}">${side.filter((task) => sideName === 'legacy' || !task.includes('mklink')).join('')}</target>
      <target name="report">${withJars.join('')}</target>
      <target name="run"><java classname="Main" classpath="out" fork="yes"/></target>
      <target name="-unless-done" unless="done"><javac srcdir="old" source="1.5"/></target>
      <target name="main"><mkdir dir="out"/>
        <javac srcdir="src" destdir="out" classpath="${classpath}" ${level} includeantruntime="no"/>
        <echo>\${ant.java.version} \${ant.version}</echo>${main.join('')}</target></project>`,
    'src/B.java': source,
    'src/Main.java': `public class Main { public static void main(String[] words) {
      System.out.println(System.getProperty("java.class.path")); } }`,
    'old/C.java': 'class C {}',
    'test/D.java': 'import org.junit.Test; class D {}',
    'a.xml': '<a/>',
    'a.xsl': `<x:stylesheet version="1.0" xmlns:x="http://www.w3.org/1999/XSL/Transform">
      <x:template match="/"><x:value-of select="1000 * 1000"/></x:template></x:stylesheet>`,
  }));
