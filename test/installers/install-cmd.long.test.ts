import fs from 'node:fs';
import t from 'tap';
import { InstallBox } from '../support/install-box.js';
import { basic, behindLogin, fileRoute, serve } from '../support/loopback.js';
import { needsDownloads } from '../support/needs.js';
import { ROOT, snapshot } from '../support/sandbox.js';
import { realTar, standInTools } from '../support/windows-tools.js';
import { WINDOWS_BINARY, WINE_PACKAGES, Wine } from '../support/wine.js';

const HOME = 'C:\\R&D (x86)\\ant';
const ENGINE = `"${HOME}\\antkit\\engine\\antkit-win-x64.exe"`;
const NEEDS = needsDownloads(['windows-tar'], ...WINE_PACKAGES, 'ant', 'zip');

t.test('install.cmd and the Windows binary, under Wine', NEEDS, async (t) => {
  const box = new InstallBox(t);
  const wine = await Wine.start(t, box);
  await standInTools(box);
  await realTar(box);
  const script = fs.readFileSync(`${ROOT}/dist/install.cmd`);
  box.write('c/install.cmd', script);
  const temp = box.mkdir('c/T&mp (1)');
  const { url, requests, logins } = await serve(t, {
    '/install.cmd': script,
    '/antkit-win-x64.exe.zip': fileRoute(`${WINDOWS_BINARY}.zip`),
    '/plain/antkit-win-x64.exe': fileRoute(WINDOWS_BINARY),
    '/cut/antkit-win-x64.exe': fileRoute(WINDOWS_BINARY),
    '/cut/antkit-win-x64.exe.zip': fs.readFileSync(`${WINDOWS_BINARY}.zip`).subarray(0, -1),
    '/private/antkit-win-x64.exe.zip': behindLogin('me:pw', 'PK'),
    '/tampered/antkit-win-x64.exe': 'MZ',
  });
  const batch = (line, base = url) =>
    wine.batch(['set "PATH=C:\\tools;C:\\tar;%PATH%"', 'set "TEMP=C:\\T&mp (1)"', line], {
      env: { ANTKIT_DOWNLOAD_URL: base },
    });
  const home = box.oldAnt('c/R&D (x86)/ant');
  const contents = () =>
    Object.entries(snapshot(home)).map(([name, entry]) => [name, entry.split(' ')[1]]);
  const stock = contents();

  await t.test('a wrong digest, a missing file and a script cut short run nothing', async (t) => {
    const tampered = await batch('install.cmd', `${url}/tampered`);
    t.match(tampered, { exitCode: 1, stderr: /does not match the SHA-512/ });
    t.match(await batch('install.cmd', `${url}/none`), { exitCode: 1, stderr: /cannot download/ });
    t.match(await batch('install.cmd', `${url}/cut`), {
      exitCode: 1,
      stderr: /zip" does not match/,
    });
    const withLogin = await batch('install.cmd', `${url.replace('//', '//me:s3cr@')}/tampered`);
    t.match(withLogin.stderr, /does not match/);
    t.notMatch(withLogin.stdout + withLogin.stderr, 's3cr');
    requests.length = 0;
    box.write('c/cut.cmd', script.subarray(0, -4));
    await batch('cut.cmd');
    t.strictSame(requests, []);
    t.strictSame(fs.readdirSync(temp), []);
  });

  await t.test("the host's login in _netrc is sent, and the default one is not", async (t) => {
    const withNetrc = async (entry) => {
      box.write('c/me/_netrc', `${entry} login me password pw\r\n`);
      logins.length = 0;
      await batch('set "USERPROFILE=C:\\me" & install.cmd', `${url}/private`);
      return logins.includes(basic('me:pw'));
    };
    t.strictSame([await withNetrc('machine 127.0.0.1'), await withNetrc('default')], [true, false]);
  });

  await t.test('a mirror that has only the plain file will do', async (t) => {
    t.match(await batch('install.cmd --help', `${url}/plain`), {
      exitCode: 0,
      stdout: 'Usage: antkit install',
    });
  });

  const longPath = `%SystemRoot%\\Žluť;${'C:\\some folder;'.repeat(75)}`;
  const userPath = async () => {
    await wine.run(['reg', 'export', 'HKCU\\Environment', 'C:\\env.reg', '/y']);
    const text = fs.readFileSync(box.path('c/env.reg'), 'utf16le').replace(/\\\r\n +/g, '');
    const hex = /"Path"=hex\(2\):(.*)/i.exec(text)[1].replaceAll(',', '');
    return Buffer.from(hex, 'hex').toString('utf16le').slice(0, -1);
  };

  await t.test('it installs, and adds to a long PATH without cutting it', async (t) => {
    await wine.run([
      'reg',
      'add',
      'HKCU\\Environment',
      '/v',
      'Path',
      '/t',
      'REG_EXPAND_SZ',
      '/d',
      longPath,
      '/f',
    ]);
    const fetch = `curl -fsSL --output got.cmd ${url}/install.cmd && set "ANTKIT_DOWNLOAD_URL=${url}/"`;
    const result = await batch(`${fetch} && got.cmd --ant-home "${HOME}" --modify-path`, '');
    t.match(result, { exitCode: 0, stdout: `into ${HOME} (Ant 1.8.4)` });
    t.equal(await userPath(), `${HOME}\\bin;${longPath}`);
    t.strictSame(fs.readdirSync(temp), []);
  });

  await t.test('the running engine upgrades itself and Ant', async (t) => {
    await box.pack(box.newAnt('apache-ant'), 'c/new.zip');
    // A redirection holds the jar open, as the JVM of a running build would.
    const before = contents();
    const busy = await batch(`${ENGINE} install --from C:\\new.zip <"${HOME}\\lib\\ant.jar"`);
    t.match(busy, { exitCode: 1, stderr: /ant.jar: it is in use/ });
    t.strictSame(contents(), before);

    const result = await batch(`${ENGINE} install --from C:\\new.zip --modify-path`);
    t.match(result, {
      exitCode: 0,
      stdout: /replaces Ant 1.8.4/,
      stderr: /^antkit: warning: Ant cannot run yet: no Java found/,
    });
    t.equal(await userPath(), `${HOME}\\bin;${longPath}`);
    t.match(await batch(`${ENGINE} verify`), { exitCode: 0, stdout: /is as installed/ });
  });

  await t.test('an install from Unix keeps the home working for Windows', async (t) => {
    await box.install(home);
    t.equal(await box.builtBy(home), '1.10');
    t.match(await batch(`"${HOME}\\bin\\antkit.cmd" verify`), { stdout: /is as installed/ });
  });

  await t.test('the running engine uninstalls itself', async (t) => {
    t.match(await batch(`${ENGINE} uninstall`), { exitCode: 0, stderr: /^$/ });
    t.strictSame(contents(), stock);
    t.equal(await userPath(), longPath);
  });
});
