// Maven's settings.xml. No variable names a site here, so the tests run with no network.
import t from 'tap';
import { assertRefused } from '../../../support/install-box.js';
import { basic, behindLogin, serve, serveProxy } from '../../../support/loopback.js';
import { withNoNetwork } from '../../../support/no-network.js';
import { needsTeamProject, teamProject } from '../../../support/team-project.js';

const element = (name, children) =>
  `<${name}>${Object.entries(children)
    .map(([key, text]) => `<${key}>${text}</${key}>`)
    .join('')}</${name}>`;
const mirrors = (...all) =>
  `<mirrors>${all.map(([id, mirrorOf, url]) => element('mirror', { id, mirrorOf, url })).join('')}</mirrors>`;
const server = (password, id = 'ours') =>
  `<servers>${element('server', { id, username: 'me', password })}</servers>`;

await withNoNetwork(() =>
  t.test("Maven's settings", needsTeamProject(), async (t) => {
    const { box, sh, printed, maven, conf, pinFiles, newVersion } = await teamProject(t);
    delete box.env.ANTKIT_MAVEN_SITE;
    await maven.publish('g:part:1');
    const guarded = Object.entries(maven.routes).map(([path, route]) => [
      `/public${path}`,
      behindLogin('me:s3cr&t', route),
    ]);
    const nexus = await serve(t, Object.fromEntries(guarded));
    const wrong = await serve(t);
    const OURS = mirrors(['ours', '*', `${nexus.url}/public`]);
    const settings = (body) =>
      box.write(
        'user/.m2/settings.xml',
        `<settings xmlns="http://maven.apache.org/SETTINGS/1.0.0">${body}</settings>`,
      );
    const pin = (env) => sh('antkit pin --jar g:part:1', env);
    const forgetJars = () => box.remove('user/.cache/antkit/jars');
    /** A build needs no resolver, so it shows the site sooner than a pin does. */
    const fetches = async (env) => {
      forgetJars();
      return printed('ant', env);
    };

    t.test(
      'pin takes the mirror and its login, says so, and prints the line for antw',
      async (t) => {
        settings(OURS + server('${env.NEXUS_PASSWORD}'));
        const result = await pin({ NEXUS_PASSWORD: 's3cr&t' });
        t.match(result, {
          exitCode: 0,
          stdout: new RegExp(
            `Maven's mirror ${nexus.url}/public.*settings.xml[^]*maven-site = ${nexus.url}/public`,
          ),
        });
        t.notMatch([result.stdout, result.stderr, ...pinFiles()].join(), 's3cr');
        t.notMatch(pinFiles().join(), nexus.url);
        t.match(await fetches({ NEXUS_PASSWORD: 's3cr&t' }), / 1$/);
        t.match(await fetches(), /env.NEXUS_PASSWORD.*not set[^]*401/);
      },
    );

    t.test(
      'a maven-site line gets the login of the mirror with that address, and no other site does',
      async (t) => {
        settings(OURS + server('s3cr&amp;t'));
        conf(['jar = g:part:1', `maven-site = ${nexus.url}/public/`], newVersion);
        t.match(await fetches(), / 1$/);
        conf(['jar = g:part:1', `maven-site = ${wrong.url}`], newVersion);
        t.match(await fetches(), wrong.url);
        t.strictSame([...new Set(wrong.logins)], [undefined]);
        conf(['jar = g:part:1'], newVersion);
      },
    );

    t.test('mirrorOf is read as Maven reads it', async (t) => {
      for (const mirrorOf of ['central', '*', 'external:*', 'other,central', '*,!other']) {
        settings(mirrors(['no', 'other', wrong.url], ['yes', mirrorOf, maven.url]));
        t.match(await fetches(), / 1$/, mirrorOf);
      }
      for (const mirrorOf of ['*,!central', 'external:http:*', 'other']) {
        settings(mirrors(['no', mirrorOf, wrong.url], ['yes', '*', maven.url]));
        t.match(await fetches(), / 1$/, `not ${mirrorOf}`);
      }
      settings(mirrors(['no', '*', wrong.url], ['yes', 'central', maven.url]));
      t.match(await fetches(), / 1$/, 'the exact name comes first');
      settings(`<!-- ${mirrors(['no', '*', wrong.url])} -->${mirrors(['yes', '*', maven.url])}`);
      t.match(await fetches(), / 1$/, 'not in a comment');
    });

    t.test("Maven's proxy is used, with its login", async (t) => {
      const proxy = await serveProxy(t);
      const [host, port] = proxy.address.split(':');
      const through = (more) =>
        settings(
          `${mirrors(['ours', '*', maven.url])}<proxies>${element('proxy', { host, port, username: 'me', password: 'p@ss', ...more })}</proxies>`,
        );
      through({});
      t.match(await fetches(), / 1$/);
      t.match(proxy.requests, [{ target: /part-1.jar$/, login: basic('me:p@ss') }]);
      for (const more of [{ active: 'false' }, { nonProxyHosts: 'a.example|127.*' }]) {
        through(more);
        t.match(await fetches(), / 1$/, more);
        t.equal(proxy.requests.length, 1, Object.keys(more)[0]);
      }
    });

    t.test('a file that cannot be used gets a clear error, and changes neither file', async (t) => {
      conf([], newVersion);
      box.remove('p/antkit.lock');
      const before = pinFiles();
      const faults = [
        [OURS + server('{COQLCE6DU6GtcS5P0123456789=}'), /is encrypted[^]*\$\{env.NAME\}[^]*netrc/],
        [OURS + server('s3cr&t'), /settings.xml:1: it is not well-formed XML.*&amp;/],
        [`${OURS}<servers>s3cr`, /settings.xml:1: it is not well-formed/],
        [OURS + server('s3cr-wrong'), /401[^]*server "ours" in .*settings.xml/],
        [mirrors(['ours', '*', 'nexus/public']), /<url> of "ours" in .*settings.xml/],
        [mirrors(['ours', '*', '${env.NEXUS}/public']), /env.NEXUS.*not set/],
      ];
      for (const [body, message] of faults) {
        settings(body);
        forgetJars();
        const result = await pin();
        t.match(result, { failed: true, stderr: message }, body);
        t.notMatch(result.stdout + result.stderr, /s3cr|COQLC|\n\s+at /, body);
        t.strictSame(pinFiles(), before, body);
      }
      settings('<mirrors>');
      t.match(await pin({ ANTKIT_MAVEN_SITE: maven.url }), {
        exitCode: 0,
        stderr: /without Maven's settings/,
      });
      t.match(
        await sh('ant'),
        { exitCode: 0, stderr: /^(?![^]*settings)/ },
        'a build that fetches nothing reads none',
      );
      assertRefused(t, await sh('antkit update'), /settings.xml/);
    });
  }),
);
