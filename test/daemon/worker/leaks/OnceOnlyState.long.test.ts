// What a JVM reads or sets up only once never reaches a later build.
import fs from 'node:fs';
import t from 'tap';
import { daemonJavas, installFor } from '../../../support/daemon-javas.js';
import { fixtureTask } from '../../../support/scenarios.js';
import { TRUST_OPTIONS, trustedIdentity } from '../../../support/everyday.js';
import { buildFile } from '../../../support/java-projects.js';
import { serve } from '../../../support/loopback.js';
import { eachJava } from '../../../support/sample.js';

const CHANGES = {
  serialFilter: 'a task set a filter for deserialisation',
  provider: "a task changed Java's security providers",
  securityProperty: 'a task set keystore.type, which Java reads only once',
  agent: 'a task set http.agent, which Java reads only once',
  agentInACopy: 'a task set http.agent, which Java reads only once',
  preferences: "a task used Java's preferences store, which Java sets up only once",
  management: 'a task used JMX, which Java sets up only once',
  port: 'a task left a network connection open',
  zones: 'a task added time zones',
};

async function onceOnlyBox(t, java) {
  const box = await installFor(t, java);
  const site = await serve(t, {
    '/agent': ({ headers }, response) => response.end(headers['user-agent']),
  });
  box.env.SITE = site.url;
  box.mkdir('user/.java/.userPrefs');
  buildFile(box, `${await fixtureTask(box, 'OnceOnly')}<OnceOnly change="\${change}"/>`);
  const observe = (...args) => box.observe('ant', { args });
  const stop = () => box.must(`${box.home}/bin/antkit`, ['daemon', 'stop']);
  /** The daemon's build gives what a cold one does, which is returned. */
  const bothWays = async (t, name, ...args) => {
    const cold = await observe(...args);
    t.strictSame(await observe(...args, '--daemon'), cold, name);
    return cold;
  };
  return { box, observe, stop, bothWays };
}

// The oldest, the newest, and the commonest.
for (const java of eachJava(
  daemonJavas('ant', 'openssl').filter(({ major }) => ![11, 21, 25].includes(major)),
)) {
  t.test(`on Java ${java.major}`, java.needs, async (t) => {
    const { box, observe, stop, bothWays } = await onceOnlyBox(t, java);
    const clean = await observe();
    t.match(clean.stdout, /null null (pkcs12|jks) false NativePRNG null Java/);

    t.test('a build that changes it ends the JVM', async (t) => {
      for (const [change, lastRestart] of Object.entries(CHANGES)) {
        await stop();
        await bothWays(t, `${change}: as cold`, `-Dchange=${change}`);
        t.hasStrict(box.latestDaemon(), { lastRestart }, `${change}: the reason`);
        t.strictSame(await observe('--daemon'), clean, `${change}: the next build`);
      }
      await stop();
      t.strictSame(await observe('--daemon'), clean, 'one that only looks');
      t.hasStrict(box.latestDaemon(), { jvmBuilds: 1 }, 'does not');
    });

    t.test('a property that is set too late is named, and only once', async (t) => {
      const unforked =
        '<java classname="OnceOnly" classpath="scenarios"><sysproperty key="http.agent" value="mine"/></java>';
      buildFile(box, unforked, 'late.xml');
      const late = await observe('-f', 'late.xml', '--daemon');
      t.match(late.stderr, /antkit: warning: this build set http.agent after/);
      t.match((await bothWays(t, 'run again', '-f', 'late.xml')).stdout, 'mine Java');
      await stop();
      t.strictSame(await observe('--daemon'), clean, 'another daemon reads it');
      await bothWays(t, 'and keeps no JVM that has', '-f', 'late.xml');
      await stop();
      box.remove('user/.cache/antkit/daemons/history');
    });

    t.test("one build's temporary folder is not the next one's", async (t) => {
      const replace = '<echo file="out/a">a</echo><replace file="out/a" token="a" value="b"/>';
      box.write(
        'Temporary.java',
        'public class Temporary { public static void main(String[] a) throws Exception { java.io.File made = java.io.File.createTempFile("abc", ""); made.delete(); System.out.println(made.getParent()); } }',
      );
      await box.must('javac', ['--release', '8', 'Temporary.java']);
      const run = (inside) => `<java classname="Temporary" classpath=".">${inside}</java>`;
      const moved = run('<sysproperty key="java.io.tmpdir" value="out/tmp"/>');
      buildFile(box, `<mkdir dir="out/tmp"/>${moved}`, 'moved.xml');
      buildFile(box, run('') + replace, 'usual.xml');
      await bothWays(t, 'moved', '-f', 'moved.xml');
      t.match(await bothWays(t, 'after a clean', '-f', 'usual.xml'), { stdout: '[java] /tmp\n' });
    });

    t.test('a file that Java has read counts when it changes', async (t) => {
      box.env.ANT_OPTS = `-Djava.security.properties=extra.security ${TRUST_OPTIONS} -Djava.io.tmpdir=later`;
      buildFile(box, '<get src="${url}/a" dest="out/a" retries="1"/>', 'get.xml');
      box.write('extra.security', 'shop=one');
      const missing = await bothWays(t, 'security properties');
      t.match(missing.stdout, ' one ');
      t.equal(/tmpdir/.test(missing.stderr), java.major > 20, 'a missing temporary folder');
      box.mkdir('later');
      t.notMatch((await bothWays(t, 'which is then made')).stderr, 'tmpdir');
      box.write('extra.security', 'shop=three');
      t.match((await observe('--daemon', '--explain')).stdout, /not warm.*extra.security changed/);
      t.match((await bothWays(t, 'edited')).stdout, ' three ');
      await stop();
      for (const name of ['a trust store', 'replaced']) {
        const { url } = await serve(t, { '/a': 'secure' }, await trustedIdentity(box));
        t.match(await bothWays(t, name, '-f', 'get.xml', `-Durl=${url}`), { exitCode: 0 });
      }
    });
  });
}

for (const java of eachJava(daemonJavas('ant').slice(0, 2))) {
  t.test(`the JDK's own java.security counts too, on Java ${java.major}`, java.needs, async (t) => {
    const { box, bothWays } = await onceOnlyBox(t, java);
    await box.must('cp', ['-rL', java.home, 'jdk']);
    box.env.JAVA_HOME = box.path('jdk');
    await bothWays(t, 'before');
    fs.appendFileSync(
      box.path('jdk', java.major === 8 ? 'jre/lib' : 'conf', 'security/java.security'),
      '\nshop=edited\n',
    );
    t.match((await bothWays(t, 'after')).stdout, ' edited ');
  });
}
