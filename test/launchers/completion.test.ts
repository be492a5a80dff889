import fs from 'node:fs';
import t from 'tap';
import { project } from '../support/completion.js';
import { needs } from '../support/needs.js';
import { BINARY, Sandbox } from '../support/sandbox.js';
import { COMPLETING_SHELLS, openShell } from '../support/terminal-shell.js';

const AWKWARD = [
  'a1 two  words',
  "a2 it's'",
  'a3 "quoted"',
  'a4$(touch ran-code)`touch ran-code`$HOME',
  'a5:unit:fast',
  'a6;b&c|d>e<f',
  'a7*?[x]{y,z}~#!bang',
  'a8\\back\\',
  'a9=größe@日本',
];
const asXml = (name) => name.replace(/["&<]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function workspace(t) {
  const box = new Sandbox(t);
  const described = '<target name="compile" description="turn: $(touch ran-code) into classes"/>';
  box.write('work/build.xml', project('', [...AWKWARD.map(asXml), 'compose'], described));
  box.write('work/my folder/other.xml', project('', ['elsewhere']));
  box.write('work/my notes.txt', '');
  box.write('user/home.xml', project('', ['at-home']));
  return box;
}

for (const shell of COMPLETING_SHELLS) {
  t.test(shell, needs(shell, 'bsdutils'), async (t) => {
    const box = workspace(t);
    const env = { NODE_OPTIONS: '--no-such-option', NODE_CHANNEL_FD: '99' };
    // Printing goes through bin/antkit, as it does for a user; that hides these variables too.
    const antkit = `${await box.installedHome("Bob's ant")}/bin/antkit`;
    const { enter, screen } = await openShell(t, box, shell, { antkit, env, cwd: 'work' });
    const check = async (keys, ...words) => t.same(await enter(keys), words, JSON.stringify(keys));

    await check('ant compi\t', 'compile');
    await check('ant compile compo\t', 'compile', 'compose');
    await check('ant nothing\t', 'nothing');
    await check('ant my\t', 'my');
    await check('ant -proj\t--noco\t--explain=j\t', '-projecthelp', '--noconfig', '--explain=json');
    await check('ant -D\tx=y compi\t', '-Dx=y', 'compile');
    box.write('work/with.xml', '<project><property name="build.dir" value="x"/></project>');
    await check('ant -f with.xml -Db\tout', '-f', 'with.xml', '-Dbuild.dir=out');
    await check(
      'ant -logger org.apache.tools.ant.N\t',
      '-logger',
      'org.apache.tools.ant.NoBannerLogger',
    );
    await check('antkit lock --deny rc,cl\t', 'lock', '--deny', 'rc,classpath');
    await check('ant -f my\\ f\to\tel\t', '-f', 'my folder/other.xml', 'elsewhere');
    await check('ant -f ~/home.xml at\t', '-f', box.path('user/home.xml'), 'at-home');
    if (shell !== 'fish') {
      const left = '\x02'.repeat(' -f $HOME/home.xml'.length);
      const moved = await enter(`ant at -f $HOME/home.xml${left}\t`);
      t.equal(moved[0], 'at-home', 'a -f after the cursor counts');
    }

    for (const name of AWKWARD) {
      const start = name.slice(0, 2);
      await check(`ant ${start}\t'${start}\t"${start}\t`, name, name, name);
    }
    await check('ant a5:un\ta1\\ t\ta9=g\t', AWKWARD[4], AWKWARD[0], AWKWARD[8]);
    t.notOk(box.exists('work/ran-code'), 'nothing from the build file ran');

    await check('antkit gen\t--dia\to\t', 'generate', '--dialect', 'os2');
    await check('antkit generate --dialect=o\t', 'generate', '--dialect=os2');
    await check('antkit completion f\t', 'completion', 'fish');
    await check('antkit help comp\t', 'help', 'completion');
    await check('antkit generate --out my\tx', 'generate', '--out', 'my folder/x');
    await check('antkit generate --out=my\tx', 'generate', '--out=my folder/x');

    if (shell === 'bash') return;
    await enter('ant comp\t');
    t.match(screen(), 'turn: $(touch ran-code) into classes', 'the list has descriptions');
  });

  t.test(`${shell}, printed by the bare binary`, needs(shell, 'bsdutils'), async (t) => {
    const box = workspace(t);
    const { enter } = await openShell(t, box, shell, { antkit: BINARY, cwd: 'work' });
    t.same(await enter('ant compi\t'), ['compile']);
  });

  t.test(`${shell}, after the home has moved`, needs(shell, 'bsdutils'), async (t) => {
    const box = workspace(t);
    const antkit = `${await box.installedHome('before')}/bin/antkit`;
    const { enter } = await openShell(t, box, shell, { antkit, cwd: 'work' });
    fs.renameSync(box.path('before'), box.path('after'));
    fs.rmSync(box.path('recorders/antkit'));
    box.link(box.path('after/bin/antkit'), 'recorders/antkit');
    t.same(await enter('ant compi\t'), ['compile']);
  });
}

for (const [shell, saved, startUp] of [
  ['zsh', 'user/functions/_ant', 'fpath=(~/functions $fpath); autoload -Uz compinit; compinit'],
  ['fish', 'user/.config/fish/completions/ant.fish', ''],
]) {
  t.test(`${shell} loads a saved script at the first Tab`, needs(shell, 'bsdutils'), async (t) => {
    const box = workspace(t);
    box.write(saved, (await box.must(BINARY, ['completion', shell])).stdout);
    const { enter } = await openShell(t, box, shell, { startUp, cwd: 'work' });
    t.same(await enter('ant compi\t'), ['compile']);
    t.same(await enter('ant compo\t'), ['compose']);
  });
}

t.test("fish's own completion stays off if ant appears later", needs('fish'), async (t) => {
  const box = workspace(t);
  box.write('late/ant', `#!/bin/sh\n: >${box.path('ant-ran')}\n`, 0o755);
  const code = `set usual $PATH; set PATH /nowhere; $argv[1] completion fish | source
    set PATH $argv[2] $usual; complete --do-complete 'ant compo'`;
  const { stdout } = await box.must('fish', ['-c', code, BINARY, box.path('late')], {
    cwd: 'work',
  });
  t.equal(stdout, 'compose');
  t.notOk(box.exists('ant-ran'));
});
