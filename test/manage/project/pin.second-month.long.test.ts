// What goes wrong with pins once a team has had them for a while. Each fix that doctor prints is pasted.
import fs from 'node:fs';
import t from 'tap';
import { downloadPath } from '../../../scripts/test-downloads.js';
import { InstallBox, assertRefused, sha512 } from '../../support/install-box.js';
import { buildFile, echoed, jar } from '../../support/java-projects.js';
import { serve } from '../../support/loopback.js';
import { needsDownloads, needsRoot } from '../../support/needs.js';
import { QUICK_JVM, machineJdks } from '../../support/sandbox.js';

t.test(
  'a team',
  { ...needsRoot('util-linux'), ...needsDownloads(['ant-1.9.16', 'ant-launcher-1.9.16'], 'ant') },
  async (t) => {
    const box = new InstallBox(t);
    const home = box.newAnt('ant');
    await box.install('ant');
    for (const name of ['ant', 'ant-launcher'])
      box.write(`newer/lib/${name}.jar`, fs.readFileSync(downloadPath(`${name}-1.9.16`)));
    const archives = {
      '1.8.4': await box.pack(box.oldAnt('older'), 'a.tar.gz'),
      '1.9.16': await box.pack(box.path('newer'), 'b.tar.gz'),
    };
    const { url, routes } = await serve(t);
    for (const [version, bytes] of Object.entries(archives)) {
      routes[`/apache-ant-${version}-bin.tar.gz`] = bytes;
      routes[`/apache-ant-${version}-bin.tar.gz.sha512`] = sha512(bytes);
    }
    // Only the rc file names the site, and does not export it.
    box.write('user/.antrc', `ANTKIT_ANT_DOWNLOAD_SITE=${url}\n`);
    Object.assign(box.env, { PATH: `${home}/bin:${box.env.PATH}`, ANT_OPTS: QUICK_JVM });
    const tasks = '<property resource="found.properties"/><echo>${ant.version} ${jar} ${x}</echo>';
    buildFile(box, tasks, 'p/build.xml');
    buildFile(box, tasks, 'p/sub/build.xml');
    const found = fs.readFileSync(await jar(box, 'found.jar', { 'found.properties': 'jar=found' }));

    const sh = (line, options) => box.run('sh', ['-c', line], { cwd: 'p', ...options });
    const conf = (...lines) => box.write('p/antkit.conf', `${lines.join('\n')}\n`);
    const findings = async (options) =>
      JSON.parse((await sh('antkit doctor --json', options)).stdout).findings;
    /** Pastes each fix, and then doctor must be content. */
    const mend = async (t, problems, options) => {
      const before = await findings(options);
      t.match(
        before.map(({ problem }) => problem),
        { ...problems, length: problems.length },
      );
      const pasted = await sh(
        [...before.map(({ fix }) => `{ ${fix}; } >&2`), 'antkit doctor --json'].join(' && '),
        options,
      );
      t.strictSame(
        JSON.parse(pasted.stdout || '{}').findings,
        [],
        before.map(({ fix }) => fix).join('\n'),
        { pasted: pasted.stderr },
      );
    };

    t.test('ant is raised by hand', async (t) => {
      conf('ant = 1.9.16', `ant-sha512 = ${sha512(archives['1.8.4'])}`);
      for (const line of ['ant', 'antkit pin'])
        assertRefused(t, await sh(line), /does not match[^]*antkit pin --ant 1.9.16/);
      t.match(await sh('antkit pin --ant 1.9.16'), {
        exitCode: 0,
        stdout: 'ant-sha512 has changed',
      });
      t.match(box.read('p/antkit.conf'), sha512(archives['1.9.16']));
      t.match(echoed(await sh('ant')), [/1.9.16/]);
      t.notMatch((await sh('antkit pin --ant 1.9.16')).stdout, 'has changed');
    });

    t.test('the installed Ant has a jar of tasks', async (t) => {
      const added = box.write('ant/lib/ant-contrib.jar', found);
      await box.install('ant');
      const named = /does not have these jars of .*: ant-contrib.jar\./;
      t.match((await sh('antkit pin --ant 1.8.4')).stderr, named, 'pin');
      t.match((await sh('antkit cache clear; ant')).stderr, named, 'the first fetch');
      t.equal((await sh('ant')).stderr, '', 'but not every build');
      await mend(t, [named]);
      t.match(echoed(await sh('ant')), [/1.8.4.* found/]);
      fs.rmSync(added);
      await box.install('ant');
    });

    t.test('a subfolder gets a file of its own', async (t) => {
      const inSub = { cwd: 'p/sub' };
      fs.appendFileSync(box.path('p/antkit.conf'), `ant-arguments = '-Dx=a "b"'\n`);
      t.match(
        (await sh('antkit pin --java 11+', inSub)).stdout,
        'has taken over its ant, ant-sha512, ant-arguments, lib',
      );
      t.match(echoed(await sh('ant', inSub)), [/1.8.4.* found a "b"$/]);
      box.write('p/sub/antkit.conf', 'jvm-options = -Dx=1\n');
      t.match(
        (await sh('ant --explain', inSub)).stdout,
        /p.antkit.conf\n +hidden by the nearer file/,
      );
      await mend(t, [/sub.antkit.conf hides .*p.antkit.conf.* do not get its ant = 1.8.4/], inSub);
      t.match(echoed(await sh('ant', inSub)), [/1.8.4.* 1$/]);
      fs.rmSync(box.path('p/sub/antkit.conf'));
    });

    t.test('lib lines load nothing', async (t) => {
      for (const folder of ['p/a', 'p/b', 'p/x', 'p/tools/libs', 'user/libs']) box.mkdir(folder);
      conf('lib = a, b', 'lib = ~/libs', 'lib = ${basedir}/x', 'lib = tools/lbs', 'lib = gone');
      await mend(t, [/a, b/, /~.libs/, /basedir/, /lbs/, /gone/], { cwd: 'p/sub' });
      t.strictSame(box.read('p/antkit.conf').match(/(?<=^lib = ).*/gm), [
        'a',
        'b',
        box.path('user/libs'),
        'x',
        'tools/libs',
      ]);
    });

    t.test('the cache is open to its group, or HOME is read-only', async (t) => {
      conf('ant = 1.8.4');
      await sh('antkit cache clear');
      fs.chmodSync(box.mkdir('user/.cache/antkit'), 0o775);
      assertRefused(
        t,
        await sh('ant'),
        /its group or others can write to the cache folder .*user.\.cache.antkit[^]*chmod go-w/,
      );
      t.match(await sh(`${(await findings())[0].fix} && ant`), { exitCode: 0, stdout: '1.8.4' });

      await sh('antkit cache clear');
      const env = { TMPDIR: box.mkdir('tmp') };
      fs.chmodSync(env.TMPDIR, 0o1777);
      const asAnyone = (line) =>
        box.run('setpriv', ['--reuid=4321', '--regid=0', '--clear-groups', 'sh', '-c', line], {
          cwd: 'p',
          env,
        });
      assertRefused(
        t,
        await asAnyone('ant'),
        /cache folder .* cannot be created, because this account cannot write to .*user/,
      );
      const [{ fix }] = JSON.parse((await asAnyone('antkit doctor --json')).stdout).findings;
      t.match(await asAnyone(`${fix} && ant`), { exitCode: 0, stdout: '1.8.4' });
    });

    t.test('doctor judges the pinned Ant before it is fetched', async (t) => {
      const stray = box.write('ant/lib/ant-jmf.jar', 'damaged');
      const { stdout } = await sh('antkit cache clear >&2; antkit doctor --json');
      fs.rmSync(stray);
      t.match(JSON.parse(stdout), { ok: true, ant: { version: '1.8.4', toFetch: true } });
      await mend(t, [/has not been fetched/]);
    });

    t.test('a pinned JDK that is installed, and one that cannot be had', async (t) => {
      const { major } = machineJdks().find((jdk) => jdk.major < 24);
      conf(`java = ${major}`);
      const other = machineJdks().at(-1).home;
      t.strictSame(await findings({ env: { PATH: `${other}/bin:${box.env.PATH}` } }), []);
      conf('java = 14');
      const [{ problem, fix }] = await findings();
      t.match(problem, /no such JDK is installed.\nANTKIT_JDK_SITE is off/);
      t.match(await sh(fix), { exitCode: 0, stdout: /^No package here has Java 14/ });
    });

    t.test('the home is locked', async (t) => {
      await box.must('antkit', ['lock']);
      const overruled = /asks for Ant 1.8.4, but .* is locked/;
      conf();
      t.match(await sh('antkit pin --ant 1.8.4'), { exitCode: 0, stderr: overruled });
      await mend(t, [overruled]);
      t.match(echoed(await sh('ant')), [/1.8.4/]);
    });

    t.test('antkit pin refuses a huge file before it reads it', async (t) => {
      fs.truncateSync(conf(), 3e9);
      assertRefused(t, await sh('antkit pin'), /antkit.conf is over 1 MB/);
    });
  },
);
