// antkit pin --jar, with the real Ivy, against made-up POMs.
import fs from 'node:fs';
import t from 'tap';
import { assertRefused } from '../../support/install-box.js';
import { dependency, needsResolver, serveMaven } from '../../support/maven-site.js';
import { BINARY, Sandbox } from '../../support/sandbox.js';

t.test('resolving', needsResolver('ant'), async (t) => {
  const box = new Sandbox(t);
  const { url, routes, requests, publish } = await serveMaven(t);
  box.env.ANTKIT_MAVEN_SITE = url;
  const pin = (jars, ...more) => {
    for (const name of ['antkit.conf', 'antkit.lock']) box.remove(name);
    return box.run(BINARY, ['pin', ...jars.flatMap((jar) => ['--jar', jar]), ...more]);
  };
  const locked = () => box.read('antkit.lock').match(/[^/]+(?=\.jar )/g);

  t.test('the highest version wins, and what only a loser needed goes', async (t) => {
    await publish('g:lib:1.9', { needs: ['g:of-loser:1', 'g:gone:1'] });
    await publish('g:lib:1.10', { needs: ['g:of-winner:1'] });
    await publish('g:lib:1.10:data');
    await publish('g:near:1', { needs: ['g:lib:1.9', 'g:lib:1.9:data', 'g:far:1'] });
    await publish('g:far:1', { needs: ['g:lib:1.10', 'g:near:1'] });
    for (const name of ['of-loser', 'of-winner']) await publish(`g:${name}:1`);
    const expected = ['far-1', 'lib-1.10-data', 'lib-1.10', 'near-1', 'of-winner-1'];
    t.match(await pin(['g:near:1', 'g:lib:1.9']), {
      exitCode: 0,
      stderr: /g:lib:1.9 gives way to 1.10, which g:far:1 needs/,
    });
    t.strictSame(locked(), expected);
    t.strictSame(
      requests.filter((path) => /(1\.9|loser-1)\.jar/.test(path)),
      [],
      'no loser is downloaded',
    );
  });

  t.test("a POM's dependencyManagement does not lower what its dependencies ask for", async (t) => {
    const pom = `<dependencyManagement><dependencies>${dependency('g:lib:1.9')}</dependencies></dependencyManagement>`;
    await publish('g:user:1', { needs: ['g:lib:1.10'] });
    await publish('g:manager:1', { pom, needs: ['g:user:1'] });
    await pin(['g:manager:1']);
    t.strictSame(locked(), ['lib-1.10', 'manager-1', 'of-winner-1', 'user-1']);
  });

  t.test("scopes, exclusions, parents, ranges and Ant's own jars", async (t) => {
    const managed = `<dependencyManagement><dependencies>${dependency('g:managed:${v}')}</dependencies></dependencyManagement>`;
    const parent = await publish('g:parent:1', {
      pom: `<packaging>pom</packaging><properties><v>2</v></properties>${managed}`,
    });
    const group = await publish('g:group:1', {
      pom: '<packaging>pom</packaging>',
      needs: ['g:member:1'],
    });
    for (const { path } of [parent, group]) delete routes[path];
    const excluding =
      '<exclusions><exclusion><groupId>g</groupId><artifactId>unwanted</artifactId></exclusion></exclusions>';
    await publish('g:tool:1', {
      pom: '<packaging>bundle</packaging><parent><groupId>g</groupId><artifactId>parent</artifactId><version>1</version></parent>',
      needs: [
        ...[
          'g:run:1+b2 <scope>runtime</scope>',
          'g:x:1 <scope>test</scope>',
          'g:y:1 <scope>provided</scope>',
        ],
        ...[
          'g:z:1 <optional>true</optional>',
          `g:middle:1 ${excluding}`,
          'g:managed:',
          'g:ranged:[1,3)',
        ],
        ...[
          'g:group:1 <type>pom</type>',
          'ant:ant:1.5',
          'org.apache.ant:ant-junit:1.9.4',
          'org.apache.ant:ant-antunit:1',
        ],
      ],
    });
    await publish('g:middle:1', { needs: ['g:unwanted:1'] });
    const plain =
      'g:run:1 g:run:1+b2 g:unwanted:1 g:managed:2 g:member:1 g:ranged:1 g:ranged:2 g:ranged:3 org.apache.ant:ant-antunit:1';
    for (const jar of plain.split(' ')) await publish(jar);
    t.match(await pin(['g:tool:1']), { exitCode: 0, stderr: /^$/ });
    t.strictSame(locked(), [
      'managed-2',
      'member-1',
      'middle-1',
      'ranged-2',
      'run-1+b2',
      'tool-1',
      'ant-antunit-1',
    ]);
    t.strictSame(
      requests.filter((path) => /\/ant\/ant(-junit)?\//.test(path)),
      [],
    );
    t.notOk(box.exists('user/.ivy2'));
  });

  t.test("with no version, the newest release that the project's Java can load", async (t) => {
    await publish('g:late:1', { java: 21 });
    const versions = { 1: {}, 2: {}, 3: { needs: ['g:late:1'] }, 4: { java: 21 }, '5-RC1': {} };
    for (const [version, options] of Object.entries(versions))
      await publish(`g:grown:${version}`, options);
    t.match((await pin(['g:grown'], '--java', '17')).stdout, /Taking g:grown:2,/);
    t.match(box.read('antkit.conf'), /^format = 2\njava = 17\njar = g:grown:2\n$/m);
    t.notMatch(
      (await box.must(BINARY, ['cache', 'list'])).stdout,
      /late|grown-4/,
      'what was only looked at is not kept',
    );
    t.match((await pin(['g:grown'], '--java', '21+')).stdout, /Taking g:grown:4,/);
    assertRefused(t, await pin(['g:late'], '--java', '17'), /no release of g:late runs on Java 17/);
    t.match((await pin(['g:grown:3'], '--java', '17')).stderr, /these need Java 21: late-1.jar/);
  });

  t.test(
    'a jar that was put there by hand, with no POM or digest, is locked with a word on each',
    async (t) => {
      routes['/g/bare/1/bare-1.jar'] = (await publish('g:model:1')).bytes;
      t.match(await pin(['g:bare:1']), {
        stdout: /no checksum.*bare-1.jar/,
        stderr: /g:bare:1 has no POM/,
      });
      t.strictSame(locked(), ['bare-1']);
    },
  );

  t.test(
    'a relocation, a range of one version and a <jdk> profile are read as in Maven',
    async (t) => {
      const relocation = '<relocation><version>1.0</version></relocation>';
      await publish('g:apis:1.0');
      const moved = await publish('g:apis:2.0', {
        pom: `<distributionManagement>${relocation}</distributionManagement>`,
      });
      delete routes[moved.path];
      for (const version of ['1.2.3', '1.2.4']) await publish(`g:exact:${version}`);
      for (const name of ['for-old', 'for-new']) await publish(`g:${name}:1`);
      const profile = (jdk, name) =>
        `<profile><id>${name}</id><activation><jdk>${jdk}</jdk></activation><dependencies>${dependency(`g:${name}:1`)}</dependencies></profile>`;
      await publish('g:picky:1', {
        pom: `<profiles>${profile('1.8', 'for-old')}${profile('[9,)', 'for-new')}</profiles>`,
        needs: ['g:apis:2.0', 'g:exact:[1.2.3]'],
      });
      for (const [java, extra] of [
        ['8', 'for-old-1'],
        ['21', 'for-new-1'],
      ]) {
        await pin(['g:picky:1'], '--java', java);
        t.strictSame(locked(), ['apis-1.0', 'exact-1.2.3', extra, 'picky-1'], `Java ${java}`);
      }
      await pin(['g:apis:2.0']);
      t.strictSame(locked(), ['apis-1.0'], 'also in a jar line');
    },
  );

  t.test('what cannot be locked is refused, and nothing is written', async (t) => {
    await publish('g:needs-gone:1', { needs: ['g:gone:1'] });
    await publish('g:needs-snapshot:1', { needs: ['g:run:2-SNAPSHOT'] });
    await publish('g:orphan:1', {
      pom: '<parent><groupId>g</groupId><artifactId>gone</artifactId><version>1</version></parent>',
    });
    routes[`${(await publish('g:forged:1')).path}.sha1`] = '0'.repeat(40);
    routes[(await publish('g:page:1')).path] = '<html>Sign in</html>';
    await publish('g:garbled:1', { pom: '<name>' });
    const refusals = {
      'g:garbled:1': /cannot use the POM of g:garbled:1/,
      'g:grown:9': /has no g:grown:9.\n.*newest versions are 4, 3, 2, 1/,
      'g:typo': /has no release of g:typo/,
      'g:run:1:sources': /lacks g:run:1:sources/,
      'g:needs-gone:1': /lacks g:gone:1, which g:needs-gone:1 needs/,
      'g:needs-snapshot:1': /g:run, which g:needs-snapshot:1 needs, cannot be locked[^]*SNAPSHOT/,
      'g:orphan:1': /cannot use the POM of g:orphan:1.*parent.*\n.*lacks g.gone.1.gone-1.pom/,
      'g:forged:1': /does not match the SHA-1/,
      'g:page:1': /it is a web page/,
    };
    for (const [jar, problem] of Object.entries(refusals)) {
      assertRefused(t, await pin([jar]), problem);
      t.strictSame(fs.readdirSync(box.root), ['user'], jar);
    }
  });
});
