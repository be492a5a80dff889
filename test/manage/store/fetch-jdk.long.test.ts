import fs from 'node:fs';
import t from 'tap';
import { downloadPath } from '../../../scripts/test-downloads.js';
import { InstallBox, assertRefused } from '../../support/install-box.js';
import { buildFile, echoed } from '../../support/java-projects.js';
import { serveJdk, sha256Of } from '../../support/jdk-site.js';
import { behindLogin } from '../../support/loopback.js';
import { needsDownloads } from '../../support/needs.js';
import { machineJdks } from '../../support/sandbox.js';
import { until } from '../../support/until.js';

// The runtimes of the version matrix were made by jlink.
const major = [21, 11, 25].find((one) => !machineJdks().some((jdk) => jdk.major === one));

t.test(
  `a project that pins Java ${major}, which is not installed`,
  needsDownloads([`java-${major}`], 'ant'),
  async (t) => {
    const box = new InstallBox(t);
    const home = box.newAnt('ant');
    await box.install('ant');
    await box.must('cp', ['-r', downloadPath(`java-${major}`), 'jdk']);
    box.link('../lib', 'jdk/legal/folder');
    const pack = async (name) =>
      (await box.must('tar', ['-c', '-I', 'gzip -1', '-f', name, 'jdk'])) && box.path(name);
    const archive = await pack('jdk.tar.gz');
    const { api, files, item, path, route } = await serveJdk(t, major, archive);
    Object.assign(box.env, { PATH: `${home}/bin:${box.env.PATH}`, ANTKIT_JDK_SITE: api.url });
    box.write('antkit.conf', `java = ${major}\n`);
    buildFile(
      box,
      '<echo>${java.home}</echo><exec executable="java" outputproperty="v"><arg value="-fullversion"/></exec><echo>${v}</echo>',
    );
    const store = box.path('user/.cache/antkit/jdks');
    const name = `temurin-${major}-linux-x64-${item.checksum.slice(0, 12)}`;
    const stored = `${store}/${name}`;
    const BUILT = [stored, new RegExp(`full version "${major}`)];
    const clear = () => box.must('antkit', ['cache', 'clear']);
    const NO_SUCH_JDK = `antkit.conf asks for Java ${major}, and no such JDK is installed`;

    t.test('--explain and doctor say that it will be fetched, and fetch nothing', async (t) => {
      t.match(JSON.parse((await box.must('ant', ['--explain=json'])).stdout), {
        jdkToFetch: major,
        java: { command: `${store}/temurin-${major}-linux-x64/bin/java` },
      });
      t.match((await box.must('ant', ['--explain'])).stdout, 'which the first build will fetch');
      t.match(
        (await box.must('antkit', ['doctor'])).stdout,
        /Java {2}to be fetched[^]*fix: ant -version\n\n0 errors, 1 warning/,
      );
      t.strictSame(api.requests, []);
    });

    t.test("it is fetched once, is the build's java too, and then works offline", async (t) => {
      const first = await box.run('ant', ['--daemon']);
      t.match(echoed(first), BUILT);
      t.match(first, { stdout: /^Buildfile/, stderr: /Downloading .*link/ });
      const offline = await box.run('ant', [], { env: { ANTKIT_JDK_SITE: 'off' } });
      t.match([echoed(offline), offline.stderr], [BUILT, /^$/]);
      t.equal(fs.readlinkSync(`${stored}/legal/folder`), '../lib', 'links stay links');
      t.match(JSON.parse(box.read(`${stored}/antkit-store.json`)), {
        format: 1,
        sha256: item.checksum,
      });
      t.match(
        (await box.must('antkit', ['cache', 'list'])).stdout,
        new RegExp(`^JDK ${major}.*${stored}$`, 'm'),
      );
      t.notMatch((await box.run('antkit', ['doctor'])).stdout, 'disagree');
      await clear();
      t.notOk(box.exists(store));
    });

    t.test('a kill, and then eight builds at once, leave one good copy', async (t) => {
      const whole = files.routes['/file'];
      files.requests.length = 0;
      files.routes['/file'] = (request, response) =>
        response.write(fs.readFileSync(archive).subarray(0, 9000));
      const killed = box.run('ant', [], { detached: true });
      await until(() => files.requests.includes('/file'));
      process.kill(-killed.pid, 'SIGKILL');
      await killed;
      t.notOk(box.exists(stored));
      files.routes['/file'] = whole;
      const results = await Promise.all(Array.from({ length: 8 }, () => box.run('ant')));
      t.match(results.map(echoed), Array(8).fill(BUILT));
      t.equal(files.requests.filter((url) => url === '/file').length, 2);
      t.strictSame(fs.readdirSync(store), [name]);
      await clear();
    });

    t.test('a runtime of that version serves, until the build compiles', async (t) => {
      const env = { JAVA_HOME: box.path('jdk'), ANTKIT_JDK_SITE: files.url };
      const build = (tasks, more) => {
        buildFile(
          box,
          '<echo>${java.home}</echo>',
          'other.xml',
          `<target name="x">${tasks}</target>`,
        );
        return box.run('ant', ['-f', 'other.xml'], { env: { ...env, ...more } });
      };
      const onRuntime = { stdout: `[echo] ${env.JAVA_HOME}\n`, stderr: /^$/ };
      t.match(await build(''), onRuntime);
      t.match(await build('<javac/>'), {
        ...onRuntime,
        stderr: /has no compiler[^]*has no Temurin/,
      });
      t.match(
        await build('<javac/>'),
        onRuntime,
        'a fetch that failed is not tried by every build',
      );
      t.match((await build('<javac/>', { ANTKIT_JDK_SITE: api.url })).stderr, /Downloading/);
      t.ok(box.exists(stored));
      await clear();
    });

    t.test('with no JDK to be had, the error and the status are as without a site', async (t) => {
      const refuses = async (cause, env) => {
        assertRefused(
          t,
          await box.run('ant', [], { env }),
          new RegExp(`${NO_SUCH_JDK}[^]*${cause}[^]*JDKs found here`),
        );
        t.notOk(box.exists(stored));
      };
      await refuses('ANTKIT_JDK_SITE is off', { ANTKIT_JDK_SITE: 'off' });
      await refuses(`has no Temurin ${major} for linux on x64`, { ANTKIT_JDK_SITE: files.url });
      const { checksum } = item;
      item.checksum = null;
      await refuses('there is no SHA-256');
      item.checksum = '0'.repeat(64);
      await refuses('does not match the SHA-256');
      item.checksum = checksum;
      api.routes[path] = '<html>Sign in</html>';
      await refuses("not one of Adoptium's API");
      api.routes[path] = JSON.stringify([
        { binary: { package: { link: `file://${archive}`, checksum } } },
      ]);
      await refuses('not an http or https address');
      api.routes[path] = route;
      box.write('ant/antkit/policy.conf', 'format = 1\n');
      api.requests.length = 0;
      await refuses('is locked');
      t.strictSame(api.requests, []);
      fs.rmSync(box.path('ant/antkit/policy.conf'));
    });

    t.test(
      'cache warm takes a site with a login from ~/.antrc, and the login stays there',
      async (t) => {
        api.routes[path] = behindLogin('me:s3cr/t', route);
        box.write('user/.antrc', `ANTKIT_JDK_SITE='${api.url.replace('//', '//me:s3cr/t@')}'\n`);
        const env = { ANTKIT_JDK_SITE: undefined };
        const outputs = [];
        for (const line of ['ant --explain=json', 'antkit doctor --json', 'antkit cache warm']) {
          const { stdout, stderr } = await box.must('sh', ['-c', line], { env });
          outputs.push(stdout, stderr);
        }
        t.ok(box.exists(stored));
        t.notMatch(outputs.join(), 's3cr');
        t.strictSame(files.logins.filter(Boolean), []);
        fs.rmSync(box.path('user/.antrc'));
        await clear();
      },
    );

    t.test(
      "a folder of Adoptium's files can be the site, and a Mac's layout has the same home",
      async (t) => {
        await box.must('sh', [
          '-c',
          'mkdir -p top/Contents share && mv jdk top/Contents/Home && mv top jdk',
        ]);
        const name = (version) =>
          `share/OpenJDK${major}U-jdk_x64_linux_hotspot_${major}.0.${version}.tar.gz`;
        box.write(name('9_9'), 'an older one');
        box.write(`${name('10_7')}.sha256.txt`, `${sha256Of(await pack(name('10_7')))}  a name\n`);
        t.match(
          echoed(
            await box.run('ant', [], { env: { ANTKIT_JDK_SITE: `file://${box.path('share')}` } }),
          ),
          [
            `${store}/temurin-${major}-linux-x64-${sha256Of(box.path(name('10_7'))).slice(0, 12)}`,
            BUILT[1],
          ],
        );
        await clear();
      },
    );

    t.test('a JDK that does not start is refused in its own words', async (t) => {
      fs.rmSync(box.path('jdk'), { recursive: true });
      box.write('jdk/bin/java', '#!/bin/sh\necho "GLIBC_9 not found" >&2; exit 1', 0o755);
      const site = await serveJdk(t, major, await pack('broken.tar.gz'));
      const result = await box.run('ant', [], { env: { ANTKIT_JDK_SITE: site.api.url } });
      assertRefused(t, result, /does not start here: GLIBC_9 not found/);
      t.notOk(box.exists(stored));
    });

    t.test('a link out of the JDK is refused', async (t) => {
      await box.must('sh', [
        '-c',
        'rm -r jdk && mkdir -p jdk/bin && touch jdk/bin/java && ln -s .. jdk/out',
      ]);
      const site = await serveJdk(t, major, await pack('bad.tar.gz'));
      assertRefused(
        t,
        await box.run('ant', [], { env: { ANTKIT_JDK_SITE: site.api.url } }),
        /points outside/,
      );
    });
  },
);
