import fs from 'node:fs';
import t from 'tap';
import { InstallBox, sha512 } from '../../support/install-box.js';
import { buildFile, echoed } from '../../support/java-projects.js';
import { serve } from '../../support/loopback.js';
import { needsRoot } from '../../support/needs.js';
import { BINARY, machineJdks } from '../../support/sandbox.js';
import { until } from '../../support/until.js';

const ARCHIVE = '/ant/binaries/apache-ant-1.8.4-bin.tar.gz';

t.test('a project that pins Ant 1.8.4, where 1.10 is installed', needsRoot('ant'), async (t) => {
  const box = new InstallBox(t);
  const home = box.newAnt('ant');
  await box.install('ant');
  const [archive, zip] = [
    await box.pack(box.oldAnt('apache-ant-1.8.4'), 'a.tar.gz'),
    await box.pack(box.path('apache-ant-1.8.4'), 'a.zip'),
  ];
  const site = await serve(t, {
    [ARCHIVE]: archive,
    [`${ARCHIVE}.sha512`]: sha512(archive),
    [ARCHIVE.replace('tar.gz', 'zip')]: zip,
  });
  Object.assign(box.env, {
    PATH: `${home}/bin:${box.env.PATH}`,
    ANTKIT_ANT_DOWNLOAD_SITE: site.url,
  });
  const conf = (...lines) => box.write('antkit.conf', ['format = 1', ...lines, ''].join('\n'));
  const pinTo = (bytes) => conf('ant = 1.8.4', `ant-sha512 = ${sha512(bytes)}`);
  const stored = () => fs.readdirSync(box.path('user/.cache/antkit/ants'));
  const downloads = () => site.requests.splice(0).filter((url) => url === ARCHIVE).length;
  const clear = () => box.must('antkit', ['cache', 'clear']);

  t.test('--explain and doctor show it, and download nothing', async (t) => {
    pinTo(archive);
    t.match(JSON.parse((await box.must('ant', ['--explain=json'])).stdout), {
      project: box.path('antkit.conf'),
      antToFetch: '1.8.4',
    });
    t.match(
      (await box.run('antkit', ['doctor'])).stdout,
      /From .*antkit.conf\n +ant = 1.8.4[^]*has not been fetched/,
    );
    t.strictSame(site.requests, []);
  });

  t.test('it is fetched once, on stderr, and then works offline and in a daemon', async (t) => {
    t.match(await box.run('ant'), {
      stdout: /^Buildfile[^]*version 1.8.4/,
      stderr: /asks for Ant 1.8.4.\nLooking for Ant 1.8.4 at .*\nDownloading/,
    });
    const env = { ANTKIT_ANT_DOWNLOAD_SITE: 'off', ANT_HOME: home };
    t.match(await box.run('ant', ['--daemon'], { env }), { stdout: 'version 1.8.4', stderr: /^$/ });
    t.match((await box.must('antkit', ['daemon', 'status'])).stdout, /1 build[^]*ants.1.8.4-/);
    t.match((await box.run('ant', ['--noconfig'])).stdout, 'version 1.10');
    t.match((await box.run('antkit', ['doctor'])).stdout, /version 1.8.4[^]*No problems found/);
    t.match((await box.must('antkit', ['cache', 'list'])).stdout, /^Ant 1.8.4, fetched/m);
    t.equal(downloads(), 1);
    await clear();
    t.notOk(box.exists('user/.cache/antkit'));
  });

  t.test("the digest must match, and may be the zip's", async (t) => {
    pinTo('something else');
    t.match(await box.run('ant'), {
      exitCode: 1,
      stdout: /^$/,
      stderr: /tar.gz does not match the SHA-512 checksum from .*antkit.conf/,
    });
    t.strictSame(stored(), []);
    pinTo(zip);
    t.equal(await box.builtBy('ant'), '1.8');
    await clear();
  });

  t.test('a mirror that has only the other format is not called a forger', async (t) => {
    pinTo(archive);
    const mirror = await serve(t, { '/apache-ant-1.8.4-bin.zip': zip });
    const { stderr } = await box.run('ant', [], { env: { ANTKIT_ANT_DOWNLOAD_SITE: mirror.url } });
    t.match(stderr, /format may differ: only the .zip was found.* Add the .tar.gz/);
    t.notMatch(stderr, 'do not trust');
  });

  t.test('cache clear leaves it alone while a build runs on it', async (t) => {
    const waiting =
      '<touch file="ready"/><waitfor checkevery="20"><available file="go"/></waitfor>';
    const forked =
      '<java fork="true" failonerror="true" jar="${ant.home}/lib/ant-launcher.jar"><arg value="-version"/></java>';
    buildFile(box, waiting + forked, 'waits.xml');
    const build = box.run('ant', ['-f', 'waits.xml']);
    await until(() => box.exists('ready'));
    t.match((await clear()).stdout, /Left alone, as a running build uses it: .*ants.1.8.4-/);
    box.write('go', '');
    t.match(await build, { exitCode: 0, stdout: /\[java\] .*1.8.4/ });
    await clear();
  });

  t.test('a kill, and then twenty builds at once, leave one good copy', async (t) => {
    pinTo(archive);
    downloads();
    site.routes[ARCHIVE] = (request, response) => response.write(archive.subarray(0, 9000));
    const killed = box.run('ant', [], { detached: true });
    await until(() => site.requests.includes(ARCHIVE));
    process.kill(-killed.pid, 'SIGKILL');
    await killed;
    site.routes[ARCHIVE] = archive;
    const results = await Promise.all(
      Array.from({ length: 20 }, () => box.run('ant', ['-version'])),
    );
    t.strictSame(
      results.map(({ stdout, stderr }) => stdout.match(/1\.8\.4/)?.[0] ?? stderr),
      Array(20).fill('1.8.4'),
    );
    t.equal(downloads(), 2);
    t.strictSame(stored(), [`1.8.4-${sha512(archive).slice(0, 12)}`]);
  });

  t.test("java names the build's JAVA_HOME, and another account's file is ignored", async (t) => {
    const { home: jdk, major } = machineJdks().at(-1);
    conf(`java = ${major}`);
    buildFile(
      box,
      '<property environment="e"/><echo>${java.home} ${e.JAVA_HOME}</echo>',
      'sub/build.xml',
    );
    t.strictSame(echoed(await box.run('ant', [], { cwd: 'sub' })), [`${jdk} ${jdk}`]);
    fs.chownSync(box.path('antkit.conf'), 65534, 65534);
    t.match(await box.run('ant', [], { cwd: 'sub' }), {
      stdout: '${e.JAVA_HOME}',
      stderr: /ignoring .*antkit.conf: it belongs/,
    });
    fs.rmSync(box.path('antkit.conf'));
  });

  t.test('antkit pin', async (t) => {
    const pin = (args, env) => box.run(BINARY, ['pin', ...args], { env });
    box.write('antkit.conf', '\ufeff# ours\r\nformat = 1\r\nant = 1.9.0\r\n# why\r\nlib = x');
    t.match(await pin(['--ant', '1.8.4', '--java', '17']), {
      exitCode: 0,
      stdout: /pins Ant 1.8.4 and Java 17.$/m,
    });
    const pinned = `\ufeff# ours\r\nformat = 1\r\nant = 1.8.4\r\n# why\r\nlib = x\r\nant-sha512 = ${sha512(archive)}\r\njava = 17\r\n`;
    t.equal(box.read('antkit.conf'), pinned, 'keeps comments, and the way it was saved');
    t.match(await pin(['--ant', '1.9.99']), {
      exitCode: 1,
      stderr: 'no site could supply Ant 1.9.99',
    });
    t.match(await pin(['--java', 'new']), { exitCode: 2 });
    t.equal(box.read('antkit.conf'), pinned, 'a failure changes nothing');

    fs.rmSync(box.path('antkit.conf'));
    t.match(await pin([]), { exitCode: 0, stderr: /pinning Ant 1.10.\d+ with no checksum/ });
    t.match(
      box.read('antkit.conf'),
      /^format = 1\nant = 1.10.\d+\nant-sha512 =\njava = \d+\n$/m,
      'what is in use',
    );
    t.equal(await box.builtBy('ant'), '1.10');
  });
});
