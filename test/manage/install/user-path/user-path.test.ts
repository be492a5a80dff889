import fs from 'node:fs';
import t from 'tap';
import { InstallBox } from '../../../support/install-box.js';
import { needs } from '../../../support/needs.js';
import { snapshot } from '../../../support/sandbox.js';

t.test(
  '--modify-path works once, in each shell, and is undone',
  needs('bash', 'zsh', 'fish'),
  async (t) => {
    const box = new InstallBox(t);
    const home = box.oldAnt(`it's "é" $(touch ran) \`touch ran\` \\ * !x #`);
    box.write('user/.profile', Buffer.from('# caf\xe9, and no line end', 'latin1'), 0o600);
    box.write('user/dotfiles/bashrc', '# saved on Windows\r\n');
    box.write('user/.zprofile', 'PATH=/opt/homebrew/bin:$PATH\n');
    box.link('dotfiles/bashrc', 'user/.bashrc');
    const before = snapshot(box.path('user'));

    await box.install(home, '--modify-path');
    const once = snapshot(box.path('user'));
    await box.install(home, '--modify-path');
    t.strictSame(snapshot(box.path('user')), once);

    // The folder is on PATH already, but behind the system's ant.
    const env = {
      PATH: `/usr/bin:/bin:${home}/bin`,
      XDG_DATA_HOME: box.path('data'),
      XDG_CACHE_HOME: box.path('cache'),
    };
    for (const [shell, options] of [
      ['sh', '-lc'],
      ['bash', '-lc'],
      ['bash', '-ic'],
      ['zsh', '-c'],
      ['zsh', '-lc'],
      ['fish', '-c'],
    ]) {
      const { stdout } = await box.run(shell, [options, 'printenv PATH'], { env, detached: true });
      t.equal(stdout.split('\n').at(-1).split(':')[0], `${home}/bin`, `${shell} ${options}`);
    }
    t.notOk(box.exists('ran'));

    // fish makes its own settings on its first start.
    for (const name of fs.readdirSync(box.path('user/.config/fish'))) {
      if (name !== 'conf.d') fs.rmSync(box.path('user/.config/fish', name), { recursive: true });
    }
    await box.antkit('uninstall', home);
    t.strictSame(snapshot(box.path('user')), before);
  },
);

t.test('lines that the user adds later survive, and a UTF-16 file is left alone', async (t) => {
  const box = new InstallBox(t);
  box.oldAnt('ant');
  const utf16 = Buffer.from('\ufeff# text', 'utf16le');
  box.write('user/.bash_profile', utf16);
  const result = await box.antkit('install', 'ant', ['--modify-path']);
  t.match(result, { exitCode: 1, stderr: /cannot change PATH in .*bash_profile .*UTF-16/ });
  t.notMatch(result.stdout, '--modify-path', 'the option that has just failed is not advised');
  fs.appendFileSync(box.path('user/.profile'), 'later=1\n');
  await box.antkit('uninstall', 'ant');
  t.equal(box.read('user/.profile'), 'later=1\n');
  t.strictSame(fs.readFileSync(box.path('user/.bash_profile')), utf16);
});

t.test('the installer says which ant wins', async (t) => {
  const box = new InstallBox(t);
  const [home, other] = [box.oldAnt('ant'), box.oldAnt('other')];
  const advice = async (env) => (await box.antkit('install', 'ant', [], { env })).stdout;
  t.match(await advice({ PATH: `${other}/bin:${home}/bin` }), `wins for now: ${other}/bin/ant`);
  t.match(await advice({ PATH: `${home}/bin:${other}/bin` }), `${home}/bin is on PATH`);
  t.match(await advice({ ANT_HOME: other }), `ANT_HOME names ${other}`);
  t.strictSame(fs.readdirSync(box.path('user')), [], 'no file is edited unasked');
});
