// The real launchers and .exe under Wine, with a real Ant on a real Windows java.exe.
import fs from 'node:fs';
import os from 'node:os';
import t from 'tap';
import { downloadPath } from '../../scripts/test-downloads.js';
import { cygwinShell } from '../support/cygwin-shell.js';
import { ecjProject } from '../support/ecj-project.js';
import { buildFile, compile, echoed, jar } from '../support/java-projects.js';
import { needsDownloads } from '../support/needs.js';
import { sha512 } from '../support/install-box.js';
import { serveJdk } from '../support/jdk-site.js';
import { behindLogin, serve } from '../support/loopback.js';
import { serveMaven } from '../support/maven-site.js';
import { DEBIAN_ANT, OLD_ANT } from '../support/sandbox.js';
import { until } from '../support/until.js';
import { windowsHome } from '../support/windows-home.js';
import { WINE_PACKAGES } from '../support/wine.js';

const PACKAGES = [...WINE_PACKAGES, 'ant', 'ant-optional', 'junit4', 'bsdutils', 'zip'];

const HOOK = `import java.io.File;
public class Hook { public void execute() throws Exception {
  Runtime.getRuntime().addShutdownHook(new Thread(() -> { try { Thread.sleep(1000); new File("hook-finished").createNewFile(); } catch (Exception error) { throw new Error(error); } }));
  new File("ready").createNewFile();
  Thread.sleep(120000);
} }`;

t.test(
  'a Windows JVM',
  needsDownloads(['windows-java-17', 'ecj', 'ivy'], ...PACKAGES),
  async (t) => {
    const { box, wine, batch } = await windowsHome(t, DEBIAN_ANT);
    await box.must('cp', ['-r', downloadPath('windows-java-17'), 'c/java']);
    const real = (lines, options) => batch(['set JAVA_HOME=C:\\java', ...lines], options);
    const found = await jar(box, 'found.jar', { 'found.properties': 'jar=found' });
    buildFile(
      box,
      '<property resource="found.properties"/><echo>${jar} ${x}</echo>',
      'c/build.xml',
    );

    t.test(
      'ant.bat compiles, tests and packages a project, in a home that is not ASCII',
      async (t) => {
        await box.must('cp', ['-al', 'c/ant', 'c/été']);
        ecjProject(box, 'c/project');
        for (const name of ['junit4.jar', 'hamcrest.jar'])
          box.write(`c/project/tools/${name}`, fs.readFileSync(`/usr/share/java/${name}`));
        const result = await real(['"%PLACE%\\bin\\ant.bat" -lib=tools test,run'], {
          cwd: 'c/project',
          env: { PLACE: 'C:\\été' },
        });
        t.match(result, { exitCode: 0, stdout: /Tests run: 1, Failures: 0[^]*out.jar[^]*sum 3/ });
        t.equal((await real(['ant nope'])).exitCode, 1, 'and a failed build gives its status');
      },
    );

    t.test("the rc files run, and a user's lib outside the code page loads", async (t) => {
      box.write('c/Пётр/.ant/lib/Пётр.jar', fs.readFileSync(found));
      box.write('c/me/antrc_pre.bat', 'set ANT_OPTS=-Dx=\\"rc\\"\r\n');
      box.write('c/me/antrc_post.bat', 'echo post\r\n');
      // The JVM asks Windows for user.home, so the folder's name is not on any command line.
      box.link(box.path('c/Пётр/.ant'), `c/users/${os.userInfo().username}/.ant`);
      const result = await real(['set HOME=C:\\me', 'ant']);
      fs.rmSync(box.path(`c/users/${os.userInfo().username}/.ant`));
      t.match(result, { exitCode: 0, stdout: /\[echo\] found "rc"\n[^]*post$/ });
    });

    t.test('a classpath over 8,191 characters, and one over 32,767', async (t) => {
      const empty = await jar(box, 'empty.jar', { nothing: '' });
      for (const count of [100, 400]) {
        box.write(`c/many${count}/z.jar`, fs.readFileSync(found));
        for (let index = 0; index < count; index++)
          fs.linkSync(empty, box.path(`c/many${count}/${'x'.repeat(100)}${index}.jar`));
        const result = await real([`set CLASSPATH=C:\\many${count}\\*`, 'ant -Dx=1']);
        t.strictSame(echoed(result), ['found 1'], `${count} jars`);
      }
    });

    t.test('Ctrl-C lets a shutdown hook finish', async (t) => {
      await compile(box, DEBIAN_ANT, 'Hook', HOOK, 'c/hook');
      buildFile(
        box,
        '<taskdef name="hook" classname="Hook" classpath="."/><hook/>',
        'c/hook/build.xml',
      );
      // Wine's cmd dies of Ctrl-C at once, so only the engine started directly can show the status.
      const starts = {
        'ant.bat': "cmd /c 'C:\\ant\\bin\\ant.bat'",
        'the engine': '../ant/antkit/engine/antkit-win-x64.exe launch-cmd',
      };
      for (const [name, start] of Object.entries(starts)) {
        for (const file of ['ready', 'hook-finished'])
          fs.rmSync(box.path('c/hook', file), { force: true });
        // The shell keeps the terminal open, as a user's would.
        const line = `trap : INT; setarch -R wine ${start}; echo $? >status; read wait`;
        const terminal = wine.unix('script', ['-qec', line, '/dev/null'], {
          env: { JAVA_HOME: 'C:\\java', SHELL: '/bin/sh' },
          cwd: 'c/hook',
          stdio: ['pipe', 'ignore', 'ignore'],
          timeout: 120_000,
        });
        await until(() => box.exists('c/hook/ready'));
        terminal.stdin.write('\x03');
        await t.resolves(
          until(() => box.exists('c/hook/hook-finished')),
          `${name}: the hook finishes`,
        );
        const enter = setInterval(() => terminal.stdin.write('\n'), 200);
        await terminal.finally(() => clearInterval(enter));
      }
      t.equal(box.read('c/hook/status'), '130\n', "the status is the JVM's");
    });

    t.test('the start-up cache fills by itself, in a folder named José, and is used', async (t) => {
      const env = { ANTKIT_TUNING: 'on', PLACE: 'C:\\José' };
      const tuned = (line) => real(['set "LOCALAPPDATA=%PLACE%"', line], { env });
      for (const run of ['first', 'second'])
        t.strictSame(echoed(await tuned('ant -Dx=1')), ['${jar} 1'], `the ${run} build`);
      const folder = box.path('c/José/antkit/Cache/archives');
      await until(() => fs.readdirSync(folder).some((name) => name.endsWith('.json')));

      t.match(
        await tuned('ant -Dx=2'),
        { stdout: '[echo] ${jar} 2', stderr: /^$/ },
        'a warm build',
      );
      const [java, ...args] = JSON.parse((await tuned('ant --explain=json')).stdout).command;
      const { stdout } = await wine.run([java, '-Xlog:class+load', ...args]);
      t.match(stdout, 'launch.AntMain source: shared objects file');
    });

    t.test("doctor's fixes work in cmd", async (t) => {
      const broken = {
        'an option for the JVM in ANT_ARGS': ['set ANT_ARGS=-Xmx1g -Dx=1', /because of ANT_ARGS/],
        'a bad option in an rc file': [
          'set HOME=C:\\sick',
          /refuses an option from ANT_OPTS, set in/,
        ],
      };
      box.write('c/sick/antrc_pre.bat', 'set ANT_OPTS=-XX:+NoSuch -Dx=1\r\n');
      // The runtime has no compiler, which doctor is right to say.
      const findings = ({ stdout }) =>
        JSON.parse(stdout.slice(stdout.indexOf('{\n'))).findings.filter(
          ({ check }) => check !== 'java-no-compiler',
        );
      for (const [name, [line, problem]] of Object.entries(broken)) {
        t.not((await real([line, 'ant'])).exitCode, 0, `${name}: ant fails`);
        const found = findings(await real([line, 'antkit doctor --json']));
        t.match(found, [{ problem }], `${name}: doctor reports it`);
        const after = await real([line, found[0].fix, 'call ant', 'antkit doctor --json']);
        t.strictSame(
          [echoed(after), findings(after)],
          [['${jar} 1'], []],
          `${name}: the fix works`,
        );
      }
    });

    t.test("a project's Ant is fetched and run, with its options and the proxy's", async (t) => {
      await box.must('sh', [
        '-c',
        `mkdir -p old/lib && cp ${OLD_ANT}/lib/ant.jar ${OLD_ANT}/lib/ant-launcher.jar old/lib && tar czf old.tgz old`,
      ]);
      const archive = fs.readFileSync(box.path('old.tgz'));
      const { url } = await serve(t, { '/apache-ant-1.8.4-bin.tar.gz': archive });
      box.write(
        'c/pinned/antkit.conf',
        `format = 1\r\nant = 1.8.4\r\nant-sha512 = ${sha512(archive)}\r\njava = 17\r\nant-arguments = "-Dx=a & b"\r\n`,
      );
      buildFile(
        box,
        '<echo>${ant.version} ${x} ${https.proxyHost}</echo>',
        'c/pinned/sub/build.xml',
      );
      const env = {
        ANTKIT_ANT_DOWNLOAD_SITE: url,
        ANTKIT_ANT_ARCHIVE_SITE: 'off',
        ANTKIT_PROXY: 'on',
        https_proxy: '127.0.0.1:1',
      };
      t.match(await real(['ant'], { cwd: 'c/pinned/sub', env }), {
        stdout: /version 1.8.4.* a & b 127.0.0.1$/m,
        stderr: 'Downloading',
      });
    });

    t.test("a pinned JDK is fetched as a zip, and is first on the build's PATH", async (t) => {
      await box.must('zip', ['-qr1', box.path('jdk.zip'), 'java'], { cwd: 'c' });
      const { api, path, route } = await serveJdk(t, 17, box.path('jdk.zip'), 'windows');
      api.routes[path] = behindLogin('me:pw', route);
      box.write('c/me/_netrc', 'machine 127.0.0.1 login me password pw\r\n');
      box.write('c/fetched/antkit.conf', 'java = 17\r\n');
      buildFile(
        box,
        '<property environment="e"/><echo>${java.home}</echo><echo>${e.Path}</echo>',
        'c/fetched/build.xml',
      );
      const lines = [
        'set JAVA_HOME=',
        'set PATH=',
        'set "Path=C:\\ant\\bin;C:\\windows\\system32"',
        'set USERPROFILE=C:\\me',
        'ant',
      ];
      const result = await batch(lines, { cwd: 'c/fetched', env: { ANTKIT_JDK_SITE: api.url } });
      const [home, searched] = echoed(result);
      t.match(home, /\\jdks\\temurin-17-windows-x64-\w{12}$/, result.stderr);
      t.equal(searched, `${home}\\bin;C:\\ant\\bin;C:\\windows\\system32`);
    });

    t.test(
      'jars are pinned on the Windows Java, and fetched by a clone, cold and warm',
      async (t) => {
        const site = await serveMaven(t);
        await site.publish('g:tasks:1', { needs: ['g:part:2'] });
        await site.publish('g:part:2');
        buildFile(
          box,
          '<property resource="part.properties"/><echo>${part}</echo>',
          'c/jars/build.xml',
        );
        const lines = [
          'antkit pin --jar g:tasks:1',
          'antkit cache clear',
          'ant',
          'ant --daemon',
          'antkit daemon stop',
        ];
        const result = await real(
          lines.map((line) => `call ${line}`),
          { cwd: 'c/jars', env: { ANTKIT_MAVEN_SITE: site.url } },
        );
        t.strictSame(echoed(result), ['2', '2'], result.stderr);
        t.match(result, {
          stdout: /Emptied .*Cache$[^]*Stopped 1 daemon/m,
          stderr: /^Downloading 2 jars[^\n]*$/,
        });
      },
    );

    t.test('a policy is obeyed', async (t) => {
      const policy = box.write(
        'c/ant/antkit/policy.conf',
        'format = 1\ndeny = classpath\njvm-options = -Dx=site',
      );
      box.write('c/found.jar', fs.readFileSync(found));
      const result = await real(['set CLASSPATH=C:\\found.jar', 'ant']);
      fs.rmSync(policy);
      t.match(result, { stdout: '[echo] ${jar} site', stderr: 'ignoring CLASSPATH: denied' });
    });

    t.test('the Git Bash launcher builds, with paths in arguments and in ANT_OPTS', async (t) => {
      const shell = cygwinShell(box, wine, 'git-bash');
      const toWine =
        '#!/bin/sh\nPATH=/usr/bin:/bin setarch -R wine "C:\\java\\bin\\java.exe" "$@" >"$0.out" 2>&1; /bin/cat "$0.out"';
      box.write('c/sh-jdk/bin/java.exe', toWine, 0o755);
      box.write('c/sh-jdk/release', fs.readFileSync(box.path('c/java/release')));
      buildFile(
        box,
        '<property resource="found.properties"/><echo file="${dest}">${jar} ${opts} ${url}</echo>',
        'c/w/b.xml',
      );
      const args = [
        '-f',
        '/c/w/b.xml',
        '-lib',
        '/c/found.jar',
        '-Ddest=/c/w/out.txt',
        '-Durl=/api/v1',
      ];
      await shell(args, { JAVA_HOME: '/c/sh-jdk', ANT_OPTS: '-Dopts=/c/w' });
      t.equal(box.read('c/w/out.txt'), 'found C:/w /api/v1');
    });
  },
);
