import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import which from 'which';
import { compress, writeZip } from '../../scripts/build/compress.js';
import { writeInstallers } from '../../scripts/build/installers.js';
import { InstallBox, assertRefused } from '../support/install-box.js';
import { behindLogin, fileRoute, serve } from '../support/loopback.js';
import { needs, needsRoot } from '../support/needs.js';
import { BINARY, ROOT, SHELLS } from '../support/sandbox.js';

const NAME = path.basename(BINARY);
const SCRIPT = `${ROOT}/dist/install.sh`;
const box = new InstallBox(t);
box.env.TMPDIR = box.mkdir('tmp');
const { url, routes, requests } = await serve(t, {
  '/install.sh': fileRoute(SCRIPT),
  [`/${NAME}.gz`]: fileRoute(`${BINARY}.gz`),
});

// Most cases are about the script alone, so they give it a small stand-in for the binary.
const STAND_IN = '#!/bin/sh\n[ "$1" = --version ] && exit\nprintf "<%s>" "$@"\nexit 7\n';
routes[`/small/${NAME}`] = STAND_IN;
const standInScript = (folder, baseUrl) =>
  writeInstallers(box.mkdir(folder), [box.write(`${folder}/${NAME}`, STAND_IN)], baseUrl)[0];
const SMALL = standInScript('small', `${url}/small/`);

/** A PATH with the usual utilities, and of the others only those named. */
function pathWith(...tools) {
  const folder = `paths/${tools.join('-')}`;
  for (const tool of [
    'uname',
    'mktemp',
    'chmod',
    'rm',
    'printf',
    '[',
    'cat',
    'tr',
    'sed',
    ...tools,
  ]) {
    if (!box.exists(`${folder}/${tool}`)) box.link(which.sync(tool), `${folder}/${tool}`);
  }
  return box.path(folder);
}
const pipeInto = (shell, script, env = {}, args = []) =>
  box.run(shell, ['-s', '--', ...args], { input: fs.readFileSync(script), env });

t.test('the one line installs an Ant that builds', needs('curl'), async (t) => {
  const line = `curl -fsSL ${url}/install.sh | ANTKIT_DOWNLOAD_URL=${url} sh -s -- --ant-home "my ant" --from old`;
  box.oldAnt('old');
  await box.must('sh', ['-c', line], { env: { NODE_OPTIONS: '--nonsense' } });
  t.equal(await box.builtBy('my ant'), '1.8');
  t.ok(fs.statSync(`${BINARY}.gz`).size < 45e6, 'the download is under 45 MB');
  t.strictSame(fs.readdirSync(box.path('tmp')), []);
  await box.must('sha512sum', ['-c', 'SHA512SUMS'], { cwd: `${ROOT}/dist` });
});

for (const shell of SHELLS) {
  t.test(`${shell} passes on the arguments and the status`, needs(shell, 'curl'), async (t) => {
    const result = await pipeInto(box.shell(shell), SMALL, {}, ['a  b', '', '*', '$x']);
    t.match(result, { exitCode: 7, stdout: '<install><a  b><><*><$x>', stderr: /^$/ });
    t.strictSame(fs.readdirSync(box.path('tmp')), []);
  });
}

t.test('it makes do with wget, and with openssl', needs('wget', 'openssl'), async (t) => {
  const result = await pipeInto('/bin/sh', SMALL, { PATH: pathWith('wget', 'openssl') });
  t.match(result, { exitCode: 7, stdout: '<install>' });
});

t.test(
  'a login works, and is in no message and on no command line',
  needs('curl', 'wget', 'strace'),
  async (t) => {
    routes[`/private/${NAME}`] = behindLogin('me:s3/cr#t', STAND_IN);
    const withLogin = (password) => `${url.replace('//', `//me:${password}@`)}/private`;
    for (const tool of ['curl', 'wget']) {
      const PATH = pathWith(tool, 'sha512sum');
      const trace = ['-f', '-s', '999', '-e', 'trace=execve', '-o', 'trace', '/bin/sh', SMALL];
      const run = (ANTKIT_DOWNLOAD_URL) =>
        box.run('/usr/bin/strace', trace, { env: { PATH, ANTKIT_DOWNLOAD_URL } });
      const results = [await run(withLogin('s3/cr#t'))];
      t.notMatch(box.read('trace'), /s3(\/|%2F)cr/, `${tool}: command lines`);
      results.push(await run(withLogin('s3/wrong')));
      box.write('user/.netrc', 'machine 127.0.0.1\r\n login me\r\n password s3/cr#t\r\n');
      results.push(await run(`${url}/private`));
      box.write('user/.netrc', 'default login me password s3/cr#t\n');
      results.push(await run(`${url}/private`));
      fs.rmSync(box.path('user/.netrc'));
      t.strictSame(
        results.map(({ exitCode }) => exitCode),
        [7, 1, 7, 1],
        tool,
      );
      t.notMatch(
        results.map(({ stdout, stderr }) => stdout + stderr).join(),
        /s3(\/|%2F)/,
        `${tool}: messages`,
      );
    }
  },
);

t.test('the packed binary', needs('curl', 'wget', 'busybox', 'unzip'), async (t) => {
  const plain = box.write(`release/${NAME}`, STAND_IN);
  const packed = await compress(plain);
  const bytes = fs.readFileSync(packed);
  const [script] = writeInstallers(box.path('release'), [plain, packed], `${url}/release`);
  const [PLAIN, PACKED] = [`/release/${NAME}`, `/release/${NAME}.gz`];
  routes[PLAIN] = STAND_IN;
  const install = async (route, PATH, shell = '/bin/sh') => {
    routes[PACKED] = route;
    requests.length = 0;
    return { ...(await pipeInto(shell, script, { PATH })), asked: [...new Set(requests)].join() };
  };
  const RAN = { exitCode: 7, stdout: '<install>' };
  const only = (...paths) => new RegExp(`^${paths.join()}$`);

  for (const applet of (await box.must('busybox', ['--list'])).stdout.split('\n'))
    box.link(which.sync('busybox'), `applets/${applet}`);
  for (const [name, ...tools] of [
    ['curl', pathWith('curl', 'sha512sum', 'gzip')],
    ['wget', pathWith('wget', 'sha512sum', 'gzip')],
    ['BusyBox', box.path('applets'), box.path('applets/sh')],
  ]) {
    t.match(await install(bytes, ...tools), { ...RAN, asked: only(PACKED) }, `${name} takes it`);
    t.match(
      await install(undefined, ...tools),
      { ...RAN, asked: only(PACKED, PLAIN) },
      `${name} takes the plain file from a mirror that has no other`,
    );
  }
  t.match(await install(bytes, pathWith('curl', 'sha512sum')), { ...RAN, asked: only(PLAIN) });
  const broken = (request, response) => response.writeHead(501).end();
  t.match(await install(broken, box.env.PATH), { ...RAN, asked: only(PACKED, PLAIN) });

  box.write('spy/gzip', `#!/bin/sh\n: >'${box.path('unpacked')}'`, 0o755);
  const cutOff = (request, response) =>
    response.writeHead(200, { 'content-length': 999 }).write('x', () => response.destroy());
  for (const [route, message] of [
    [bytes.subarray(0, -1), /gz does not match the SHA-512/],
    [Buffer.concat([bytes, Buffer.alloc(1)]), /gz does not match the SHA-512/],
    [cutOff, /cannot download .*gz/],
  ]) {
    const result = await install(route, `${box.path('spy')}:${box.env.PATH}`);
    assertRefused(t, result, message);
    t.equal(result.asked, PACKED, `nothing else is tried: ${message}`);
  }
  t.notOk(box.exists('unpacked'), 'a cut or wrong one is never unpacked');

  const exe = box.write('cygwin/antkit-win-x64.exe', STAND_IN);
  const zip = await writeZip(`${exe}.zip`, [exe]);
  routes['/cygwin/antkit-win-x64.exe.zip'] = fileRoute(zip);
  box.write('msys/uname', '#!/bin/sh\n[ "$1" = -s ] && echo MINGW64_NT || echo x86_64', 0o755);
  const [forWindows] = writeInstallers(box.path('cygwin'), [exe, zip], `${url}/cygwin`);
  t.match(await pipeInto('sh', forWindows, { PATH: `${box.path('msys')}:${box.env.PATH}` }), RAN);
});

t.test('a temporary folder that is noexec', needsRoot('curl', 'util-linux'), async (t) => {
  const script = 'mount -t tmpfs -o noexec none tmp && sh "$1"';
  t.equal((await box.run('unshare', ['-m', 'sh', '-c', script, 'sh', SMALL])).exitCode, 7);
  t.strictSame(fs.readdirSync(box.path('user')), []);
});

t.test('with no binary that runs, it installs with Node', needs('curl'), async (t) => {
  for (const name of fs.readdirSync(box.path('small')).filter((file) => file.endsWith('.cjs')))
    routes[`/small/${name}`] = routes[`/broken/${name}`] = fileRoute(box.path('small', name));
  routes[`/broken/${NAME}`] = 'exit 126';
  const [broken] = writeInstallers(
    box.mkdir('broken'),
    [box.write(`broken/${NAME}`, 'exit 126')],
    `${url}/broken`,
  );
  box.write('musl/ldd', '#!/bin/sh\necho musl libc', 0o755);
  box.write('old-node/node', '#!/bin/sh\nexit 1', 0o755);
  const PATH = `${path.dirname(process.execPath)}:${box.env.PATH}`;
  for (const [name, script, env] of [
    ['musl', SMALL, { PATH: `${box.path('musl')}:${PATH}` }],
    ['broken', broken, { PATH }],
  ]) {
    const result = await pipeInto('sh', script, env, ['--ant-home', box.oldAnt(`${name} ant`)]);
    t.match(result, { exitCode: 0, stdout: 'Installing with Node' }, name);
    t.equal(await box.builtBy(`${name} ant`), '1.8', `${name}: it builds`);
  }
  assertRefused(
    t,
    await pipeInto('sh', broken, { PATH: `${box.path('old-node')}:${PATH}` }),
    /does not start on this host/,
  );
  routes['/broken/antkit-manage.cjs'] = 'other';
  assertRefused(t, await pipeInto('sh', broken, { PATH }), /antkit-manage.cjs does not match/);
});

t.test('a Mac gets the binary for its real processor', needs('curl'), async (t) => {
  const name = 'antkit-macos-arm64';
  routes[`/mac/${name}`] = STAND_IN;
  const [script] = writeInstallers(
    box.mkdir('mac'),
    [box.write(`mac/${name}`, STAND_IN)],
    `${url}/mac`,
  );
  box.write('rosetta/uname', '#!/bin/sh\n[ "$1" = -s ] && echo Darwin || echo x86_64', 0o755);
  box.write('rosetta/sysctl', '#!/bin/sh\necho 1', 0o755);
  t.match(await pipeInto('sh', script, { PATH: `${box.path('rosetta')}:${box.env.PATH}` }), {
    exitCode: 7,
    stdout: name,
  });
});

t.test('it runs nothing that it cannot check or that does not suit', needs('curl'), async (t) => {
  routes[`/tampered/${NAME}`] = `${STAND_IN}#`;
  const faking = (tool, output) => {
    box.write(`fakes/${tool}/${tool}`, `#!/bin/sh\necho '${output}'\n`, 0o755);
    return { PATH: `${box.path('fakes', tool)}:${pathWith('curl', 'sha512sum')}` };
  };
  for (const [env, message] of [
    [{ ANTKIT_DOWNLOAD_URL: `${url}/tampered` }, /does not match the SHA-512/],
    [{ ANTKIT_DOWNLOAD_URL: `${url}/nowhere` }, /cannot download/],
    [{ PATH: pathWith('curl') }, /no SHA-512 tool/],
    [{ PATH: pathWith('sha512sum') }, /neither curl nor wget/],
    [faking('ldd', 'musl libc (x86_64)'), /musl[^]*npm package/],
    [faking('uname', 'AIX'), /no antkit binary for AIX[^]*npm package/],
  ]) {
    const result = await pipeInto('/bin/sh', SMALL, env);
    assertRefused(t, result, message);
    t.notMatch(result.stdout, '<install>', `nothing runs: ${message}`);
  }
  const nowhere = standInScript('nowhere', '');
  assertRefused(t, await pipeInto('sh', nowhere), /Set ANTKIT_DOWNLOAD_URL/);
  t.strictSame(fs.readdirSync(box.path('tmp')), []);
});

t.test('cut off at any byte, it does nothing', needs('dash'), async (t) => {
  const whole = fs.readFileSync(SMALL, 'latin1').trimEnd();
  for (let length = 0; length < whole.length; length++)
    box.write(`cuts/${length}`, whole.slice(0, length));
  requests.length = 0;
  // With -x, a shell shows each command that it runs.
  const { stdout } = await box.run('sh', ['-c', 'for cut in cuts/*; do dash -x "$cut" 2>&1; done']);
  t.strictSame(
    stdout.split('\n').filter((line) => !line.includes('Syntax error')),
    [],
  );
  t.strictSame(requests, []);
});
