import t from 'tap';
import { parseAddress, showAddress } from '../../../src/base/net/address.js';
import { goesDirect } from '../../../src/base/net/proxy-variables.js';

t.test('no_proxy covers what it does in curl', async (t) => {
  const cases = [
    ['example.com', 'nexus.example.com', 'example.com', 'EXAMPLE.com.', '!badexample.com'],
    ['.example.com.', 'example.com', 'a.b.example.com', '!example.com.evil'],
    ['a, *.example.com', 'x.example.com', 'a', '!b'],
    ['10.0.0.0/8', '10.200.0.1', '!11.0.0.1', '!10.example.com'],
    ['172.16.0.0/12,10.0.0.999,1.2.3.4/33', '172.31.9.9', '!172.32.0.1', '!1.2.3.4'],
    ['0.1', '!10.0.0.2'],
    ['fd00::/8 ::1', '[fd12::1]', '[::1]', '![fe80::1]'],
    ['host:8081', 'host:8081', '!host'],
    ['*', 'anything'],
  ];
  for (const [no_proxy, ...hosts] of cases) {
    for (const host of hosts) {
      const url = new URL(`http://${host.replace('!', '')}/`);
      t.equal(
        goesDirect((name) => ({ no_proxy })[name], url),
        !host.startsWith('!'),
        `${no_proxy}: ${host}`,
      );
    }
  }
});

t.test("an @ in a path is the path's, and is still not shown", async (t) => {
  for (const text of [
    'https://nexus.test/ant@1.10/',
    'http://nexus:8081/a@b/',
    'http://me:pw@nexus.test/a@b.test/',
  ])
    t.equal(parseAddress(text).href, text, text);
  t.equal(
    showAddress(parseAddress('https://to/ken@nexus.test/x?key=1')),
    'https://****@nexus.test/x',
  );
});
