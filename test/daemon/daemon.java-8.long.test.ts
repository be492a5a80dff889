// What the worker does in its own way on Java 8: it hides from the class path, and keeps javac.
import fs from 'node:fs';
import t from 'tap';
import { BothWays } from '../support/differential.js';
import { buildFile, compile } from '../support/java-projects.js';
import { java8 } from '../support/jdks.js';
import { DEBIAN_ANT } from '../support/sandbox.js';

const LOOK = `import java.net.*; import java.util.*;
public class Look { public void execute() throws Exception {
  URLClassLoader system = (URLClassLoader) ClassLoader.getSystemClassLoader();
  System.out.println(Arrays.asList(system.getURLs()) + " " + System.getProperty("java.class.path") + System.getProperty("sun.boot.class.path"));
  System.out.println(getClass().getResource("/antkit/worker/Worker.class") + " " + Collections.list(system.getResources("module-info.class")));
  try { Class.forName("antkit.worker.Worker"); } catch (ClassNotFoundException hidden) { System.out.println("no worker"); }
  java.io.ByteArrayOutputStream bytes = new java.io.ByteArrayOutputStream();
  new java.io.ObjectOutputStream(bytes).writeObject(System.getProperties());
  System.out.println(bytes.toString("ISO-8859-1").contains("antkit.worker") + " " + System.getProperties().keySet());
} }`;

const PROCESSOR = `import java.util.Set; import javax.annotation.processing.*; import javax.lang.model.element.*;
@SupportedAnnotationTypes("*") public class Counter extends AbstractProcessor {
  static int rounds;
  public boolean process(Set<? extends TypeElement> all, RoundEnvironment round) {
    for (Element type : round.getRootElements())
      System.out.println("round " + ++rounds + ": " + com.sun.source.util.Trees.instance(processingEnv).getTree(type).getKind());
    return false;
  }
}`;

const jdk = java8('ant');

t.test('a daemon on Java 8', jdk.needs, async (t) => {
  const box = await BothWays.install(t, jdk);
  const javac = (name, source, out) =>
    box.must(`${jdk.home}/bin/javac`, [
      ...['-cp', `${jdk.home}/lib/tools.jar`, '-d', box.mkdir(out)],
      box.write(`sources/${name}.java`, source),
    ]);
  const bothWays = async (t, ...args) => {
    const stock = await box.observe('stock-ant', { args });
    for (const run of ['first', 'second'])
      t.strictSame(await box.observe('ant', { args: [...args, '--daemon'] }), stock, run);
    return stock;
  };
  const compiles = (more = '') =>
    buildFile(box, `<javac srcdir="src" destdir="out" includeantruntime="false" ${more}/>`);

  t.test('keeps its worker out of sight', async (t) => {
    await compile(box, DEBIAN_ANT, 'Look', LOOK);
    buildFile(box, '<taskdef name="look" classname="Look" classpath="classes"/><look/>');
    t.match((await bothWays(t)).stdout, /null \[\]\n.*no worker\n.*false \[/);
  });

  t.test("runs a processor from Ant's classpath, afresh in each build", async (t) => {
    await javac('Counter', PROCESSOR, 'processor');
    box.write('processor/META-INF/services/javax.annotation.processing.Processor', 'Counter');
    box.write('src/A.java', 'class A {}');
    compiles();
    t.match(await bothWays(t, '-lib', 'processor'), { exitCode: 0, stdout: 'round 1: CLASS' });
    t.notMatch((await bothWays(t)).stdout, 'round', 'and not once it is gone');
  });

  t.test('compiles against a jar that changed within the second', async (t) => {
    box.write('src/A.java', 'class A { int a = Api.VALUE; }');
    compiles('classpath="api.jar"');
    for (const members of ['int VALUE = 1;', 'String PAD = "some more"; int VALUE = 2;']) {
      await javac('Api', `public interface Api { ${members} }`, 'api');
      await box.must('jar', ['cf', 'api.jar', '-C', 'api', '.']);
      fs.utimesSync(box.path('api.jar'), 1e9, 1e9);
      t.equal((await bothWays(t)).exitCode, 0, members);
    }
  });

  t.test('has done all that in one JVM', async (t) => {
    t.hasStrict(box.latestDaemon(), { builds: 10, lastRestart: null });
  });
});
