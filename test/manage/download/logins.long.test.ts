// A login gets in, goes only to its own origin, and is never shown.
import fs from 'node:fs';
import t from 'tap';
import { INSTALLED, NAME, downloadBox } from '../../support/ant-site.js';
import { trustedIdentity } from '../../support/everyday.js';
import { sha512 } from '../../support/install-box.js';
import { basic, behindLogin, redirectTo, serve, serveProxy } from '../../support/loopback.js';
import { needs } from '../../support/needs.js';

const { box, archive, published, fetchAnt, fromMirror, assertNothingInstalled } =
  await downloadBox(t);
const withLogin = (url, login) => url.replace('//', () => `//${login}@`);
const privately = (login) => ({
  [`/${NAME}`]: behindLogin(login, archive),
  [`/${NAME}.sha512`]: behindLogin(login, sha512(archive)),
});
const said = ({ stdout, stderr }) => stdout + stderr;

t.test('a password may hold anything, as it is typed or escaped', async (t) => {
  const { url, routes } = await serve(t);
  for (const [typed, meant = typed] of [
    ['s3cr/t'],
    ['12/s3cr'],
    ['s3cr#t'],
    ['12#s3cr'],
    ['s3cr?t'],
    ['a@s3cr/t'],
    ['s3cr%t'],
    ['s3cré'],
    ['s3cr%2Ft', 's3cr/t'],
  ]) {
    Object.assign(routes, privately(`me:${meant}`));
    const right = await fromMirror(withLogin(url, `me:${typed}`));
    t.match(right, INSTALLED, typed);
    const wrong = await fromMirror(withLogin(url, `me:${typed}x`));
    t.match(wrong.stderr, /refuses the login from its address/, `${typed}: wrong`);
    t.notMatch(said(right) + said(wrong), 's3cr', `${typed}: not shown`);
  }
});

t.test('an address that is refused is not shown either', async (t) => {
  for (const address of [
    'me:s3cr/t@127.0.0.1',
    'ftp://me:s3cr#t@127.0.0.1',
    'http://me:s3cr/t@',
    'http:/me:s3cr t@[',
  ]) {
    const results = [
      await fromMirror(address),
      await fetchAnt([`--mirror=${address}`]),
      await fetchAnt([`--miror=${address}`]),
      await fetchAnt(['--from', address]),
      await fetchAnt([], { ANTKIT_ANT_DOWNLOAD_SITE: address }),
    ];
    t.ok(
      results.every(({ exitCode }) => exitCode !== 0),
      address,
    );
    t.notMatch(results.map(said).join(), 's3cr', `${address}: not shown`);
  }
});

t.test('a redirect keeps the login within the origin, and nowhere else', async (t) => {
  const [site, other] = [await serve(t, privately('me:pw')), await serve(t, published('/ant'))];
  Object.assign(
    site.routes,
    published('/within', redirectTo(`${site.url}/${NAME}`)),
    published('/away', redirectTo(`${other.url}/ant`)),
  );
  for (const path of ['within', 'away'])
    t.match(await fetchAnt(['--from', `${withLogin(site.url, 'me:pw')}/${path}`]), INSTALLED, path);
  t.strictSame(other.logins, [undefined]);
});

t.test('.netrc gives the login that curl takes from it', needs('curl'), async (t) => {
  const { url, logins } = await serve(t, published('/ant'));
  const files = [
    ['machine other login a password b\nMACHINE 127.0.0.1 Login me PASSWORD pw\n'],
    ['# a comment\nmachine 127.0.0.1 # another\n\tpassword p#w\n\taccount x\n\tlogin me\n'],
    ['machine 127.0.0.1 login me password "a \\"b\\" \\\\ \\t"\n'],
    [
      'macdef init\nmachine 127.0.0.1 login no password no\n\nmachine 127.0.0.1 login me password pw\n',
    ],
    ['machine 127.0.0.1 login one password 1\nmachine 127.0.0.1 login two password 2\n'],
    ['machine 127.0.0.1 login one password 1\nmachine 127.0.0.1 login two password 2\n', 'two'],
    ['machine 127.0.0.1 login me password %41é\n'],
    ['machine 127.0.0.10 login me password pw\n'],
  ];
  for (const [text, user] of files) {
    box.write('user/.netrc', text);
    const address = `${user ? withLogin(url, user) : url}/ant`;
    logins.length = 0;
    await box.must('curl', ['-so', '/dev/null', '--netrc-optional', address]);
    t.match(await fetchAnt(['--from', address]), INSTALLED, text);
    t.equal(logins[1], logins[0], text);
  }
  const sent = async (text, address = url) => {
    box.write('user/.netrc', text);
    t.match(await fetchAnt(['--from', `${address}/ant`]), INSTALLED);
    return logins.at(-1);
  };
  t.equal(
    await sent('machine 127.0.0.1\ndefault login me password pw'),
    undefined,
    'but never the default',
  );
  t.equal(
    await sent('machine 127.0.0.1 login a password b', withLogin(url, 'me:pw')),
    basic('me:pw'),
    'the address wins',
  );
  t.equal(
    await sent(Buffer.from('\ufeffmachine 127.0.0.1\r\nlogin me\r\npassword pw\r\n', 'utf16le')),
    basic('me:pw'),
    'as Windows saves it',
  );
  fs.rmSync(box.path('user/.netrc'));
});

t.test('a refusal says who refused, and how to give a login', needs('openssl'), async (t) => {
  const site = await serve(t, { [`/ant/binaries/${NAME}`]: behindLogin('me:pw', archive) });
  const refused = await fromMirror(site.url);
  assertNothingInstalled(
    t,
    refused,
    /127.0.0.1:\d+ wants a login[^]*\.netrc, as "machine 127.0.0.1 login/,
  );
  t.notMatch(refused.stderr, /version/);
  t.equal(site.requests.length, 1, 'after one try');
  box.write('user/.netrc', 'machine 127.0.0.1 login me password "s3cr');
  t.match(
    (await fromMirror(site.url)).stderr,
    /netrc was not read in full: a quote on line 1 is not closed\.$/,
  );
  fs.rmSync(box.path('user/.netrc'));

  const plain = await serve(t, published(`/${NAME}`));
  const secure = await serve(t, published(`/${NAME}`), await trustedIdentity(box));
  const closed = await serveProxy(t, () => 403);
  const guarded = await serveProxy(t, ({ headers }) =>
    headers['proxy-authorization'] === basic('me:s3cr%/t') ? undefined : 407,
  );
  for (const { url } of [plain, secure]) {
    const through = (all_proxy) => fromMirror(url, { all_proxy, SSL_CERT_FILE: 'cert.pem' });
    assertNothingInstalled(
      t,
      await through(closed.address),
      /the proxy 127.0.0.1:\d+ .*refuses access/,
    );
    assertNothingInstalled(
      t,
      await through(guarded.address),
      /the proxy .* wants a login[^]*all_proxy=http:..USER:PASSWORD@/,
    );
    const wrong = await through(`me:s3cr#t@${guarded.address}`);
    assertNothingInstalled(t, wrong, /the proxy .* refuses the login/);
    t.notMatch(said(wrong), 's3cr', url);
    t.match(await through(`http://me:s3cr%/t@${guarded.address}`), INSTALLED, url);
  }
});
