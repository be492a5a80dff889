// antw finds or fetches the JDK, and fetches the jars, with no antkit and often with no Java.
import fs from 'node:fs';
import t from 'tap';
import which from 'which';
import { downloadPath } from '../../scripts/test-downloads.js';
import { assertRefused } from '../support/install-box.js';
import { buildFile, echoed } from '../support/java-projects.js';
import { serveTemurin, sha256Of } from '../support/jdk-site.js';
import { serveMaven } from '../support/maven-site.js';
import { needsDownloads } from '../support/needs.js';
import { readRecord, recordingJdk } from '../support/recording-jdk.js';
import { FIXTURES } from '../support/sandbox.js';
import { wrappedProject } from '../support/wrapped-project.js';

const UTILITIES =
  'sh sed tr grep cat cp mv rm mkdir chmod find uname dirname readlink gzip tar sleep curl sha256sum sha512sum';

t.test(
  'a project that pins a JDK and jars',
  needsDownloads(['java-21', 'ivy'], 'ant', 'curl', 'busybox'),
  async (t) => {
    const { box, conf, folder, newVersion } = await wrappedProject(t);
    const withAntkit = { PATH: `${await box.installedHome()}/bin:${box.env.PATH}` };
    const runtime = downloadPath('java-21');
    await box.must('tar', [
      '-c',
      '-I',
      'gzip -1',
      '-f',
      'jdk.tar.gz',
      '-C',
      `${runtime}/..`,
      runtime.split('/').at(-1),
    ]);
    const temurin = await serveTemurin(t, 21, {
      'linux x64': box.path('jdk.tar.gz'),
      'mac x64': box.write('other', 'a Mac'),
    });
    const maven = await serveMaven(t);
    const part = await maven.publish('g:part:2');
    await maven.publish('g:tasks:1', { needs: ['g:part:2'] });
    Object.assign(box.env, { ANTKIT_JDK_SITE: temurin.url, ANTKIT_MAVEN_SITE: maven.url });
    buildFile(
      box,
      '<property resource="part.properties"/><echo>${java.home} ${part} ${java.class.path}</echo>',
      `${folder}/build.xml`,
    );

    for (const tool of UTILITIES.split(' ')) box.link(which.sync(tool), `bare/${tool}`);
    const sh = (line, env) => box.run('/bin/sh', ['-c', line], { cwd: folder, env });
    const bare = (env) => sh('./antw', { PATH: box.path('bare'), ...env });
    const forget = () => box.remove('user/.cache');
    const cache = box.path('user/.cache/antkit');
    const BUILT = {
      exitCode: 0,
      stdout: `[echo] ${cache}/jdks/temurin-21-linux-x64-${sha256Of(box.path('jdk.tar.gz')).slice(0, 12)} 2 `,
    };
    const OFFLINE = {
      ANTKIT_JDK_SITE: 'off',
      ANTKIT_MAVEN_SITE: 'off',
      ANTKIT_ANT_DOWNLOAD_SITE: 'off',
    };
    const lockFile = `${folder}/antkit.lock`;

    t.test(
      "0.3.0's wrapper goes on working, and pin replaces it once the conf needs more",
      async (t) => {
        const current = ['antw', 'antw.cmd'].map((name) => box.read(`${folder}/${name}`));
        const released = ['antw', 'antw.cmd'].map((name) =>
          fs.readFileSync(`${FIXTURES}/released-0.3.0/${name}.stored`, 'utf8'),
        );
        released[1] = released[1].replaceAll('\n', '\r\n');
        ['antw', 'antw.cmd'].forEach((name, index) =>
          box.write(`${folder}/${name}`, released[index]),
        );
        conf(['format = 1', 'java = 11+'], newVersion);
        t.notMatch((await sh(`antkit pin --ant ${newVersion}`, withAntkit)).stdout, 'up to date');
        for (const env of [{}, withAntkit])
          t.match(await sh('./antw', env), { exitCode: 0 }, env.PATH ? 'with antkit' : 'alone');
        t.equal(box.read(`${folder}/antw`), released[0]);

        t.match(await sh('antkit pin --java 21 --jar g:tasks:1', withAntkit), {
          exitCode: 0,
          stdout: /Brought antw and antw.cmd up to date/,
        });
        t.strictSame(
          ['antw', 'antw.cmd'].map((name) => box.read(`${folder}/${name}`)),
          current,
        );
        t.match(box.read(lockFile).match(/^jdk = .*/gm), [
          /^jdk = 21 linux x64 21.0.9\+9 [0-9a-f]{64} v3.binary.version.jdk-21.0.9\+9.linux.x64.* OpenJDK21U.*tar.gz$/,
          /^jdk = 21 mac aarch64 .*mac.x64/,
          /^jdk = 21 mac x64 /,
        ]);
      },
    );

    t.test('it fetches all three, into the store that antkit uses', async (t) => {
      forget();
      const alone = await bare();
      t.match(alone, {
        ...BUILT,
        stderr: /fetching part-2.jar[^]*fetching Java 21[^]*fetching Ant/,
      });
      const env = { ...withAntkit, ...OFFLINE, ANT_HOME: box.oldAnt('another') };
      t.strictSame(echoed(await sh('ant', env)), echoed(alone));
      t.match(
        (await sh('antkit cache list', env)).stdout,
        /^Ant .*\nJDK 21.0.9\+9, .*\nJar part-2.jar.*\nJar tasks-1.jar/m,
      );
      t.match((await sh('./antw --noconfig', OFFLINE)).stdout, ' ${part} ');
    });

    t.test('BusyBox alone, antw and antkit race, and leave one good copy of each', async (t) => {
      forget();
      const applets = (await box.must('busybox', ['--list'])).stdout.split('\n');
      for (const applet of applets) box.link(which.sync('busybox'), `applets/${applet}`);
      const results = await Promise.all([
        box.run(box.path('applets/sh'), ['antw'], {
          cwd: folder,
          env: { PATH: box.path('applets') },
        }),
        bare(),
        sh('ant', { ...withAntkit, ANT_HOME: box.path('another') }),
      ]);
      t.match(results, [BUILT, BUILT, BUILT]);
      t.match(
        ['ants', 'jdks', 'jars/1'].map((store) => fs.readdirSync(`${cache}/${store}`).length),
        [1, 1, 2],
      );
      t.match(await bare({ ...OFFLINE, JAVA_TOOL_OPTIONS: undefined }), { ...BUILT, stderr: /^$/ });
    });

    t.test('a wrong digest, or a system with no JDK, stops it and stores nothing', async (t) => {
      const lock = box.read(lockFile);
      box.remove(`${cache}/jdks`);
      box.write(lockFile, lock.replace(/(linux x64 \S+ )[0-9a-f]{8}/, '$100000000'));
      assertRefused(
        t,
        await bare(),
        /Java 21 from .* does not match the SHA-256 checksum in .*antkit.lock/,
      );
      assertRefused(
        t,
        await sh('ant', withAntkit),
        /does not match the SHA-256 checksum from .*antkit.lock/,
      );
      t.strictSame(fs.readdirSync(`${cache}/jdks`), []);
      box.write(lockFile, lock);

      box.write('riscv/uname', '#!/bin/sh\necho Linux riscv64', 0o755);
      assertRefused(
        t,
        await bare({ PATH: `${box.path('riscv')}:${box.path('bare')}` }),
        /needs Java 21, .* for linux-riscv64\..*\n.*JAVA_HOME.*adoptium/,
      );
      box.write('mac/uname', '#!/bin/sh\necho Darwin arm64', 0o755);
      fs.chmodSync(box.mkdir('user/Library/Caches/antkit'), 0o777);
      assertRefused(
        t,
        await bare({ PATH: `${box.path('mac')}:${box.path('bare')}` }),
        /Library.Caches.antkit .*\n.* set HOME to/,
      );

      box.remove(`${cache}/jars`);
      maven.routes[part.path] = 'another';
      assertRefused(t, await bare(), /part-2.jar from .* does not match the SHA-256/);
      t.strictSame(fs.readdirSync(`${cache}/jars/1`), []);
      maven.routes[part.path] = part.bytes;
    });

    t.test('a lock that antkit refuses, antw refuses', async (t) => {
      const lock = box.read(lockFile);
      const faults = {
        cut: lock.slice(0, -9),
        stale: lock.replace('g:tasks:1', 'g:tasks:2'),
        conflict: lock.replace('jar =', '<<<<<<< ours\njar ='),
        'a lost line': lock.replace(/^file.*\n/m, ''),
        'a path that leaves': lock.replace('g/part/2', '../../..'),
        'a digest that leaves': lock.replace(/(part-2.jar \d+) \w+/, '$1 ../..'),
        later: `new = 1\n${lock.replace('format = 1', 'format = 99')}`,
      };
      for (const [name, text] of Object.entries(faults)) {
        box.write(lockFile, text);
        t.match(
          await bare(),
          { exitCode: 1, stderr: /^antw: .*antkit.lock is .*\n.*antkit pin.*upgrade antkit.*$/ },
          name,
        );
        t.match(
          await sh('ant', withAntkit),
          { exitCode: 1, stderr: /antkit.lock/ },
          `${name}: antkit too`,
        );
      }
      box.write(lockFile, `\ufeff${lock.replaceAll('\n', ' \r\n')}  \r\n`);
      t.match(await bare(), BUILT, 'but it reads one as an editor left it');
    });

    t.test('it takes the installed JDK that antkit takes', async (t) => {
      const model = recordingJdk(box);
      const jdk = (home, version, hasCompiler = true) => {
        const script = `#!/bin/sh\n[ "$1" != -fullversion ] || { echo 'openjdk full version "${version}+7"'; exit; }\necho "$JAVA_HOME" >&2\nexec ${model}/bin/java "$@"`;
        box.write(`${home}/bin/java`, script, 0o755);
        box.write(`${home}/release`, `JAVA_VERSION="${version}"\n`);
        if (hasCompiler) box.write(`${home}/bin/javac`, '', 0o755);
        return box.path(home);
      };
      const homes = {
        eight: jdk('user/.sdkman/candidates/java/8.0.412-tem', '1.8.0_412'),
        older: jdk('user/.jdks/a 8', '1.8.0_92'),
        nine: jdk('moved/installs/java/9', '9'),
        ten: jdk('tool cache/Java_Temurin_jdk/10.0.2/x64', '10.0.2'),
        twelve: jdk('named', '12.0.1'),
        brewed: jdk('brew/opt/openjdk@13/libexec/openjdk.jdk/Contents/Home', '13.0.2'),
        runtime: jdk('runtime', '1.8.0_999', false),
      };
      const moved = {
        MISE_DATA_DIR: box.path('moved'),
        RUNNER_TOOL_CACHE: box.path('tool cache'),
        JAVA_HOME_12_X64: homes.twelve,
      };
      const cases = [
        ['8', {}, homes.eight],
        ['8', { JAVA_HOME: homes.older }, homes.older],
        ['8', { JAVA_HOME: homes.runtime }, homes.runtime],
        ['8', { JAVA_HOME: homes.runtime }, homes.eight, '<javac/>'],
        ['9', moved, homes.nine],
        ['10', moved, homes.ten],
        ['12', moved, homes.twelve],
        ['13', { HOMEBREW_PREFIX: box.path('brew') }, homes.brewed],
        ['9+', { ...moved, JAVA_HOME: homes.eight, PATH: box.path('bare') }, homes.nine],
      ];
      for (const [pin, env, expected, tasks = ''] of cases) {
        conf([`java = ${pin}`], newVersion);
        buildFile(box, tasks, `${folder}/build.xml`);
        const results = [await sh('./antw', env), await sh(`${box.path('ant/bin/ant')}`, env)];
        t.strictSame(
          results.map(({ stderr }) => stderr),
          [expected, expected],
          `${pin} ${Object.keys(env)} ${tasks}`,
        );
        t.ok(readRecord(results[0].stdout).classpath, `${pin}: it was started`);
      }

      box.remove('user/Library');
      box.write('mac/uname', '#!/bin/sh\necho Darwin arm64', 0o755);
      for (const home of [homes.eight, homes.older])
        fs.appendFileSync(`${home}/release`, 'OS_ARCH="x86_64"\n');
      const onMac = (pin, rosetta) => {
        conf([`java = ${pin}`], newVersion);
        box.write('mac/arch', `#!/bin/sh\necho ${rosetta} >&2`, 0o755);
        return sh('./antw', { ...moved, PATH: `${box.path('mac')}:${box.path('bare')}` });
      };
      t.match(
        (await onMac('8+', '')).stderr,
        homes.nine,
        "on Apple Silicon, native before Intel's",
      );
      t.match((await onMac('8', '')).stderr, homes.eight);
      assertRefused(t, await onMac('21', 'Bad CPU type'), /needs Rosetta/);
    });
  },
);
