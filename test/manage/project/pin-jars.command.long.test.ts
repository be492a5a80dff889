// A team's life with pinned jars: pinning, a fresh clone behind a login, a bad merge, an emptied cache.
import fs from 'node:fs';
import t from 'tap';
import { InstallBox, assertRefused } from '../../support/install-box.js';
import { buildFile, echoed } from '../../support/java-projects.js';
import { behindLogin, serve, serveProxy } from '../../support/loopback.js';
import { needsResolver, serveMaven } from '../../support/maven-site.js';
import { QUICK_JVM } from '../../support/sandbox.js';
import { until } from '../../support/until.js';

t.test('a project with jar lines', needsResolver('ant', 'git'), async (t) => {
  const box = new InstallBox(t);
  const home = box.newAnt('ant');
  await box.install('ant');
  t.teardown(() => box.run(`${home}/bin/antkit`, ['daemon', 'stop']));
  const site = await serveMaven(t);
  const parts = Array.from({ length: 8 }, (_, index) => `g:part${index}:1`);
  const files = await Promise.all(parts.map((part) => site.publish(part)));
  const tasks = await site.publish('g:tasks:1', { needs: parts });
  for (const jar of ['g:tasks:2', 'g:other:1']) await site.publish(jar);
  Object.assign(box.env, { PATH: `${home}/bin:${box.env.PATH}`, ANT_OPTS: QUICK_JVM });
  // Only the rc file names the site, and does not export it.
  const useSite = (url) => box.write('user/.antrc', `ANTKIT_MAVEN_SITE=${url}\n`);
  delete box.env.ANTKIT_MAVEN_SITE;
  useSite(site.url);
  const loads = ['tasks', 'part7']
    .map((name) => `<property resource="${name}.properties"/>`)
    .join('');
  buildFile(box, `${loads}<echo>\${tasks} \${part7}</echo>`, 'p/build.xml');
  const sh = (line, options) => box.run('sh', ['-c', line], { cwd: 'p', ...options });
  const both = () => ['antkit.conf', 'antkit.lock'].map((name) => box.read(`p/${name}`));
  const findings = async () => JSON.parse((await sh('antkit doctor --json')).stdout).findings;
  const clear = () => box.remove('user/.cache');

  t.test('pinning keeps the comments, and a plain pin needs no site', async (t) => {
    box.write('p/antkit.conf', '# ours\r\nformat = 1\r\n');
    t.match(await sh('antkit pin --jar g:tasks:1'), { exitCode: 0, stderr: /^$/ });
    t.equal(both()[0], '# ours\r\nformat = 2\r\njar = g:tasks:1\r\n');
    t.notMatch(both()[1], '127.0.0.1');
    const before = both();
    useSite('off');
    t.strictSame(echoed(await sh('antkit pin --drop-lib none && ant')), ['1 1']);
    t.strictSame(both(), before);
  });

  t.test(
    'a clone fetches only what the lock names, several at once, with a login and a proxy',
    async (t) => {
      clear();
      let [open, most, hasCut] = [0, 0, false];
      const slowly = (bytes) => async (request, response) => {
        most = Math.max(most, ++open);
        await new Promise((resolve) => setTimeout(resolve, 100));
        open--;
        if (bytes !== tasks.bytes || hasCut) return response.end(bytes);
        hasCut = true;
        response.write(bytes.subarray(0, 50));
        response.end();
      };
      const mirror = await serve(
        t,
        Object.fromEntries(
          [tasks, ...files].map(({ path, bytes }) => [path, behindLogin('me:pw', slowly(bytes))]),
        ),
      );
      useSite(mirror.url);
      t.match(JSON.parse((await sh('ant --explain=json')).stdout).jarsToFetch, { length: 9 });
      t.match(await findings(), {
        length: 1,
        0: { problem: /asks for 9 jars/, fix: 'antkit cache warm' },
      });
      assertRefused(t, await sh('ant'), /wants a login/);
      t.equal(mirror.requests.splice(0).length, 1, 'a login is tried once');

      box.write('user/.netrc', 'machine 127.0.0.1 login me password pw\n');
      const proxy = await serveProxy(t);
      const builds = await Promise.all(
        [1, 2, 3].map(() => sh('ant', { env: { http_proxy: proxy.address } })),
      );
      t.strictSame(builds.map(echoed), Array(3).fill(['1 1']));
      t.match(builds.map(({ stderr }) => stderr).join(), /Downloading 9 jars[^]*Trying again/);
      t.strictSame([mirror.requests.length, proxy.requests.length], [10, 10]);
      t.ok(most >= 4, `${most} at once`);

      useSite('off');
      for (const line of ['ant', 'ant --daemon', 'ant --daemon'])
        t.match(await sh(line), { stdout: '[echo] 1 1', stderr: /^$/ }, `offline: ${line}`);
      t.match((await sh('antkit cache list')).stdout, /^Jar tasks-1.jar, fetched/m);
      t.strictSame(await findings(), []);
    },
  );

  t.test('a jar that has changed is refused, on the site and in the store', async (t) => {
    useSite(site.url);
    const stored = /\S+tasks-1.jar$/m.exec((await sh('antkit cache list')).stdout)[0];
    fs.writeFileSync(stored, Buffer.alloc(tasks.bytes.length));
    const [damage, ...others] = await findings();
    t.match([damage, others], [{ check: 'damaged-jar', problem: 'tasks-1.jar' }, { length: 0 }]);

    const before = both();
    site.routes[tasks.path] = files[0].bytes;
    for (const line of [damage.fix, 'antkit pin --jar g:other:1', `rm ${stored}; ant`])
      assertRefused(
        t,
        await sh(line),
        /tasks-1.jar does not match the SHA-256 checksum from .*antkit.lock/,
      );
    t.strictSame(both(), before);
    site.routes[tasks.path] = tasks.bytes;
    t.strictSame(echoed(await sh(`${damage.fix} && ant`)), ['1 1']);
  });

  t.test('bad input leaves both files as they were', async (t) => {
    const before = both();
    const usage = {
      '--jar g:tasks:2-SNAPSHOT': /SNAPSHOT/,
      '--jar lib/a.jar': /use --lib/,
      '--jar org.apache.ant:ant-junit': /part of Ant itself/,
    };
    for (const [options, problem] of Object.entries(usage))
      assertRefused(t, await sh(`antkit pin ${options}`), problem, 2);
    assertRefused(t, await sh('antkit pin --drop-jar g:part1'), /no jar line for g:part1/);
    const down = await serve(
      t,
      new Proxy({}, { get: () => (request, response) => response.writeHead(501).end() }),
    );
    useSite(down.url);
    assertRefused(t, await sh('antkit pin --java 17 --jar g:other:1'), /cannot download .*501/);
    useSite(site.url);
    t.strictSame(both(), before);

    const later = before[1].replace('format = 1', 'format = 99');
    box.write('p/antkit.lock', later);
    for (const line of ['ant', 'antkit pin --jar g:other:1', 'antkit pin --drop-jar g:tasks'])
      assertRefused(t, await sh(line), /upgrade antkit/);
    t.strictSame(both(), [before[0], later]);
  });

  t.test("doctor's fix mends a lock after a bad merge, and so does a plain pin", async (t) => {
    box.write('p/antkit.lock', '<<<<<<< HEAD\n');
    box.write('p/antkit.conf', 'jar = g:tasks:1\n# why\njar = g:other:1\n');
    const [{ problem, fix }] = await findings();
    t.match(problem, 'merge conflict');
    t.strictSame(echoed(await sh(`${fix} && ant`)), ['1 1']);
    box.write('p/antkit.conf', both()[0].replace('tasks:1', 'tasks:2'));
    assertRefused(t, await sh('ant'), /antkit.lock is stale/);
    t.strictSame(echoed(await sh('antkit pin && ant --daemon')), ['2 ${part7}']);
  });

  t.test('a subfolder takes the lock along, and the last jar takes it away', async (t) => {
    useSite('off');
    box.mkdir('p/sub');
    await sh('antkit pin --drop-lib none', { cwd: 'p/sub' });
    t.equal(box.read('p/sub/antkit.lock'), both()[1]);
    await sh('antkit pin --drop-jar g:tasks --drop-jar g:other', { cwd: 'p/sub' });
    t.match(box.read('p/sub/antkit.conf'), /^format = 1$/m);
    t.notOk(box.exists('p/sub/antkit.lock'));
  });

  t.test('cache clear leaves alone the jars of a running build', async (t) => {
    const waiting =
      '<touch file="ready"/><waitfor checkevery="20"><available file="go"/></waitfor>';
    const later =
      '<loadresource property="late"><javaresource name="tasks.properties" classpath="${java.class.path}" parentfirst="false"/></loadresource><echo>${late}</echo>';
    buildFile(box, waiting + later, 'p/waits.xml');
    for (const way of ['--no-daemon', '--daemon']) {
      for (const name of ['p/ready', 'p/go']) box.remove(name);
      const build = sh(`ant ${way} -f waits.xml`);
      await until(() => box.exists('p/ready'));
      t.match(
        (await sh('antkit cache clear')).stdout,
        /except for what is in use:\n {2}Left alone, as .*jars/,
        way,
      );
      t.match(
        (await sh('antkit cache list')).stdout,
        /^[^\n]*\nJar other-1.jar.*\nJar tasks-2.jar.*$/,
        `${way}: the rest is gone`,
      );
      box.write('p/go', '');
      t.strictSame(echoed(await build), ['tasks=2'], way);
    }
    await sh('antkit cache clear');
    t.notOk(box.exists('user/.cache/antkit'));
  });

  t.test('what a clone would lack is named', async (t) => {
    const inQ = { cwd: box.mkdir('q') };
    box.write('q/.gitignore', '*.jar\n');
    box.write('q/ant lib/x.jar', tasks.bytes);
    box.write('q/antkit.conf', `ant = 1.8.4\nant-sha512 = ${'0'.repeat(128)}\n`);
    const outside = box.write('elsewhere.jar', files[0].bytes);
    await sh('git init -q', inQ);
    t.match(
      (await sh(`antkit pin --lib ${outside}`, inQ)).stderr,
      /elsewhere.jar.*outside the project, so a clone will not have it/,
    );
    t.match(
      (await sh('antkit pin --lib g:tasks:1', inQ)).stderr,
      /antkit pin --drop-lib g:tasks:1 --jar g:tasks:1/,
    );
    t.match(
      (await sh('antkit pin --drop-lib g:tasks:1 --lib "ant lib"', inQ)).stderr,
      /Git ignores ant lib.x.jar/,
    );
    t.match(
      (await sh('antkit doctor', inQ)).stdout,
      /Git ignores ant lib.x.jar.*\n {2}fix: git .* add -f/,
    );
    const commands = (await sh('antkit wrapper', inQ)).stdout.match(/^ {2}git .*/gm).join(' && ');
    t.match((await sh(`${commands} && git ls-files`, inQ)).stdout, /^ant lib.x.jar$/m);
    t.notMatch((await sh('antkit doctor', inQ)).stdout, 'Git ignores');
    box.write('q/antkit.conf', 'ant = 1.10.18\n');
    t.match((await sh('antkit pin --java 5', inQ)).stderr, /Ant 1.10.18 and Java 5 do not fit/);
  });
});
