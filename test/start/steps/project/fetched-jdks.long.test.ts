// Which fetched JDK runs, with ant and with antw. The machine has no Java 21 of its own.
import fs from 'node:fs';
import t from 'tap';
import { downloadPath } from '../../../../scripts/test-downloads.js';
import { assertRefused } from '../../../support/install-box.js';
import { buildFile, echoed } from '../../../support/java-projects.js';
import { packJdk } from '../../../support/jdk-site.js';
import { serve } from '../../../support/loopback.js';
import { FIXTURES, SITES_OFF } from '../../../support/sandbox.js';
import { needsTeamProject, teamProject } from '../../../support/team-project.js';

const OFF = { ANTKIT_JDK_SITE: 'off' };
const BOTH = ['ant', './antw'];

t.test('the lock and the fetched JDKs', needsTeamProject(), async (t) => {
  const { box, sh, printed, releaseJdk, temurin, conf, newVersion, home } = await teamProject(t);
  const store = box.path('user/.cache/antkit/jdks');
  const locks = {};
  for (const version of ['21.0.8+9', '21.0.9+10']) {
    await releaseJdk(version);
    await sh('antkit pin --java 21');
    locks[version] = box.read('p/antkit.lock');
  }
  const pull = (version) => box.write('p/antkit.lock', locks[version]);

  t.test(
    'a security update in the lock reaches a teammate who has the earlier release',
    async (t) => {
      for (const line of [...BOTH, 'antkit cache warm']) {
        box.remove(store);
        pull('21.0.8+9');
        t.match(await printed('ant'), /^21.0.8\+9 /, line);
        pull('21.0.9+10');
        t.equal((await sh(line)).exitCode, 0, line);
        for (const build of BOTH)
          t.match(await printed(build, OFF), /^21.0.9\+10 /, `${line}, ${build}`);
      }
      pull('21.0.8+9');
      for (const line of BOTH)
        t.match(await printed(line, OFF), /^21.0.8\+9 /, `an older branch: ${line}`);
    },
  );

  t.test('a JAVA_HOME in the cache folder does not get round the lock', async (t) => {
    const { stdout: JAVA_HOME } = await sh('antkit exec printenv JAVA_HOME');
    pull('21.0.9+10');
    for (const line of BOTH) t.match(await printed(line, { JAVA_HOME }), /^21.0.9\+10 /, line);
  });

  t.test('a JDK that a released wrapper fetched needs no second download', async (t) => {
    box.remove(store);
    pull('21.0.8+9');
    box.write('p/released', fs.readFileSync(`${FIXTURES}/released-0.3.0-with-lock/antw.stored`));
    t.match(await box.run('sh', ['released'], { cwd: 'p' }), { stdout: '21.0.8+9' });
    t.strictSame(fs.readdirSync(store), ['temurin-21-linux-x64']);
    for (const line of BOTH) t.match(await printed(line, OFF), /^21.0.8\+9 /, line);
    t.match((await sh('antkit cache list')).stdout, /^JDK 21.0.8\+9/m);
  });

  t.test('both stop if the site lacks the locked release, and name the remedy', async (t) => {
    const other = await serve(t);
    await releaseJdk('21.0.10+7', other);
    pull('21.0.9+10');
    for (const line of BOTH)
      assertRefused(
        t,
        await sh(line, { ANTKIT_JDK_SITE: other.url }),
        /21.0.9[^]*antkit pin --java 21/,
      );
  });

  t.test('an installed JDK comes first, and doctor and update say that it is older', async (t) => {
    await packJdk(box, '21.0.2+13', downloadPath('java-21'));
    const env = { JAVA_HOME: box.path('packed/jdk-21.0.2+13') };
    for (const line of BOTH) t.match(await printed(line, env), /^21.0.2\+13 /, line);
    t.match(JSON.parse((await sh('antkit doctor --json', env)).stdout).findings, [
      { check: 'java-behind-lock', severity: 'warning', problem: /21.0.2.*21.0.9/ },
    ]);
    t.match((await sh('antkit update --dry-run', env)).stderr, /21.0.2.*21.0.9/);
  });

  t.test(
    'with no lock, the archive comes from the site and not from the host that it links to',
    async (t) => {
      const [linked, path] = [await serve(t), '/v3/assets/latest/21/hotspot'];
      const answer = temurin.routes[path].replaceAll(temurin.url, linked.url);
      const proxy = await serve(t, { ...temurin.routes, [path]: answer });
      box.remove(store);
      box.remove('p/antkit.lock');
      t.match(await printed('ant', { ANTKIT_JDK_SITE: proxy.url }), /^21.0.9\+10 /);
      t.strictSame(linked.requests, []);
    },
  );

  t.test('ANTKIT_JAVA takes the place of the pin for one build', async (t) => {
    buildFile(box, '<echo>${java.specification.version}</echo>', 'p/build.xml');
    conf(['java = 17'], newVersion);
    box.remove(store);
    const ON_21 = { ANTKIT_JAVA: '21' };
    assertRefused(t, await sh('./antw', ON_21), /ANTKIT_JAVA asks for Java 21.*\n.*install antkit/);
    for (const line of BOTH) {
      t.equal(await printed(line, ON_21), '21', line);
      t.equal(await printed(line), '17', `${line}, afterwards`);
      assertRefused(
        t,
        await sh(line, { ANTKIT_JAVA: 'new' }),
        /ANTKIT_JAVA.* is not a major version/,
        2,
      );
    }
    t.match((await sh('ant --explain', ON_21)).stdout, /^Java .*\n +from ANTKIT_JAVA/m);
    const anywhere = await box.run(`${home}/bin/ant`, ['-f', 'build.xml', '-diagnostics'], {
      env: ON_21,
    });
    t.match(anywhere.stdout, 'java.specification.version : 21', 'also with no antkit.conf');

    t.teardown(() => sh('antkit daemon stop'));
    const JAVA_HOME_21_X64 = downloadPath('java-21');
    for (const ANTKIT_JAVA of [undefined, '21', undefined]) {
      const env = { ...SITES_OFF, ANTKIT_JAVA, JAVA_HOME_21_X64, JAVA_TOOL_OPTIONS: undefined };
      t.strictSame(echoed(await sh('ant --daemon', env)), [ANTKIT_JAVA ?? '17'], 'in the daemon');
    }
  });
});
