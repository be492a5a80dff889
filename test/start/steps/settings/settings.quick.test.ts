import t from 'tap';
import { planFor, texts } from '../../../support/fake-plan.js';

const proxied = (variables) => {
  const { jvmOptions, warnings } = planFor({ variables: { ANTKIT_PROXY: 'on', ...variables } });
  return {
    line: texts(jvmOptions)
      .filter((text) => /proxy/i.test(text))
      .join(' '),
    warnings,
  };
};
const HTTP = '-Dhttp.proxyHost=p -Dhttp.proxyPort=3128';

t.test('ANTKIT_PROXY translates the variables', async (t) => {
  const http_proxy = 'http://p:3128/';
  const cases = {
    'only when it is on': [{ http_proxy, ANTKIT_PROXY: '' }, ''],
    'lower case first': [{ http_proxy, HTTP_PROXY: 'http://other:1' }, HTTP],
    'upper case, with no scheme': [{ HTTP_PROXY: 'p:3128' }, HTTP],
    "the proxy's own default port": [
      { https_proxy: 'http://p' },
      '-Dhttps.proxyHost=p -Dhttps.proxyPort=80',
    ],
    IPv6: [{ http_proxy: 'http://[fd00::1]:8' }, '-Dhttp.proxyHost=fd00::1 -Dhttp.proxyPort=8'],
    SOCKS: [{ all_proxy: 'socks5://s' }, '-DsocksProxyHost=s -DsocksProxyPort=1080'],
    no_proxy: [
      { http_proxy, NO_PROXY: '.a.org, b,*.c,10.1.1.1,::1' },
      `${HTTP} -Dhttp.nonProxyHosts=a.org|*.a.org|b|*.b|c|*.c|10.1.1.1|[::1]`,
    ],
    ranges: [
      { http_proxy, no_proxy: '192.168.0.0/16,172.17.0.0/15,10.0.0.9/31' },
      `${HTTP} -Dhttp.nonProxyHosts=192.168.*|172.16.*|172.17.*|10.0.0.8|10.0.0.9`,
    ],
    "the user's proxyHost": [{ http_proxy, ANT_OPTS: '-DproxyHost=mine' }, '-DproxyHost=mine'],
    "the user's SOCKS": [
      { http_proxy, ANT_OPTS: '-DsocksProxyHost=mine' },
      '-DsocksProxyHost=mine',
    ],
    "the user's -autoproxy": [{ http_proxy, ANT_ARGS: '-autoproxy' }, ''],
    'no_proxy=*': [{ http_proxy, no_proxy: '*' }, ''],
    "the user's host": [{ http_proxy, ANT_OPTS: '-Dhttp.proxyHost=mine' }, '-Dhttp.proxyHost=mine'],
    "the user's port, where the JVM finds it": [
      { http_proxy, JAVA_TOOL_OPTIONS: '-Dhttp.proxyPort=1' },
      '-Dhttp.proxyHost=p',
    ],
  };
  for (const [name, [variables, line]] of Object.entries(cases))
    t.strictSame(proxied(variables), { line, warnings: [] }, name);
});

t.test('what Java cannot express gets one warning, and a password goes nowhere', async (t) => {
  for (const password of ['s3cr3t', '12/s3cr3t', 's3cr3t#@x']) {
    const variables = {
      ANTKIT_PROXY: 'on',
      http_proxy: `http://me:${password}@p:3128`,
      https_proxy: `ftp://me:${password}@p`,
      no_proxy: 'fd00::/8,h:81',
    };
    t.match(
      proxied(variables),
      {
        line: HTTP,
        warnings: {
          length: 1,
          0: /login in http_proxy; https_proxy, which.*fd00::.8 in no_proxy; h:81/,
        },
      },
      password,
    );
    t.notMatch(
      JSON.stringify(planFor({ variables })),
      's3cr3t',
      `${password}: in no part of the plan`,
    );
  }
});

t.test('SOCKS that Java would use in another way gets a warning', async (t) => {
  t.match(proxied({ all_proxy: 'socks5h://s' }).warnings, [/Java resolves names itself/]);
  t.match(proxied({ https_proxy: 'socks5://s' }).warnings, [/SOCKS for https only/]);
  t.strictSame(proxied({ https_proxy: 'socks5://s', http_proxy: 'socks5://s' }).warnings, []);
});

t.test('ANTKIT_COLOR uses the colour logger only where it is wanted', async (t) => {
  const plan = ({ variables, args, writesToTerminal = true }) =>
    planFor({
      cacheFolder: '/cache',
      args,
      variables: { ANTKIT_COLOR: 'on', ...variables },
      request: { writesToTerminal },
    });
  const isColoured = (setup) =>
    texts(plan(setup).entry.words).some((text) => text.endsWith('AnsiColorLogger'));
  t.ok(isColoured({ args: ['jar'] }));
  t.match(texts(plan({}).jvmOptions)[0], '-Dant.logger.defaults=/cache/');
  t.notMatch(
    texts(plan({ variables: { ANT_OPTS: '-Dant.logger.defaults=mine' } }).jvmOptions).join(),
    '/cache/',
  );
  const plain = [
    { writesToTerminal: false },
    ...[{ ANTKIT_COLOR: '' }, { NO_COLOR: '1' }, { TERM: 'dumb' }, { ANT_ARGS: '-logger X' }].map(
      (variables) => ({ variables }),
    ),
    ...['-l f', '-logfile f', '-emacs', '-e', '-silent', '-S'].map((line) => ({
      args: line.split(' '),
    })),
  ];
  for (const setup of plain) t.notOk(isColoured(setup), JSON.stringify(setup));
});
