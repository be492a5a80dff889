import fs from 'node:fs';
import t from 'tap';
import { trustedIdentity } from '../support/everyday.js';
import { buildFile } from '../support/java-projects.js';
import { basic, serve, serveProxy } from '../support/loopback.js';
import { needs } from '../support/needs.js';
import { ROOT, Sandbox } from '../support/sandbox.js';

t.test('with a real Ant', needs('ant', 'ivy', 'bsdutils', 'openssl'), async (t) => {
  const box = new Sandbox(t);
  box.env.PATH = `${await box.installedHome()}/bin:${box.env.PATH}`;

  t.test('ANTKIT_PROXY takes <get> and Ivy through the proxy', async (t) => {
    const site = await serve(t, { '/file': 'fetched', '/lib-1.jar': 'resolved' });
    const proxy = await serveProxy(t);
    // Java asks no proxy for 127.0.0.1, so the site gets a name. Its own hosts file keeps Java off the network.
    const [far, near] = ['far.test', 'www.near.test'].map((name) =>
      site.url.replace('127.0.0.1', name),
    );
    const hosts = box.write('hosts', '127.0.0.1 www.near.test localhost\n');
    box.write(
      'ivysettings.xml',
      `<ivysettings><settings defaultResolver="r"/><resolvers><url name="r" checksums=""><artifact pattern="${far}/[module]-[revision].jar"/></url></resolvers></ivysettings>`,
    );
    box.write(
      'ivy.xml',
      '<ivy-module version="2.0"><info organisation="o" module="m"/><dependencies><dependency org="o" name="lib" rev="1"/></dependencies></ivy-module>',
    );
    buildFile(
      box,
      `<get src="${far}/file" dest="far"/><get src="${near}/file" dest="near"/><taskdef resource="org/apache/ivy/ant/antlib.xml"/><retrieve pattern="[artifact].jar"/>`,
    );
    const env = {
      ANTKIT_PROXY: 'on',
      HTTP_PROXY: proxy.address,
      no_proxy: '.near.test',
      ANT_OPTS: `-Djdk.net.hosts.file=${hosts} -Duser.home=user`,
    };
    for (const option of ['--no-daemon', '--daemon']) {
      await box.must('rm', ['-rf', 'user/.ivy2', 'far', 'near', 'lib.jar']);
      await box.must('ant', ['-lib', '/usr/share/java/ivy.jar', option], { env });
      t.strictSame(
        ['far', 'near', 'lib.jar'].map((name) => box.read(name)),
        ['fetched', 'fetched', 'resolved'],
        option,
      );
      t.strictSame(
        [...new Set(proxy.requests.splice(0).map(({ target }) => target))],
        [`${far}/file`, `${far}/lib-1.jar`],
        `${option}: through the proxy`,
      );
    }
  });

  t.test("the manual's advice gets <get> through a proxy with a login", async (t) => {
    const manual = fs.readFileSync(`${ROOT}/docs/guides/configuration.md`, 'utf8');
    const [task, option] = [/<setproxy [^>]*>/, /-Djdk\.http\.auth\.\S+=/].map(
      (part) => part.exec(manual)[0],
    );
    const plain = await serve(t, { '/file': 'plain' });
    const secure = await serve(t, { '/file': 'secure' }, await trustedIdentity(box));
    const proxy = await serveProxy(t, ({ headers }) =>
      headers['proxy-authorization'] === basic('me:pw') ? undefined : 407,
    );
    const gets = [plain, secure].map(
      ({ url }, index) => `<get src="${url}/file" dest="got${index}"/>`,
    );
    buildFile(box, `<property environment="env"/>${task}${gets.join('')}`);
    // An empty list of exceptions makes Java ask the proxy for loopback too.
    const ANT_OPTS = `${option} -Dhttp.nonProxyHosts= -Djavax.net.ssl.trustStore=trust.jks`;
    await box.must('ant', [], {
      env: {
        ANTKIT_PROXY: 'on',
        all_proxy: proxy.address,
        ANT_OPTS,
        PROXY_USER: 'me',
        PROXY_PASSWORD: 'pw',
      },
    });
    t.strictSame([box.read('got0'), box.read('got1')], ['plain', 'secure']);
    t.strictSame(
      proxy.requests.filter(({ login }) => login).map(({ target }) => target),
      [`${plain.url}/file`, secure.url.slice('https://'.length)],
    );
  });

  t.test('ANTKIT_COLOR colours a terminal, and not a log', async (t) => {
    buildFile(box, '<echo level="error">bad</echo>');
    box.write('user/.antrc', 'ANTKIT_COLOR=on\n');
    for (const option of ['--no-daemon', '--daemon']) {
      const { stdout } = await box.run('script', [
        '-qec',
        `ant ${option}; ant ${option} >log 2>&1`,
        '/dev/null',
      ]);
      t.match(stdout, '\x1b[31m     [echo] bad\x1b[m', `${option}: the terminal`);
      t.match(box.read('log'), /^ +\[echo\] bad$/m, `${option}: the log`);
    }
  });
});
