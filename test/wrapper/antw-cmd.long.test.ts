// antw.cmd under Wine, on a Windows Java, with the real tar.exe.
import fs from 'node:fs';
import t from 'tap';
import { downloadPath } from '../../scripts/test-downloads.js';
import { wrapperRefusals } from '../../src/manage/project/wrapper/limits.js';
import { parseProject } from '../../src/start/steps/project/parse-project.js';
import { buildFile, echoed, jar } from '../support/java-projects.js';
import { trustedIdentity } from '../support/everyday.js';
import { serveTemurin } from '../support/jdk-site.js';
import { behindLogin, serve } from '../support/loopback.js';
import { serveMaven } from '../support/maven-site.js';
import { CUT_LINES } from '../support/powershell.js';
import { BINARY } from '../support/sandbox.js';
import { needsDownloads } from '../support/needs.js';
import { realTar, standInTools } from '../support/windows-tools.js';
import { WINDOWS_BINARY, WINE_PACKAGES, Wine } from '../support/wine.js';
import { wrappedProject } from '../support/wrapped-project.js';

const PROJECT = 'c/R&D (x86)';
const REPORT = `<property environment="e"/><property resource="found.properties"/>
  <echo>\${ant.version} \${e.JAVA_HOME} \${e._rest} \${jar} [\${a}] [\${b}] [\${c}] \${fromFile}</echo><fail if="fail" status="7"/>`;

t.test(
  'antw.cmd',
  needsDownloads(
    ['windows-java-17', 'windows-tar', 'ivy'],
    'ant',
    'curl',
    'zip',
    'openssl',
    ...WINE_PACKAGES,
  ),
  async (t) => {
    const { box, site, archives, newVersion, pins, folder } = await wrappedProject(t);
    const wine = await Wine.start(t, box);
    await standInTools(box);
    await realTar(box);
    await box.must('cp', ['-r', downloadPath('windows-java-17'), 'c/java']);
    box.write(`${PROJECT}/antw.cmd`, box.read(`${folder}/antw.cmd`));
    buildFile(box, REPORT, `${PROJECT}/build.xml`);
    await jar(box, `${PROJECT}/tools/p.jar`, { 'found.properties': 'jar=found' });
    box.write(`${PROJECT}/conf/p.properties`, 'fromFile=yes');
    const conf = (lines, version) =>
      box.write(
        `${PROJECT}/antkit.conf`,
        ['\ufeff# Ours!', ...pins(version), '', ...lines].join('\r\n'),
      );
    const antw = (args = '', env = {}, more = '') =>
      wine.batch(
        [
          `set "PATH=${more}C:\\tools;C:\\tar;C:\\java\\bin;%PATH%"`,
          'set "USERPROFILE=C:\\me"',
          `antw ${args}`,
        ],
        { cwd: PROJECT, env },
      );

    t.test('it fetches and builds as antkit does', async (t) => {
      box.newAnt('c/ant');
      await wine.run([WINDOWS_BINARY, 'install', '--ant-home', 'C:\\ant']);
      box.write('c/me/antrc_pre.bat', 'set ANT_OPTS=-Dc=rc\r\n');
      const lines = [
        'JAVA: 11+ # or later',
        'jvm-options =\t-Dc=1 "-Da=x  & y|z ^ (<>)"',
        "ant-arguments = '-Db=$(b)' -propertyfile conf/p.properties -logger No.Such",
        'lib = tools/',
      ];
      for (const version of ['1.8.4', newVersion]) {
        conf(lines, version);
        const args = '-logger org.apache.tools.ant.NoBannerLogger "-Dfail=a & b"';
        const alone = await antw(args);
        t.match(
          alone,
          {
            exitCode: 7,
            stdout: `C:\\java \${e._rest} found [x  & y|z ^ (<>)] [$(b)] [rc] yes`,
            stderr: `antw: fetching Ant ${version}`,
          },
          version,
        );
        const handedOver = await antw(args, { ANTKIT_ANT_DOWNLOAD_SITE: 'off' }, 'C:\\ant\\bin;');
        t.strictSame(
          [handedOver.exitCode, echoed(handedOver)],
          [7, echoed(alone)],
          `${version}: as with antkit`,
        );
      }
      t.match(
        (await antw('--explain', {}, 'C:\\ant\\bin;')).stdout,
        /^Project /m,
        'it does hand over',
      );
      conf([]);
      t.match(
        await antw('', { ANTKIT_ANT_DOWNLOAD_SITE: 'off' }),
        { exitCode: 0, stdout: '1.8.4' },
        'offline',
      );
    });

    t.test(
      "antkit's options go, and what PowerShell has cut is joined, as with antkit",
      async (t) => {
        conf([], newVersion);
        const report =
          '<echo>[${build.dir}] [${version}] [${log}] [${out}] [${x}] [${args}]</echo>';
        const targets = ['dist', '.hidden', '.txt'].map(
          (name) => `<target name="${name}" depends="main"/>`,
        );
        buildFile(box, report, `${PROJECT}/words.xml`, targets.join(''));
        const build = box.read(`${PROJECT}/build.xml`);
        box.write(`${PROJECT}/build.xml`, box.read(`${PROJECT}/words.xml`));
        const lines = [
          ...CUT_LINES.map(([, passed]) => passed).filter((line) => !line.startsWith('-Dlog')),
          '--no-daemon -Dargs=--daemon-port',
          '"-Dargs=a --no-daemon b & c ^ d" --no-daemon -Dx=--noconfig',
        ];
        for (const line of lines) {
          const [alone, handedOver] = [await antw(line), await antw(line, {}, 'C:\\ant\\bin;')];
          t.strictSame([alone.exitCode, echoed(alone)], [0, echoed(handedOver)], line);
        }
        box.write(`${PROJECT}/build.xml`, build);
      },
    );

    t.test('it does not hand over to an antkit that would ignore the pins', async (t) => {
      box.mkdir('c/earlier/antkit/engine');
      box.write('c/earlier/bin/antkit.cmd', '');
      box.write(
        'c/earlier/bin/ant.bat',
        '@exit /b 9\r\nrem For maintainers (antkit 0.1.0): cmd\r\n',
      );
      t.match(await antw('', {}, 'C:\\earlier\\bin;'), {
        exitCode: 0,
        stderr: /not using antkit 0.1.0/,
      });
    });

    t.test('a site that refuses, limits, or gives something else', async (t) => {
      const path = '/apache-ant-1.9.2-bin.tar.gz';
      const mirror = await serve(t);
      box.write(`${PROJECT}/antkit.conf`, `ant = 1.9.2\n${pins()[1]}\n`);
      const from = (route, url = mirror.url) => {
        mirror.requests.length = 0;
        mirror.routes[path] = route;
        return antw('', { ANTKIT_ANT_DOWNLOAD_SITE: url });
      };
      const locked = await serve(t, new Proxy({}, { get: () => behindLogin('me:right', '') }));
      t.match(await from(undefined, locked.url.replace('//', '//me:wrong@')), {
        exitCode: 1,
        stderr: /401/,
      });
      t.equal(locked.requests.length, 1, 'a wrong password is sent once');
      t.match(await from((request, response) => response.writeHead(403).end()), {
        exitCode: 1,
        stderr: /403/,
      });
      t.match(await from('<!DOCTYPE html>\n<html>Sign in</html>\n'), {
        exitCode: 1,
        stderr: /gives a web page/,
      });
      const replies = [
        (response) => response.writeHead(429, { 'retry-after': '0' }).end(),
        (response) => {
          response.useChunkedEncodingByDefault = false;
          response.writeHead(200, { connection: 'close' }).end(archives['1.8.4'].subarray(0, 9000));
        },
        (response) => response.end(archives['1.8.4']),
      ];
      t.match(await from((request, response) => replies.shift()(response)), {
        exitCode: 0,
        stderr: /429\nWaiting 5 s first.\n.*cut off/,
      });
    });

    t.test('it stops on the wrong Java, a wrong digest and a missing Ant', async (t) => {
      conf(['java = 21+']);
      t.match(await antw(), {
        exitCode: 1,
        stderr: /needs Java 21\+, .*java.exe is Java 17\.\n.*adoptium/,
      });
      t.match(await antw('', { JAVACMD: 'C:\\java\\bin\\java.exe' }), {
        exitCode: 1,
        stderr: /JAVACMD names another/,
      });
      t.match(await antw('', { ANTKIT_JAVA: '17' }), { exitCode: 0 });
      t.match(await antw('', { ANTKIT_JAVA: 'a&b' }), {
        exitCode: 2,
        stderr: /ANTKIT_JAVA=a&b is not/,
      });
      box.write(`${PROJECT}/antkit.conf`, `ant = 1.8.4\nant-sha512 = ${'0'.repeat(128)}\n`);
      const wrong = await antw('', {
        ANTKIT_ANT_DOWNLOAD_SITE: site.url.replace('//', '//me:s3cr@'),
      });
      t.match(wrong, { exitCode: 1, stderr: /does not match the SHA-512/ });
      t.notMatch(wrong.stderr, 's3cr');
      box.write(`${PROJECT}/antkit.conf`, `ant = 1.9.1\nant-sha512 = ${'0'.repeat(128)}\n`);
      t.match(await antw(), { exitCode: 1, stderr: /no site could supply Ant 1.9.1/ });
      const left = fs
        .readdirSync(box.path('c/users'), { recursive: true })
        .filter((name) => name.includes('partial'));
      t.strictSame(left, []);
    });

    t.test(
      'with no Java, it fetches a JDK and jars on a bad line, and shares them with antkit',
      async (t) => {
        await box.must('zip', ['-qr1', box.path('jdk.zip'), 'java'], { cwd: 'c' });
        const temurin = await serveTemurin(t, 17, { 'windows x64': box.path('jdk.zip') });
        const maven = await serveMaven(t);
        const { path, bytes } = await maven.publish('g:part:2+b', {
          files: { 'found.properties': 'jar=pinned' },
        });
        await maven.publish('g:tasks:1', { needs: ['g:part:2+b'] });
        conf([]);
        const sites = { ANTKIT_JDK_SITE: temurin.url, ANTKIT_MAVEN_SITE: maven.url };
        await box.must(BINARY, ['pin', '--java', '17', '--jar', 'g:tasks:1'], {
          cwd: PROJECT,
          env: sites,
        });

        const mirror = await serve(t, maven.routes, await trustedIdentity(box, 'c'));
        maven.routes[path] = (request, response) => {
          maven.routes[path] = bytes;
          response
            .writeHead(200, { 'content-length': bytes.length })
            .write('P', () => response.destroy());
        };
        const bare = (args, env, more = '') =>
          wine.batch(
            [
              `set "PATH=${more}C:\\tools;C:\\tar;%PATH%"`,
              'set "USERPROFILE=C:\\me"',
              `antw ${args}`,
            ],
            {
              cwd: PROJECT,
              env: { ...sites, ANTKIT_MAVEN_SITE: mirror.url, ...env },
            },
          );
        t.match(await bare(''), {
          exitCode: 1,
          stderr: /no site could supply part.*\(60\) .*certificate/,
        });
        // A tar that reads no zip comes first, as Git's may.
        box.write('c/git/tar.exe', fs.readFileSync(box.path('c/tools/certutil.exe')));
        fs.copyFileSync(box.path('c/tar/tar.exe'), box.path('c/windows/system32/tar.exe'));
        const fetched = await bare('', { SSL_CERT_FILE: 'C:\\cert.pem' }, 'C:\\git;');
        t.match(fetched, { exitCode: 0, stdout: /jdks.temurin-17-windows-x64-\w{12} \S+ pinned/ });
        const offline = { ANTKIT_JDK_SITE: 'off', ANTKIT_MAVEN_SITE: 'off' };
        t.strictSame(
          echoed(await bare('', offline, 'C:\\ant\\bin;')),
          echoed(fetched),
          'as with antkit',
        );

        const cache = box.path('c/users/root/AppData/Local/antkit/Cache');
        for (const name of fs.readdirSync(`${cache}/jars`, { recursive: true }))
          if (name.endsWith('.jar')) fs.truncateSync(`${cache}/jars/${name}`, 9);
        // Git's find.exe is another program, and a tool may print a line as cmd's AutoRun command does.
        box.write('c/git/find.exe', fs.readFileSync(box.path('c/tools/certutil.exe')));
        const mended = await bare(
          '',
          { ANTKIT_MAVEN_SITE: maven.url, LINE_BEFORE: 'Active code page: 65001' },
          'C:\\git;',
        );
        t.match(
          mended,
          { stdout: 'pinned', stderr: /fetching part/ },
          'damaged jars are fetched again',
        );

        const [jdk] = fs.readdirSync(`${cache}/jdks`);
        fs.renameSync(`${cache}/jdks/${jdk}`, `${cache}/jdks/temurin-17-windows-x64`);
        t.match(
          (await bare('', offline)).stdout,
          'windows-x64 ',
          "a released wrapper's JDK still serves",
        );
        const current = box.read(`${PROJECT}/antkit.lock`);
        box.write(
          `${PROJECT}/antkit.lock`,
          current.replace(/(windows x64 \S+ )\w{8}/, '$100000000'),
        );
        t.match(
          await bare('', offline),
          { exitCode: 1, stderr: /no site could supply Java 17/ },
          'but not for another release',
        );
        box.write(`${PROJECT}/antkit.lock`, current);

        const longPath = 'C:\\some folder;'.repeat(500);
        t.match(await bare('--daemon "-Da=x & y"', offline, longPath), {
          exitCode: 0,
          stdout: 'pinned [x & y]',
          stderr: /not using the daemon/,
        });
        t.match(await bare('--summary --incremental', offline), {
          exitCode: 0,
          stderr: /no summary: it needs antkit[^]*not incremental: that needs antkit/,
        });
        t.match(await bare('--tests A.b', offline), {
          exitCode: 1,
          stderr: /--tests needs antkit/,
        });
        t.match(await bare('--noconfig', offline), {
          exitCode: 0,
          stdout: '${jar} [${a}] [${b}] [${c}]',
        });
        await box.must('cp', ['-al', 'c/java', `${box.mkdir('c/me/.jdks')}/my 17`]);
        box.write('c/me/.jdks/my 17/bin/javac.exe', '');
        t.match(
          (await bare('', offline)).stdout,
          'C:\\me\\.jdks\\my 17 ',
          'an installed JDK is found',
        );

        const lock = box.read(`${PROJECT}/antkit.lock`);
        const faults = {
          cut: lock.slice(0, -9),
          stale: lock.replace('tasks:1', 'tasks:2'),
          conflict: `${lock}<<<<<<< "a" & b`,
          leaving: lock.replace('g/part', '../..'),
        };
        for (const [name, text] of Object.entries(faults)) {
          box.write(`${PROJECT}/antkit.lock`, text);
          t.match(
            await bare('', offline),
            { exitCode: 1, stderr: /^antw: .*antkit.lock is .*\n.*antkit pin.*$/ },
            name,
          );
        }
        box.write(`${PROJECT}/antkit.lock`, `\ufeff${lock.replaceAll('\n', ' \r\n')}  \r\n`);
        t.match(await bare('', offline), { exitCode: 0, stdout: 'pinned' }, 'as an editor left it');
        box.remove(`${PROJECT}/antkit.lock`);
        t.match(await bare('', offline), { exitCode: 1, stderr: /antkit.lock is missing/ });
      },
    );

    t.test('properties name jars, files and the JDK, however many there are', async (t) => {
      const maven = await serveMaven(t);
      await maven.publish('g:part:1');
      await maven.publish('g:fx:1:linux');
      await maven.publish('g:fx:1:win', { files: { 'found.properties': 'jar=for Windows' } });
      const many = Array.from(
        { length: 60 },
        (_, index) => `property = file.reference.library-number-${index}.jar jar g:part:1`,
      );
      const lines = [
        'property = "a & (b) ^ c" jar g:part:1 g:fx:1:per-system',
        'property = in folder g:part:1',
        'property = own file tools/p.jar',
        'property = jdk java-home',
        'property = c java-home',
      ];
      const report = `<property resource="found.properties"/><available property="is" file="\${in}/part.jar"/>
        <pathconvert property="names"><path path="\${a &amp; (b) ^ c}"/><flattenmapper/></pathconvert>
        <echo>\${names} \${is} \${own} \${jdk} \${c} \${jar}</echo>`;
      buildFile(box, report, `${PROJECT}/properties.xml`);
      const env = { ANTKIT_MAVEN_SITE: maven.url, JAVA_HOME: 'C:\\java' };
      const expected = [
        'part-1.jar;fx-1-win.jar true C:\\R&D (x86)\\tools\\p.jar C:\\java rc for Windows',
      ];
      for (const version of ['1.8.4', newVersion]) {
        conf(
          [...lines, 'jar = g:fx:1:per-system', ...(version === newVersion ? many : [])],
          version,
        );
        await box.must(BINARY, ['pin', '--property', 'jdk java-home'], {
          cwd: PROJECT,
          env: { ANTKIT_MAVEN_SITE: maven.url },
        });
        const alone = await antw('-f properties.xml', env);
        t.strictSame(echoed(alone), expected, version, { alone });
      }
      conf([...lines, 'jar = g:fx:1:per-system'], newVersion);
      t.strictSame(
        echoed(await antw('-f properties.xml', env, 'C:\\ant\\bin;')),
        expected,
        'as with antkit',
      );
      box.remove(`${PROJECT}/antkit.lock`);
    });

    t.test('what it refuses, antkit refuses or warns of', async (t) => {
      const lines = [
        ...[
          'jvm-options = -Da=%OS%',
          'jvm-options = -Da=!',
          'lib = é',
          'lib = a;b',
          "jvm-options = '-Da=\"'",
          'jvm-options = -Da=C:\\',
        ],
        ...[
          'jvm-options = "-Da',
          'jvm-options = -Da # why',
          'ant-arguments = -cp a',
          'libs = a',
          'java',
          'java = 17.0',
          'format = 99',
          '<<<<<<< HEAD',
          'property = a file ../b',
          'property = a jar',
          'maven-site = https://me:pw@repo.example',
          'ant-site = repo.example',
          'ant = 1.8.4',
        ],
      ];
      for (const line of lines) {
        const file = conf([line]);
        t.match(
          await antw(),
          { exitCode: 1, stdout: /^$/, stderr: /^antw: .*antkit.conf:5: .*\n +\w.*$/ },
          line,
        );
        const bytes = fs.readFileSync(file);
        if (wrapperRefusals(file, bytes).length === 0)
          t.throws(() => parseProject(file, bytes), /antkit.conf:5: /, line);
      }
    });
  },
);
