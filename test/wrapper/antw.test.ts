import fs from 'node:fs';
import t from 'tap';
import which from 'which';
import { assertRefused, sha512 } from '../support/install-box.js';
import { buildFile, echoed } from '../support/java-projects.js';
import { basic, behindLogin, serveProxy } from '../support/loopback.js';
import { needs } from '../support/needs.js';
import { DEFAULT_JDK, SHELLS, machineJdks } from '../support/sandbox.js';
import { until } from '../support/until.js';
import { wrappedProject } from '../support/wrapped-project.js';

const ARCHIVE = '/binaries/apache-ant-1.8.4-bin.tar.gz';
const BUILT = { exitCode: 0, stdout: /^Buildfile[^]*version 1.8.4/ };

t.test(
  'antw, with no antkit',
  needs('ant', 'curl', 'wget', 'zip', 'unzip', 'strace', ...SHELLS),
  async (t) => {
    const { box, site, archives, conf, folder } = await wrappedProject(t);
    const archive = archives['1.8.4'];
    const script = box.path(folder, 'antw');
    const store = box.path('user/.cache/antkit/ants');
    const forget = () => fs.rmSync(box.path('user/.cache'), { recursive: true, force: true });
    const antw = (env, ...args) => box.run(script, args, { cwd: folder, env });
    const afresh = (env) => forget() ?? antw(env);
    /** A PATH with the usual utilities, and of the others only those named. */
    const pathWith = (...tools) => {
      const usual =
        'sh sed tr grep cat cp mv rm mkdir chmod find uname dirname readlink gzip tar'.split(' ');
      for (const tool of [...usual, ...tools]) box.link(which.sync(tool), `paths/${tools}/${tool}`);
      return `${box.path(`paths/${tools}`)}:${DEFAULT_JDK}/bin`;
    };
    t.afterEach(() => {
      site.routes[ARCHIVE] = archive;
      conf();
    });

    t.test('it fetches once, says so on stderr, and then works offline', async (t) => {
      t.match(await afresh(), { ...BUILT, stderr: /^antw: fetching Ant 1.8.4/ });
      t.match(await antw({ ANTKIT_ANT_DOWNLOAD_SITE: 'off', JAVA_TOOL_OPTIONS: undefined }), {
        ...BUILT,
        stderr: /^$/,
      });
      fs.rmSync(`${store}/${fs.readdirSync(store)[0]}/lib/ant.jar`);
      t.match(await antw(), BUILT, 'a damaged copy is replaced');
    });

    for (const shell of SHELLS) {
      t.test(`in ${shell}, through links, with input and awkward arguments`, async (t) => {
        forget();
        conf(['jvm-options = "-Da=$x  é"', 'java = 11+']);
        buildFile(
          box,
          '<input addproperty="in"/><echo>${a}|${b}|${in}</echo><fail status="5"/>',
          `${shell}/build.xml`,
        );
        box.link(`../${folder}/antw`, `${shell}/first`);
        box.link('first', `${shell}/second`);
        const result = await box.run(box.shell(shell), ['second', '-Db=`x` "*'], {
          cwd: shell,
          input: 'typed\n',
        });
        t.strictSame([echoed(result), result.exitCode], [['$x  é|`x` "*|typed'], 5], result.stderr);
      });
    }

    t.test('it becomes Java, so a signal reaches the build', async (t) => {
      buildFile(box, '<touch file="started"/><sleep seconds="200"/>', 'slow.xml');
      const build = antw({}, '-f', box.path('slow.xml'));
      await until(() => box.exists('started'));
      process.kill(build.pid, 'SIGTERM');
      t.equal((await build).exitCode, 143);
    });

    t.test('with CRLF and no run bit, sh can still read it', async (t) => {
      box.write(`${folder}/crlf`, box.read(script).replaceAll('\n', '\r\n'));
      t.match(await box.run('sh', ['crlf'], { cwd: folder }), BUILT);
    });

    t.test('it never builds on the wrong Java', async (t) => {
      const { home, major } = machineJdks()[0];
      const needsLater = new RegExp(`needs Java 99\\+, .*java is Java \\d+\\.\n .*adoptium`);
      conf(['java = 99+']);
      for (const env of [{}, { JAVA_HOME: home }, { JAVACMD: `${home}/bin/java` }])
        assertRefused(t, await antw(env), needsLater);
      conf([`java = ${major}`]);
      t.match(await antw({ JAVA_HOME: '/gone', PATH: `${home}/bin:/usr/bin:/bin` }), BUILT);
      t.match(await antw({ PATH: pathWith().split(':')[0] }), BUILT, 'it need not be on PATH');
    });

    t.test('it unpacks nothing that is unchecked', async (t) => {
      site.routes[ARCHIVE] = Buffer.concat([archive, Buffer.alloc(1)]);
      assertRefused(
        t,
        await afresh(),
        /does not match the SHA-512 checksum in .*antkit.conf[^]*antkit pin --ant 1.8.4/,
      );
      t.strictSame(fs.readdirSync(store), []);
      delete site.routes[ARCHIVE];
      assertRefused(t, await antw(), /no site could supply Ant 1.8.4.\n.*404\n/);
      assertRefused(t, await antw({ PATH: pathWith('curl') }), /no SHA-512 tool/);
      assertRefused(t, await antw({ PATH: pathWith('openssl') }), /it takes curl or wget/);
      fs.chmodSync(box.path('user/.cache/antkit'), 0o770);
      assertRefused(t, await antw(), /is not yours alone/);
      box.write(`${folder}/antkit.conf`, 'ant = 1.8.4');
      assertRefused(t, await afresh(), /needs both ant and ant-sha512/);
    });

    t.test("the digest may be the zip's, and the site a folder that ~/.antrc names", async (t) => {
      box.mkdir('a share');
      const zip = await box.pack(
        box.path('old/apache-ant-1.8.4'),
        'a share/apache-ant-1.8.4-bin.zip',
      );
      box.write(`${folder}/antkit.conf`, `ant = 1.8.4\nant-sha512 = ${sha512(zip).toUpperCase()}`);
      box.write('user/.antrc', `ANTKIT_ANT_ARCHIVE_SITE=file://${box.path('a%20share')}`);
      t.match(await afresh({ PATH: pathWith('curl', 'sha512sum') }), BUILT);
      box.write('user/.antrc', '');
    });

    for (const tool of ['curl', 'wget']) {
      t.test(`with ${tool}, logins and proxies work, and no login is shown`, async (t) => {
        const PATH = pathWith(tool, 'shasum');
        site.routes[ARCHIVE] = behindLogin('me:s3cr/#t', archive);
        const withLogin = (login) => ({
          PATH,
          ANTKIT_ANT_DOWNLOAD_SITE: site.url.replace('//', `//${login}@`),
        });
        forget();
        const trace = ['-f', '-s', '999', '-e', 'trace=execve', '-o', box.path('trace'), script];
        t.match(
          await box.run('/usr/bin/strace', trace, { cwd: folder, env: withLogin('me:s3cr/#t') }),
          BUILT,
        );
        const wrong = await afresh(withLogin('me:s3cr/x'));
        assertRefused(t, wrong, /(401|Authentication Failed)[^]*netrc/);
        t.notMatch(box.read('trace') + wrong.stderr, 's3cr');
        box.write('user/.netrc', 'default login me password s3cr/#t\n');
        t.equal((await antw({ PATH })).exitCode, 1, 'no default entry');
        box.write('user/.netrc', 'machine 127.0.0.1 login me password s3cr/#t\n');
        t.match(await antw({ PATH }), BUILT);
        fs.rmSync(box.path('user/.netrc'));
        site.routes[ARCHIVE] = archive;
        const proxy = await serveProxy(t);
        t.match(await afresh({ PATH, HTTP_PROXY: `http://me:pw@${proxy.address}` }), BUILT);
        t.match(proxy.requests.at(-1), { target: site.url + ARCHIVE, login: basic('me:pw') });
      });
    }

    t.test('a rename that a virus scanner refuses is tried again', async (t) => {
      const refusesOnce = `case $2 in */ants/) [ -e "$HOME/scanned" ] || { : >"$HOME/scanned"; exit 1; } ;; esac`;
      box.write('scanner/mv', `#!/bin/sh\n${refusesOnce}\nexec ${which.sync('mv')} "$@"`, 0o755);
      t.match(await afresh({ PATH: `${box.path('scanner')}:${box.env.PATH}` }), BUILT);
      t.ok(box.exists('user/scanned'));
    });

    t.test('a kill, and then eight builds at once, leave one good copy', async (t) => {
      forget();
      site.requests.length = 0;
      site.routes[ARCHIVE] = (request, response) => response.write(archive.subarray(0, 9000));
      const killed = box.run(script, [], { cwd: folder, detached: true });
      await until(() => site.requests.includes(ARCHIVE));
      process.kill(-killed.pid, 'SIGKILL');
      await killed;
      site.routes[ARCHIVE] = archive;
      t.match(await Promise.all(Array.from({ length: 8 }, () => antw())), Array(8).fill(BUILT));
      t.strictSame(fs.readdirSync(store), [`1.8.4-${sha512(archive).slice(0, 12)}`]);
    });
  },
);
