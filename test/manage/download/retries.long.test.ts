// A site that refuses, limits or keeps silent, for antkit and for antw.
import t from 'tap';
import { assertRefused } from '../../support/install-box.js';
import { needsTeamProject, teamProject } from '../../support/team-project.js';

const answer = (status, headers) => (request, response) =>
  response.writeHead(status, headers).end();

t.test('a site that refuses', needsTeamProject(), async (t) => {
  const { box, sh, maven, temurin, releaseJdk, pinFiles, conf, newVersion } = await teamProject(t);
  await maven.publish('g:helper:1');
  await maven.publish('g:part:4.13', { needs: ['g:helper:1'] });
  const { path, bytes } = await maven.publish('g:part:4.13.2', { needs: ['g:helper:1'] });
  const whole = { ...maven.routes };
  t.afterEach(() => Object.assign(maven.routes, whole));

  t.test('a refusal is shown with its status, and changes nothing', async (t) => {
    const before = pinFiles();
    const pom = path.replace(/jar$/, 'pom');
    const refusals = [
      [pom, 403],
      [pom, 401],
      [pom, 451],
      [path, 403],
      ['/g/helper/1/helper-1.pom', 403],
      ['/g/part/maven-metadata.xml', 403],
    ];
    for (const [address, status] of refusals) {
      box.remove('user/.cache/antkit/jars');
      Object.assign(maven.routes, whole, { [address]: answer(status) });
      assertRefused(t, await sh('antkit pin --jar g:part'), new RegExp(`\\b${status}\\b`));
      t.strictSame(pinFiles(), before, `${status} for ${address}`);
    }
    Object.assign(maven.routes, whole, { [pom]: answer(410) });
    t.match(
      await sh('antkit pin --jar g:part:4.13.2'),
      { exitCode: 0, stderr: /no POM/ },
      '410 is "not there"',
    );
  });

  t.test('on 429 both wait longer each time, and then suggest a mirror', async (t) => {
    maven.routes[path] = answer(429, { 'retry-after': '0' });
    const limited = async (line, XDG_CACHE_HOME) => {
      const result = await sh(line, { XDG_CACHE_HOME: box.mkdir(XDG_CACHE_HOME) });
      assertRefused(t, result, /\b5 s[^]*\b10 s[^]*\b20 s[^]*429[^]*mirror/);
    };
    maven.requests.length = 0;
    await Promise.all([limited('ant', 'one'), limited('./antw', 'two')]);
    t.equal(maven.requests.filter((address) => address === path).length, 8);
  });

  t.test('a refused login is sent once', async (t) => {
    maven.routes[path] = answer(401);
    const ANTKIT_MAVEN_SITE = maven.url.replace('//', '//me:wrong@');
    for (const line of ['ant', './antw']) {
      box.remove('user/.cache/antkit/jars');
      maven.requests.length = 0;
      assertRefused(t, await sh(line, { ANTKIT_MAVEN_SITE }), /401/);
      t.strictSame(
        maven.requests.filter((address) => address === path),
        [path],
        line,
      );
    }
    maven.routes[path] = bytes;
  });

  t.test('a mirror may be silent while it fetches a whole JDK', async (t) => {
    conf([], newVersion);
    await releaseJdk('21.0.9+10');
    await sh('antkit pin --java 21');
    const address = Object.keys(temurin.routes).find((name) => name.startsWith('/files/'));
    const send = temurin.routes[address];
    temurin.routes[address] = (request, response) => setTimeout(send, 18_000, request, response);
    const results = await Promise.all([
      sh('ant', { XDG_CACHE_HOME: box.path('one') }),
      sh('./antw', { XDG_CACHE_HOME: box.path('two') }),
    ]);
    t.match(
      results,
      Array(2).fill({ exitCode: 0, stdout: '21.0.9+10', stderr: /^(?![^]*Trying again)/ }),
    );
    temurin.routes[address] = () => undefined;
    for (const line of ['ant', './antw']) {
      box.remove('user/.cache/antkit/jdks');
      assertRefused(t, await sh(line, { ANTKIT_DOWNLOAD_TIMEOUT: '1' }), /ANTKIT_DOWNLOAD_TIMEOUT/);
    }
  });
});
