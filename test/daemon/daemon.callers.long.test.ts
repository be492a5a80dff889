// One JVM serves callers with other variables and other outputs, and each build sees its own.
import t from 'tap';
import { daemonJavas, installFor } from '../support/daemon-javas.js';
import { withoutDurations } from '../support/differential.js';
import { buildFile } from '../support/java-projects.js';
import { eachJava } from '../support/sample.js';
import { OLD_ANT } from '../support/sandbox.js';

const LOOK = `import java.io.*;
import java.lang.management.*;
import java.util.*;
public class Look {
  public static void main(String[] what) throws Exception {
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true);
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    if (what[0].equals("pool")) out.println("pool " + java.util.concurrent.ForkJoinPool.getCommonPoolParallelism());
    if (what[0].equals("poolThread")) {
      java.util.concurrent.CompletableFuture<String> seen = new java.util.concurrent.CompletableFuture<>();
      java.util.concurrent.ForkJoinPool.commonPool().execute(() -> {
        Thread thread = Thread.currentThread();
        String before = thread.getName() + " " + thread.getPriority() + " ";
        try {
          thread.setContextClassLoader(Look.class.getClassLoader());
          thread.setPriority(3);
          thread.setName("mine");
        } catch (SecurityException refused) {
          before += "refused";
        }
        seen.complete(before);
      });
      out.println(seen.get());
    }
    if (what[0].equals("signal")) sun.misc.Signal.handle(new sun.misc.Signal("TERM"), signal -> {});
    if (what[0].equals("switches")) {
      out.println("switches " + threads.isThreadContentionMonitoringEnabled() + threads.isThreadCpuTimeEnabled() + ClassLoader.getSystemClassLoader().loadClass("org.apache.tools.ant.launch.Locator").desiredAssertionStatus());
      threads.setThreadContentionMonitoringEnabled(true);
      threads.setThreadCpuTimeEnabled(false);
      ClassLoader.getSystemClassLoader().setDefaultAssertionStatus(true);
    }
    if (what[0].startsWith("throw")) {
      Exception last = null;
      for (int count = what[0].equals("throwOften") ? 300000 : 1; count > 0; count--) {
        try { Arrays.asList(1).get(3); } catch (RuntimeException error) { last = error; }
      }
      if (what[0].equals("throwOnce")) out.println(last + " " + last.getStackTrace()[0]);
    }
    if (!what[0].equals("caller")) return;
    out.println(new TreeMap<>(System.getenv()) + " " + System.getProperty("sun.stdout.encoding"));
    new ProcessBuilder("sh", "-c", "env | sort; for n in 1 2 3 4 5 6; do echo out; echo err >&2; done").inheritIO().start().waitFor();
  }
}`;

// The oldest, the newest, and the commonest.
for (const java of eachJava(
  daemonJavas('ant', 'bsdutils').filter(({ major }) => ![11, 21, 25].includes(major)),
)) {
  t.test(`on Java ${java.major}`, java.needs, async (t) => {
    const box = await installFor(t, java);
    Object.assign(box.env, { ANTKIT_TUNING: 'off', PATH: `${box.home}/bin:${box.env.PATH}` });
    box.write('sources/Look.java', LOOK);
    await box.must('javac', [
      '-cp',
      `${OLD_ANT}/lib/*`,
      '-source',
      '8',
      '-target',
      '8',
      '-d',
      box.mkdir('classes'),
      'sources/Look.java',
    ]);
    const property =
      '<sysproperty key="java.util.concurrent.ForkJoinPool.common.parallelism" value="5"/>';
    const look = (more = '') =>
      `<java classname="Look" classpath="classes" failonerror="true"><arg value="\${what}"/>${more}</java>`;
    buildFile(box, look());
    buildFile(box, look(property), 'pool.xml');
    const observe = async (line, option) => {
      const { stdout, stderr, exitCode } = await box.run('sh', [
        '-c',
        line.replace('ANT', `ant ${option}`),
      ]);
      return { exitCode, stdout: withoutDurations(stdout), stderr: withoutDurations(stderr) };
    };
    const asCold = async (line, shows) => {
      const cold = await observe(line, '--no-daemon');
      t.match(cold, { exitCode: 0, stdout: shows }, `cold: ${line}`);
      t.strictSame(await observe(line, '--daemon'), cold, line);
    };

    await asCold('FIRST=1 ANT -f pool.xml -Dwhat=pool', 'pool 5');
    await box.must('antkit', ['daemon', 'stop']);

    await asCold('FIRST=1 TMUX_PANE=%1 ANT -Dwhat=caller', /^FIRST=1$/m);
    await asCold(
      "TMUX_PANE=%2 EMPTY= ODD='a=b \u00e9' ANT -Dwhat=caller 2>&1 | cat",
      /(out\nerr\n){6}/,
    );
    await asCold('script -qec "ANT -Dwhat=caller" /dev/null', /(out\r\nerr\r\n){6}/);
    await asCold('FIRST=1 TMUX_PANE=%1 ANT -Dwhat=caller', /(out\n){6}/);
    for (let count = 0; count < 2; count++)
      await asCold('ANT -Dwhat=switches', 'switches falsetruefalse');
    await asCold('ANT -Dwhat=throwOften', 'BUILD SUCCESSFUL');
    await asCold('ANT -Dwhat=throwOnce', /OutOfBoundsException: .*3.*Arrays/);
    t.hasStrict(box.latestDaemon(), { builds: 8, lastRestart: null }, 'all in one JVM');

    await asCold('ANT -Dwhat=signal', 'BUILD SUCCESSFUL');
    t.match(box.latestDaemon().lastRestart, 'its own handler for a signal');

    for (let count = 0; count < 2; count++)
      await asCold('ANT -Dwhat=poolThread', /^ForkJoinPool.commonPool-worker-\d 5 /m);
    t.match(box.latestDaemon().lastRestart, 'a task left a thread running');
  });
}
