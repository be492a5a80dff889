import fs from 'node:fs';
import { execa } from 'execa';
import t from 'tap';
import { InstallBox } from '../support/install-box.js';
import { needs } from '../support/needs.js';
import { ROOT, snapshot } from '../support/sandbox.js';

// npm keeps the user's settings and cache, but not what the `npm test` around it has exported.
const NPM_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(NODE_OPTIONS|npm_config_.*prefix|_?TAP)/.test(name),
  ),
);
const npm = (cwd, ...args) =>
  execa('npm', [...args, '--prefer-offline', '--no-audit'], {
    cwd,
    env: NPM_ENV,
    extendEnv: false,
  });

/** A git repository of the sources as they are now, with nothing built. */
async function freshRepository(box) {
  const { stdout } = await execa('git', ['ls-files', '-coz', '--exclude-standard'], { cwd: ROOT });
  const files = stdout.split('\0').filter((name) => name && fs.existsSync(`${ROOT}/${name}`));
  const repository = box.copyFiles('repository', ROOT, files);
  const commit = 'git init -q && git add . && git -c user.name=t -c user.email=t@t commit -qm all';
  await box.must('sh', ['-c', commit], { cwd: repository });
  return repository;
}

async function assertInstalls(t, box, antkit) {
  const stock = snapshot(box.oldAnt('ant'));
  await box.pack(box.newAnt('apache-ant'), 'new.tar.gz');
  await box.must(process.execPath, [
    antkit,
    'install',
    '--ant-home',
    'ant',
    '--from',
    'new.tar.gz',
  ]);
  fs.rmSync(box.path('npm'), { recursive: true });
  t.equal(await box.builtBy('ant'), '1.10', 'builds run once the npm folder is gone');
  t.match(
    (await box.run(box.path('ant/bin/ant'), ['--execdebug'])).stdout,
    'org.apache.tools.ant.launch.Launcher',
  );
  for (const command of ['install', 'verify', 'uninstall'])
    await box.must(box.path('ant/bin/antkit'), [command]);
  t.strictSame(snapshot(box.path('ant')), stock);
}

t.test('from npm pack', needs('git', 'ant'), async (t) => {
  const box = new InstallBox(t);
  const repository = await freshRepository(box);
  box.link(`${ROOT}/node_modules`, 'repository/node_modules');
  const [{ filename, files }] = JSON.parse((await npm(repository, 'pack', '--json')).stdout);
  t.strictSame(
    files
      .map(({ path }) => path)
      .filter((path) => !/\.(cjs|txt|md)$/.test(path))
      .sort(),
    ['LICENSE', 'package.json'],
    'the tarball holds no binary',
  );
  await npm(
    box.root,
    'install',
    '--global',
    '--prefix',
    box.path('npm'),
    `${repository}/${filename}`,
  );
  await assertInstalls(t, box, box.path('npm/bin/antkit'));
});

t.test('from a git URL', needs('git', 'ant'), async (t) => {
  const box = new InstallBox(t);
  const url = `git+file://${await freshRepository(box)}`;
  await npm(box.root, 'install', '--global', '--prefix', box.path('npm'), url);
  await assertInstalls(t, box, box.path('npm/bin/antkit'));
});
