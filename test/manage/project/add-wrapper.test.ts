import fs from 'node:fs';
import t from 'tap';
import { VERSION } from '../../../src/base/home/version.js';
import { assertRefused, sha512 } from '../../support/install-box.js';
import { echoed } from '../../support/java-projects.js';
import { needs } from '../../support/needs.js';
import { BINARY } from '../../support/sandbox.js';
import { wrappedProject } from '../../support/wrapped-project.js';

t.test('antkit wrapper', needs('ant', 'git', 'curl'), async (t) => {
  const { box, archives, newVersion } = await wrappedProject(t);
  const home = await box.installedHome();
  const env = {
    PATH: `${home}/bin:${box.env.PATH}`,
    GIT_CONFIG_GLOBAL: box.write('gitconfig', '[user]\nname = t\nemail = t@localhost\n'),
  };
  const sh = (line, cwd = 'team') => box.run('sh', ['-c', line], { cwd, env });
  const findings = async () => JSON.parse((await sh('antkit doctor --json')).stdout).findings;
  box.write('team/build.xml', box.read('my project/build.xml'));

  t.test(
    'pins the Ant in use, and what it says to commit builds in a clone made as on Windows',
    async (t) => {
      box.write('team/.gitattributes', '* text');
      const { stdout } = await sh(
        'git init -q && git config core.fileMode false && antkit wrapper',
      );
      t.match(
        box.read('team/antkit.conf'),
        `ant = ${newVersion}\nant-sha512 = ${sha512(archives[newVersion])}`,
      );
      t.notMatch(
        box.read('team/antw') + box.read('team/antw.cmd'),
        VERSION,
        'the scripts hold no version',
      );
      await sh(
        [
          ...stdout.match(/git add.*/g),
          'git add build.xml',
          'git commit -qm first',
          'git -c core.autocrlf=true clone -q . ../clone',
        ].join(' && '),
      );
      t.match(box.read('clone/antkit.conf'), '\r\n');
      t.match(
        echoed(await box.run('./antw', [], { cwd: 'clone', env: { HOME: box.mkdir('teammate') } })),
        [newVersion],
      );
    },
  );

  t.test('updates its own scripts, from a subfolder too, and no other unasked', async (t) => {
    const [script, attributes] = [box.read('team/antw'), box.read('team/.gitattributes')];
    box.write('team/antw', script.slice(0, 400));
    t.equal((await sh('antkit wrapper', box.mkdir('team/sub'))).exitCode, 0);
    t.strictSame([box.read('team/antw'), box.read('team/.gitattributes')], [script, attributes]);
    box.write('team/antw.cmd', 'ours');
    assertRefused(t, await sh('antkit wrapper'), /antw.cmd is there already[^]*--force/);
    t.equal((await sh('antkit wrapper --force')).exitCode, 0);
    t.equal(box.read('team/antw.cmd.bak'), 'ours');
  });

  t.test('it and doctor warn of what a teammate would meet', async (t) => {
    await sh("git add --chmod=-x antw && sed -i 's/$/\\r/' antw");
    const found = await findings();
    t.match(found, [
      { problem: /CRLF/ },
      { problem: /Git has .* as a file that is not executable/ },
    ]);
    await sh(found.map(({ fix }) => fix).join(' && '));
    t.strictSame(await findings(), []);
    fs.appendFileSync(box.path('team/antkit.conf'), 'jvm-options = -Dx=100%\n');
    const warning = /antkit.conf:5: antw.cmd will refuse this line/;
    t.match((await sh('antkit wrapper')).stderr, warning);
    t.match(await findings(), [{ problem: warning }]);
    const offline = {
      cwd: box.mkdir('offline'),
      env: { ...env, HOME: box.mkdir('other'), ANTKIT_ANT_DOWNLOAD_SITE: 'off' },
    };
    t.match(await box.run(BINARY, ['wrapper'], offline), {
      exitCode: 0,
      stderr: /antw will refuse to run until/,
    });
  });
});
