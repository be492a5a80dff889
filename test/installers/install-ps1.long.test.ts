import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { compress, writeZip } from '../../scripts/build/compress.js';
import { writeInstallers } from '../../scripts/build/installers.js';
import { InstallBox } from '../support/install-box.js';
import { behindLogin, fileRoute, serve } from '../support/loopback.js';
import { POWERSHELL, POWERSHELL_ENV, needsPowerShell, powerShell } from '../support/powershell.js';
import { BINARY, ROOT } from '../support/sandbox.js';

const NAME = path.basename(BINARY);
const STAND_IN = '#!/bin/sh\n[ "$1" = --version ] && exit "${BROKEN:-0}"\nprintf "<%s>" "$@"\n';

t.test('install.ps1', needsPowerShell(), async (t) => {
  const box = new InstallBox(t);
  box.env.TMPDIR = box.mkdir('t mp');
  const { url, routes, requests } = await serve(t);
  const publish = (folder, files) =>
    files.forEach((file) => (routes[`${folder}/${path.basename(file)}`] = fileRoute(file)));
  publish('', [`${BINARY}.gz`, `${ROOT}/dist/install.ps1`]);
  const standIn = box.write(`small/${NAME}`, STAND_IN);
  publish('/small', [
    standIn,
    ...writeInstallers(box.path('small'), [standIn, await compress(standIn)], `${url}/small/`),
  ]);
  const small = (env, after = []) =>
    powerShell(box, [`irm ${url}/small/install.ps1 | iex`, ...after], { env });

  t.test('the one line installs an Ant that builds, and leaves the shell as it was', async (t) => {
    const env = {
      ANTKIT_DOWNLOAD_URL: url,
      ANT_HOME: box.oldAnt('my ant'),
      NODE_OPTIONS: '--nonsense',
    };
    const lines = [
      `irm ${url}/install.ps1 | iex`,
      '"[$base $ProgressPreference $env:NODE_OPTIONS]"',
    ];
    t.match(await powerShell(box, lines, { env }), {
      exitCode: 0,
      stdout: /\$env:PATH = '.*my ant.bin:' \+[^]*\[ Continue --nonsense\]$/,
    });
    t.equal(await box.builtBy('my ant'), '1.8');
    t.strictSame(
      fs.readdirSync(box.env.TMPDIR).filter((name) => name.startsWith('antkit')),
      [],
    );
    t.strictSame(
      fs.readdirSync(box.path('my ant/bin')).filter((name) => name.endsWith('.ps1')),
      [],
    );
  });

  t.test("it passes on its own arguments, and not a calling script's", async (t) => {
    const block = `& ([scriptblock]::Create((irm ${url}/small/install.ps1))) --ant-home 'a b'`;
    box.write('outer.ps1', `irm ${url}/small/install.ps1 | iex`);
    t.match(
      (await powerShell(box, [block, './outer.ps1 mine'])).stdout,
      /<install><--ant-home><a b>[^]*<install>$/,
    );
  });

  t.test('a failure runs nothing, shows in the status, and does not close the shell', async (t) => {
    routes[`/tampered/${NAME}`] = `${STAND_IN}#`;
    const env = { ANTKIT_DOWNLOAD_URL: `${url}/tampered` };
    t.match(await small(env, ['"alive $LASTEXITCODE"']), {
      stdout: /^(Downloading .*\n)+alive 1$/,
      stderr: /^antkit: .* does not match the SHA-512/,
    });
    t.match(await small({ ANTKIT_DOWNLOAD_URL: `${url}/nowhere` }), {
      exitCode: 1,
      stderr: /cannot download/,
    });
    t.equal(
      (
        await box.run(POWERSHELL, ['-NoProfile', '-File', 'small/install.ps1'], {
          env: { ...POWERSHELL_ENV, ...env },
        })
      ).exitCode,
      1,
    );
  });

  t.test('a packed binary is checked, and then unpacked', async (t) => {
    const RAN = { exitCode: 0, stdout: /<install>$/ };
    const bytes = fs.readFileSync(`${standIn}.gz`);
    const env = { ANTKIT_DOWNLOAD_URL: `${url}/packed` };
    routes[`/packed/${NAME}.gz`] = (request, response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(bytes);
    t.match(await small(env), RAN, 'also where the server calls gzip an encoding');

    routes[`/packed/${NAME}`] = STAND_IN;
    routes[`/packed/${NAME}.gz`] = Buffer.concat([bytes, Buffer.alloc(1)]);
    requests.length = 0;
    t.match(await small(env), { exitCode: 1, stderr: /gz does not match the SHA-512/ });
    t.notOk(requests.includes(`/packed/${NAME}`));

    const zip = await writeZip(`${standIn}.zip`, [standIn]);
    publish('/zip', [zip, ...writeInstallers(box.mkdir('zip'), [standIn, zip], `${url}/zip`)]);
    t.match(await powerShell(box, [`irm ${url}/zip/install.ps1 | iex`]), RAN, "Windows' zip");
  });

  t.test('a login works, and is not shown', async (t) => {
    routes[`/private/${NAME}`] = behindLogin('me:s3/cr#t', STAND_IN);
    const results = [
      await small({ ANTKIT_DOWNLOAD_URL: `${url.replace('//', '//me:s3/cr#t@')}/private` }),
    ];
    for (const entry of ['machine 127.0.0.1', 'machine 127.0.0.1\ndefault']) {
      box.write('user/.netrc', `${entry} login me password s3/cr#t\n`);
      results.push(await small({ ANTKIT_DOWNLOAD_URL: `${url}/private` }));
    }
    t.strictSame(
      results.map(({ exitCode }) => exitCode),
      [0, 0, 1],
    );
    t.notMatch(results.map(({ stdout, stderr }) => stdout + stderr).join(), 's3/');
  });

  t.test('where the binary does not start, it installs with Node', async (t) => {
    const env = {
      BROKEN: '1',
      ANT_HOME: box.oldAnt('by node'),
      PATH: `${path.dirname(process.execPath)}:${box.env.PATH}`,
    };
    t.match(await small(env), { exitCode: 0, stdout: 'Installing with Node' });
    t.equal(await box.builtBy('by node'), '1.8');
  });

  t.test('it has none of the syntax that Windows PowerShell 5.1 lacks', async (t) => {
    const script = `${ROOT}/dist/install.ps1`;
    const lines = [
      '$tokens = $null',
      `$null = [Management.Automation.Language.Parser]::ParseFile('${script}', [ref] $tokens, [ref] $null)`,
      '$tokens.Kind | Sort-Object -Unique',
    ];
    const { stdout } = await powerShell(box, lines);
    t.match(stdout, /^Foreach$/m);
    t.notMatch(stdout, /^(AndAnd|OrOr|Question\w*)$/m);
    t.notMatch(fs.readFileSync(script, 'latin1'), /[^\n -~]|\$Is(Windows|Linux|MacOS)/);
  });
});
