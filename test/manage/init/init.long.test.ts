// From a clone to a build, with real Ants, JVMs and jars. Each fix that doctor prints is pasted.
import fs from 'node:fs';
import t from 'tap';
import { TASK_REPOSITORY } from '../../../scripts/task-jars.js';
import { downloadPath } from '../../../scripts/test-downloads.js';
import { InstallBox, assertRefused, sha512 } from '../../support/install-box.js';
import { echoed } from '../../support/java-projects.js';
import { java8 } from '../../support/jdks.js';
import { serve } from '../../support/loopback.js';
import { needsTaskJars, serveTaskJars } from '../../support/maven-site.js';
import { needsDownloads } from '../../support/needs.js';
import { buildOf } from '../../support/read-build.js';
import { recordingJdk } from '../../support/recording-jdk.js';
import {
  BINARY,
  DEBIAN_ANT,
  DEFAULT_JDK,
  QUICK_JVM,
  machineJdks,
  snapshot,
} from '../../support/sandbox.js';

const OLD_SOURCE = '<javac srcdir="src" source="1.5" includeantruntime="false"/>';
const CONTRIB = '<taskdef resource="net/sf/antcontrib/antlib.xml"/>';
const LOOP = '<for list="a" param="x"><sequential><echo>@{x}</echo></sequential></for>';
const IVY = '<ivy:settings/><echo>ivy</echo>';
/** No site has a JDK for the wrapper. */
const QUIET = /^(.*antw cannot fetch Java.*\n.*)?$/;
const jarOf = (path) => fs.readFileSync(`${TASK_REPOSITORY}/${path}`);
const tools = ['java-8', 'ant-1.10.18', 'ant-launcher-1.10.18'];

t.test('a clone', { ...needsDownloads(tools), ...needsTaskJars('ant') }, async (t) => {
  const box = new InstallBox(t);
  const home = box.newAnt('ant');
  const version = /1\.\d+\.\d+/.exec((await box.must(`${home}/bin/ant`, ['-version'])).stdout)[0];
  for (const name of ['ant', 'ant-launcher'])
    box.write(`recent/lib/${name}.jar`, fs.readFileSync(downloadPath(`${name}-1.10.18`)));
  const ants = await serve(t);
  for (const [name, folder] of [
    [version, home],
    ['1.10.18', box.path('recent')],
  ]) {
    const bytes = await box.pack(folder, `${name}.tar.gz`);
    ants.routes[`/apache-ant-${name}-bin.tar.gz`] = bytes;
    ants.routes[`/apache-ant-${name}-bin.tar.gz.sha512`] = sha512(bytes);
  }
  await box.install('ant');
  const maven = await serveTaskJars(t);
  const newest = machineJdks().toSorted((a, b) => b.major - a.major)[0];
  Object.assign(box.env, {
    PATH: `${home}/bin:${box.env.PATH}`,
    ANTKIT_ANT_DOWNLOAD_SITE: ants.url,
    ANTKIT_MAVEN_SITE: maven.url,
    ANT_OPTS: `${QUICK_JVM} -Duser.home=${box.path('user')}`,
  });
  box.link(java8().home, 'user/.jdks/8');

  /** Starts a project afresh, and gives ways to run a line and doctor in it. */
  const project = (tasks, top, env = {}) => {
    box.remove('p');
    box.mkdir('p/.git');
    box.write('p/build.xml', buildOf(tasks, top));
    box.write('p/src/A.java', 'class A {}');
    const sh = (line, cwd = 'p') => box.run('/bin/sh', ['-c', line], { cwd, env });
    return {
      sh,
      findings: async () => JSON.parse((await sh('antkit doctor --json')).stdout).findings,
    };
  };

  t.test('init pins what the build needs, on the newest Java', async (t) => {
    const script = '<script language="javascript">project.setProperty("n", "js")</script>';
    const run = '<java classname="none" classpath="src"/>';
    const { sh, findings } = project(`${LOOP}${IVY}${script}${run}<echo>\${n}</echo>`, CONTRIB, {
      JAVA_HOME: newest.home,
    });
    const before = [snapshot(box.path('p')), snapshot(box.path('user'))];
    const dry = await sh('antkit init --dry-run');
    t.match(dry, {
      exitCode: 0,
      stdout: /Jar org.apache.ivy:ivy:.*\n +build.xml:3: <ivy:settings>/,
    });
    t.strictSame([snapshot(box.path('p')), snapshot(box.path('user'))], before);
    t.strictSame([...ants.requests, ...maven.requests], []);

    t.match(await sh('antkit init', 'p/src'), { exitCode: 0, stderr: QUIET });
    t.match(box.read('p/antkit.conf'), `java = ${newest.major}\n`);
    t.strictSame(echoed(await sh('./antw')), ['a', 'ivy', 'js']);
    t.strictSame(await findings(), []);

    const pinned = snapshot(box.path('p'));
    t.match(await sh('antkit init'), { exitCode: 0, stdout: /ivy:.*\n +It is pinned already/ });
    t.strictSame(snapshot(box.path('p')), pinned);
  });

  t.test(
    "Checkstyle's Saxon does not break a report, nor a jar that the site lacks a build",
    async (t) => {
      const lint =
        '<target name="check"><c:checkstyle xmlns:c="antlib:com.puppycrawl.tools.checkstyle.ant"/></target>';
      const report = '<junitreport><fileset dir="src" includes="*.xml"/><report/></junitreport>';
      const { sh, findings } = project(report, `${lint}<target name="deploy"><scp/></target>`);
      const junitTasks = box.write(
        'p/l/ant-junit.jar',
        fs.readFileSync(`${DEBIAN_ANT}/lib/ant-junit.jar`),
      );
      t.match(await sh('antkit init'), { exitCode: 0, stderr: /not pinned: com.jcraft:jsch/ });
      t.match(await sh(`ant -lib ${junitTasks}`), { exitCode: 0 });

      box.write('p/antkit.conf', box.read('p/antkit.conf').replace(/jvm-options.*\n/, ''));
      t.match(await sh(`ant -lib ${junitTasks}`), { exitCode: 1 });
      const [finding] = await findings();
      t.match(finding, { check: 'build-jars', problem: 'Saxon' });
      t.match(await sh(`${finding.fix} && ant -lib ${junitTasks}`), { exitCode: 0 });
    },
  );

  t.test('an old source level', async (t) => {
    const { sh, findings } = project(OLD_SOURCE, '', { JAVA_HOME: newest.home });
    const found = await findings();
    t.match(found[0], { check: 'build-java', severity: 'error', problem: 'source="1.5"' });
    t.strictSame([...new Set(found.map(({ fix }) => fix))], ['antkit pin --java 8']);
    t.match((await sh('antkit pin')).stderr, /source="1.5"[^]*antkit pin --java 8/);
    const kept = await sh('antkit init');
    t.match(kept.stdout, /source="1.5".*\n.*antkit pin --java 8[^]*will not work/);
    t.notMatch(kept.stderr, 'source="1.5"', 'init says so once');
    t.match(box.read('p/antkit.conf'), `java = ${newest.major}\n`);

    t.match(await sh(`${found[0].fix} && ant`), { exitCode: 0 });
    t.strictSame(await findings(), []);
  });

  t.test('init needs neither Java nor Ant, but a build', async (t) => {
    const { sh } = project(OLD_SOURCE, '', { PATH: '/nowhere' });
    t.match(await sh(`${BINARY} init`), { exitCode: 0 });
    t.match(box.read('p/antkit.conf'), /ant = 1.10.18\nant-sha512 = \w{128}\njava = 8\n/);

    box.write('p/antkit.conf', 'java = soon\n');
    assertRefused(t, await sh(`${BINARY} init`), /antkit.conf:1/);
    box.remove('p/antkit.conf');
    box.write('p/build.xml', '<html/>');
    assertRefused(t, await sh(`${BINARY} init`), /has no <project>/);
    box.remove('p/build.xml');
    assertRefused(t, await sh(`${BINARY} init`), /there is no build.xml in /);
  });

  t.test(
    '--verify finds the Java that a reading cannot, and takes the place of a pin',
    async (t) => {
      const { sh } = project('<javac srcdir="src" includeantruntime="false"/>');
      box.write('p/src/A.java', 'class A { void b(Thread c) { c.stop(new Error()); } }');
      t.match(await sh('antkit init'), { exitCode: 0, stdout: /^Java 17$/m });
      t.match(await sh('antkit init --verify'), {
        exitCode: 0,
        stdout:
          /Build 1, on Java 17: failed.*\nBuild 2, on Java 8: passed[^]*place of the pinned Java 17/,
      });
      t.equal((await sh('ant')).exitCode, 0);

      box.write('p/src/A.java', 'class A { B b; }');
      const pinned = box.read('p/antkit.conf');
      t.match(await sh('antkit init --verify'), {
        exitCode: 1,
        stdout:
          /on Java 8. It failed on Java 17.* too[^]*cannot find symbol[^]*lies in the project's own code/,
      });
      t.equal(box.read('p/antkit.conf'), pinned);
    },
  );

  t.test(
    '--verify pins a jar that a plain init holds back, for a target that is named',
    async (t) => {
      const test = '<available property="a" classname="net.sf.antcontrib.logic.For"/>';
      const { sh } = project(test, `${CONTRIB}<target name="loop">${LOOP}</target>`);
      await sh('antkit init');
      t.notMatch(box.read('p/antkit.conf'), 'ant-contrib');
      t.match(await sh('antkit init --verify loop'), { exitCode: 0, stdout: /Build 2.*passed/ });
      t.strictSame(echoed(await sh('ant loop')), ['a']);
    },
  );

  t.test('only this account has Ivy', async (t) => {
    const { sh, findings } = project(IVY);
    t.match(await findings(), [{ check: 'build-jars', severity: 'error', problem: 'needs Ivy' }]);
    box.write('user/.ant/lib/ivy-2.5.3.jar', jarOf('org/apache/ivy/ivy/2.5.3/ivy-2.5.3.jar'));
    const said = /only this account has: .*ivy-2.5.3.jar/;
    for (const command of ['pin', 'wrapper'])
      t.match((await sh(`antkit ${command}`)).stderr, said, command);
    const [finding] = await findings();
    t.match(finding, { check: 'build-jars', severity: 'warning', problem: said });
    t.match(await sh(finding.fix), { exitCode: 0, stderr: QUIET });
    box.remove('user/.ant');
    t.strictSame(echoed(await sh('ant')), ['ivy']);
  });

  t.test('ant-contrib is in the installed lib', async (t) => {
    box.write(
      'ant/lib/ant-contrib.jar',
      jarOf('ant-contrib/ant-contrib/1.0b3/ant-contrib-1.0b3.jar'),
    );
    await box.install('ant');
    const used = project(LOOP, CONTRIB);
    t.match((await used.sh('antkit wrapper')).stderr, /installed here has: .*ant-contrib.jar/);

    const { sh } = project('<echo/>');
    const all = 'antkit pin --ant 1.10.18; antkit cache clear; ant --explain; ant; antkit doctor';
    const { stdout, stderr } = await sh(all);
    t.match(stdout, /BUILD SUCCESSFUL[^]*No problems found/);
    t.notMatch(stderr, 'contrib');
    t.notMatch(stdout, 'does not have');
  });

  t.test('a pinned jar is for a later Java', async (t) => {
    const { sh, findings } = project('<script language="js">1</script>');
    await sh('antkit pin --jar org.openjdk.nashorn:nashorn-core:15.6 && antkit pin --java 8');
    const [finding] = await findings();
    t.match(finding, { check: 'build-jars', problem: 'nashorn-core-15.6.jar (Java 11)' });
    t.match(await sh(`${finding.fix} && ant`), { exitCode: 0 });
  });

  t.test("a runtime's fix leaves the team's pin alone", async (t) => {
    const { findings } = project('<javac/>', '', {
      JAVA_HOME: recordingJdk(box, 'runtime', '13.0.1'),
      PATH: `${home}/bin:${DEFAULT_JDK}/bin:/usr/bin:/bin`,
    });
    box.write('p/antkit.conf', 'java = 13\n');
    const { fix } = (await findings()).find(({ check }) => check === 'java-no-compiler');
    t.match(fix, /Java 13|jdk-13/);
    t.notMatch(fix, 'antkit pin');
  });
});
