import t from 'tap';
import { pathToFileURL } from 'node:url';
import { INSTALLED, NAME, downloadBox } from '../../support/ant-site.js';
import { sha512 } from '../../support/install-box.js';
import { serve, serveProxy } from '../../support/loopback.js';
import { needs } from '../../support/needs.js';
import { BINARY } from '../../support/sandbox.js';

const { box, archive, published, fetchAnt, fromMirror, assertNothingInstalled } =
  await downloadBox(t);

t.test('a mirror may be named by any folder above its archives', async (t) => {
  const { url, requests } = await serve(t, published(`/dist/ant/binaries/${NAME}`));
  for (const folder of ['', '/dist/', '/dist/ant', '/dist/ant/binaries/?token=1']) {
    t.match(await fromMirror(url + folder), INSTALLED, `mirror at ${folder || 'the top'}`);
  }
  t.equal(await box.builtBy('ant'), '1.8');

  const again = () => box.install('ant', '--ant-version', '1.8.4', '--mirror', url);
  requests.length = 0;
  await again();
  t.strictSame(requests, [], 'the version that is there is not fetched again');
  box.write('ant/lib/ant-jmf.jar', 'damaged');
  await again();
  t.not(box.read('ant/lib/ant-jmf.jar'), 'damaged', 'unless it is damaged');
});

t.test(
  'a mirror with no index and only the earlier default will do, as will a zip',
  needs('zip'),
  async (t) => {
    const zip = await box.pack(box.path('apache-ant-1.8.4'), 'ant.zip');
    const { url } = await serve(t, {
      '/apache-ant-1.10.17-bin.zip': zip,
      '/apache-ant-1.10.17-bin.zip.sha512': Buffer.from(
        `\ufeff${sha512(zip).toUpperCase()} *a.zip`,
        'utf16le',
      ),
    });
    t.match(await fetchAnt(['--mirror', url]), INSTALLED);
  },
);

t.test(
  "the default is the newest in the site's index, or the one that --sha512 is for",
  async (t) => {
    const named = (version) => `/ant/binaries/apache-ant-${version}-bin.tar.gz`;
    const earlier = Buffer.concat([archive, Buffer.alloc(512)]);
    const index = ['1.9.99', '1.10.120', '1.10.99'].map(
      (version) => `<a href="${named(version)}">x</a>`,
    );
    const { url } = await serve(t, {
      '/ant/binaries/': index.join('\n'),
      ...published(named('1.10.120')),
      [named('1.10.17')]: earlier,
    });
    const taken = async (...args) => {
      const { exitCode, stdout } = await fetchAnt(args, { ANTKIT_ANT_DOWNLOAD_SITE: url });
      return exitCode === 0 && [...stdout.matchAll(/Downloading .*-([\d.]+)-bin/g)].at(-1)[1];
    };
    t.equal(await taken(), '1.10.120');
    t.equal(await taken('--sha512', sha512(earlier)), '1.10.17');
    t.equal(await taken('--sha512', sha512(archive)), '1.10.120');
  },
);

t.test("--sha512 may be the zip's", needs('zip'), async (t) => {
  const zip = await box.pack(box.path('apache-ant-1.8.4'), 'ant.zip');
  const { url } = await serve(t, { [`/${NAME}`]: archive, '/apache-ant-1.8.4-bin.zip': zip });
  t.match(
    await fetchAnt(['--ant-version', '1.8.4', '--mirror', url, '--sha512', sha512(zip)]),
    INSTALLED,
  );
});

t.test('a folder can be a site', async (t) => {
  box.write(`50% share/binaries/${NAME}`, archive);
  const site = pathToFileURL(box.path('50% share')).href;
  assertNothingInstalled(t, await fromMirror(site), /no SHA-512 to check/);
  box.write(`50% share/binaries/${NAME}.sha512`, sha512(archive));
  t.match(await fromMirror(site), INSTALLED);
  const asTyped = { ANTKIT_ANT_ARCHIVE_SITE: `file://${box.path('50% share')}` };
  t.match(await fetchAnt(['--ant-version', '1.8.4'], asTyped), INSTALLED);
  assertNothingInstalled(t, await fetchAnt(['--ant-version', '1.9.9'], asTyped), /no such file/);
});

t.test('an archive in another format is named', async (t) => {
  for (const [format, start] of [
    ['xz', '\xfd7zXZ\0'],
    ['bz2', 'BZh91AY'],
  ]) {
    box.write(`ant.tar.${format}`, Buffer.from(start, 'latin1'));
    assertNothingInstalled(
      t,
      await fetchAnt(['--from', `ant.tar.${format}`]),
      new RegExp(`is a .tar.${format} archive[^]*tar.gz or the .zip`),
    );
  }
});

t.test('what else a server may do', async (t) => {
  const { url, routes } = await serve(t, published(`/${NAME}`));
  const first = `/ant/binaries/${NAME}`;
  const once = (fault) => {
    const turns = [fault];
    return (request, response) => (turns.pop() ?? (() => response.end(archive)))(request, response);
  };
  const status = (code, headers) => (request, response) => response.writeHead(code, headers).end();
  const withNoLength = ({ socket }) =>
    socket.end(
      Buffer.concat([Buffer.from('HTTP/1.0 200 OK\r\n\r\n'), archive.subarray(0, 99_999)]),
    );
  const date = (seconds) => new Date(seconds * 1000).toUTCString();
  const cases = {
    '429, with seconds': [
      once(status(429, { 'retry-after': '1' })),
      /again in 1 s, as the site asks/,
    ],
    '503, with a date': [
      once(status(503, { date: date(100), 'retry-after': date(102) })),
      /again in 2 s/,
    ],
    'an empty 200': [once(status(200)), /again \(2 of 4\).*it is empty/],
    'a cut reply with no length': [once(withNoLength), /again.*cut off/],
    'a part that was not asked for': [once(status(206)), /again.*206/],
    203: [(request, response) => response.writeHead(203).end(archive), /Downloading .*binaries/],
    'always empty': [status(200), /4 of 4/],
    ...Object.fromEntries(
      [204, 304, 400, 405, 451].map((code) => [
        `${code} on the first path`,
        [status(code), /Downloading/],
      ]),
    ),
  };
  for (const [name, [route, said]] of Object.entries(cases)) {
    Object.assign(routes, published(first, route));
    t.match(await fromMirror(url), { exitCode: 0, stdout: said }, name);
  }
  routes[first] = status(429, { 'retry-after': '3600' });
  assertNothingInstalled(t, await fromMirror(url), /asks for a wait of 3600 s/);
});

t.test('it falls back from the mirror to the download site to the archive', async (t) => {
  const { url, routes } = await serve(t, published(`/archive/ant/binaries/${NAME}`));
  const env = { ANTKIT_ANT_DOWNLOAD_SITE: `${url}/cdn`, ANTKIT_ANT_ARCHIVE_SITE: `${url}/archive` };
  routes[`/cdn/ant/binaries/${NAME}`] = (request, response) => response.writeHead(500).end();
  const result = await fromMirror(`${url}/mirror`, env);
  t.match(result, { exitCode: 0, stdout: /mirror.*404[^]*cdn.*500[^]*Downloading .*archive/ });

  delete routes[`/cdn/ant/binaries/${NAME}`];
  routes[`/mirror/${NAME}`] = archive;
  t.match(await fromMirror(`${url}/mirror`, env), INSTALLED, 'so does the search for a digest');
  const none = await fetchAnt(['--ant-version', '1.7.0'], env);
  assertNothingInstalled(t, none, /no site could supply Ant 1.7.0[^]*cdn.*404[^]*archive.*404/);
});

t.test('a web page, a wrong digest and no digest are refused', async (t) => {
  const { url } = await serve(t, {
    [`/page/${NAME}`]: '<!DOCTYPE html><title>Sign in</title>',
    ...published(`/wrong/${NAME}`, Buffer.concat([archive, Buffer.alloc(1)])),
    '/bare': archive,
  });
  assertNothingInstalled(
    t,
    await fromMirror(`${url}/page`),
    `${url}/page/${NAME} is not an archive`,
  );
  assertNothingInstalled(t, await fromMirror(`${url}/wrong`), /does not match the SHA-512/);
  const bare = ['--from', `${url}/bare`];
  assertNothingInstalled(t, await fetchAnt(bare), /no SHA-512 to check/);
  assertNothingInstalled(t, await fetchAnt([...bare, '--sha512', sha512('x')]), /does not match/);
  t.match(await fetchAnt([...bare, '--sha512', sha512(archive).toUpperCase()]), INSTALLED);

  box.write('ant.tar.gz.sha512', sha512('x'));
  assertNothingInstalled(t, await fetchAnt(['--from', 'ant.tar.gz']), /does not match/);
});

t.test('errors, cuts and silence are retried; a slow line is waited for', async (t) => {
  const start = (response) => response.writeHead(200, { 'content-length': archive.length });
  const trickle = (response, at = 0) => {
    response.write(archive.subarray(at, at + 150_000));
    if (at < archive.length) setTimeout(trickle, 200, response, at + 150_000);
    else response.end();
  };
  const turns = [
    (response) => response.writeHead(503).end(),
    (response) => start(response).write(archive.subarray(0, 999), () => response.destroy()),
    (response) => start(response).write(archive.subarray(0, 999)),
    (response) => trickle(start(response)),
  ];
  const { url } = await serve(t, {
    ...published('/flaky', (request, response) => turns.shift()(response)),
    '/silent': () => {},
  });
  t.match(
    await fetchAnt(['--from', `${url}/flaky`], { ANTKIT_DOWNLOAD_TIMEOUT: '1.5' }),
    INSTALLED,
  );
  const silent = await fetchAnt(['--from', `${url}/silent`], { ANTKIT_DOWNLOAD_TIMEOUT: '0.1' });
  assertNothingInstalled(t, silent, /timed out/);
  t.match(
    silent.stdout,
    /^Looking for Ant at .*silent\n(Trying again .[234] of 4.*silent.*\n?){3}$/,
  );
});

t.test('redirects are followed, but not for ever; no password is shown', async (t) => {
  const to = (location) => (request, response) => response.writeHead(302, { location }).end();
  const { url } = await serve(t, {
    ...published('/moved', to('new')),
    '/new': archive,
    '/loop': to('/loop'),
    '/huge': (request, response) => response.writeHead(200, { 'content-length': 2e9 }).write('PK'),
  });
  t.match(await fetchAnt(['--from', `${url}/moved`]), INSTALLED);
  const loop = await fetchAnt(['--from', `${url.replace('//', '//me:secret@')}/loop`]);
  assertNothingInstalled(t, loop, /more than 10 redirects/);
  t.notMatch(loop.stdout + loop.stderr, 'secret');
  assertNothingInstalled(t, await fetchAnt(['--from', `${url}/huge`]), /more than 1 GB/);
});

t.test('HTTP_PROXY and NO_PROXY are honoured', async (t) => {
  const { url } = await serve(t, published('/ant'));
  const proxy = await serveProxy(t);
  const env = { HTTP_PROXY: `http://me:p%40ss@${proxy.address}` };
  t.match(await fetchAnt(['--from', `${url}/ant`], { ...env, NO_PROXY: 'x,127.0.0.1' }), INSTALLED);
  t.strictSame(proxy.requests, []);
  t.match(await fetchAnt(['--from', `${url}/ant`], env), INSTALLED);
  t.strictSame(proxy.requests[0], { target: `${url}/ant`, login: `Basic ${btoa('me:p@ss')}` });
});

t.test('HTTPS needs a trusted certificate, also through a proxy', needs('openssl'), async (t) => {
  const request = 'req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out ca.pem -subj /CN=test';
  await box.must('openssl', [...request.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1']);
  const plain = await serve(t, { '/ant': archive });
  const down = (request, response) =>
    response.writeHead(301, { location: `${plain.url}/ant` }).end();
  const tls = { key: box.read('key.pem'), cert: box.read('ca.pem') };
  const { url } = await serve(t, { ...published('/ant'), '/down': down }, tls);
  const proxy = await serveProxy(t);
  const from = ['--from', `${url}/ant`];

  assertNothingInstalled(t, await fetchAnt(from), /certificate is refused[^]*NODE_EXTRA_CA_CERTS/);
  t.match(await fetchAnt(from, { NODE_EXTRA_CA_CERTS: 'ca.pem' }), INSTALLED);
  t.match(
    await fetchAnt(from, { CURL_CA_BUNDLE: 'ca.pem', https_proxy: proxy.address }),
    INSTALLED,
  );
  t.equal(`https://${proxy.requests[0].target}`, url);
  const insecure = await fetchAnt(['--from', `${url}/down`], { SSL_CERT_FILE: 'ca.pem' });
  assertNothingInstalled(t, insecure, /redirects to the insecure/);
});

t.test('only a terminal gets a progress bar', needs('bsdutils'), async (t) => {
  const { url } = await serve(t, published('/ant'));
  t.equal((await fetchAnt(['--from', `${url}/ant`])).stderr, '');
  const command = `"$ANTKIT" install --ant-home ant --from ${url}/ant`;
  const env = { ANTKIT: BINARY, TERM: 'xterm' };
  const { stdout } = await box.must('script', ['-qec', command, '/dev/null'], { env });
  t.match(stdout, /\[=+\] 100% +[\d.]+ of [\d.]+ MB/);
});

t.test(
  'a .sha512 may list several files, and a mirror must serve the version asked for',
  async (t) => {
    const other = `${'0'.repeat(128)}  ${NAME}.asc`;
    const { url, routes } = await serve(t, {
      ...published(`/${NAME}`),
      ...published('/apache-ant-1.9.16-bin.tar.gz'),
    });
    const lists = {
      sha512sum: `${other}\n${sha512(archive)} *./${NAME}\n`,
      BSD: `SHA512 (a.zip) = ${'0'.repeat(128)}\r\nSHA512 (${NAME}) = ${sha512(archive)}\r\n`,
    };
    for (const [name, list] of Object.entries(lists)) {
      routes[`/${NAME}.sha512`] = list;
      t.match(await fromMirror(url), INSTALLED, name);
    }
    routes[`/${NAME}.sha512`] = `${other}\n${other}\n`;
    assertNothingInstalled(t, await fromMirror(url), /not a SHA-512 checksum of that archive/);
    const asked = await fetchAnt(['--ant-version', '1.9.16', '--mirror', url]);
    assertNothingInstalled(t, asked, /holds Ant 1.8.4, not 1.9.16/);
  },
);
