// A project's own sites. No variable names one here, so the tests run with no network.
import t from 'tap';
import { assertRefused } from '../../support/install-box.js';
import { behindLogin, serve } from '../../support/loopback.js';
import { withNoNetwork } from '../../support/no-network.js';
import { SITES_OFF } from '../../support/sandbox.js';
import { needsTeamProject, teamProject } from '../../support/team-project.js';

const BOTH = ['ant', './antw'];

await withNoNetwork(() =>
  t.test('sites in antkit.conf', needsTeamProject(), async (t) => {
    const { box, sh, printed, site, temurin, maven, releaseJdk, conf, pinFiles, newVersion } =
      await teamProject(t);
    for (const name of Object.keys(SITES_OFF)) delete box.env[name];
    await releaseJdk('21.0.9+10');
    const jar = await maven.publish('g:part:1');
    const sites = [
      `ant-site = ${site.url}`,
      `jdk-site = ${temurin.url}/`,
      `maven-site = ${maven.url}`,
    ];
    const forget = () => box.remove('user/.cache');

    t.test('pin, ant and antw all use them, with the login in .netrc', async (t) => {
      conf(sites, '1.8.4');
      maven.routes[jar.path] = behindLogin('me:s3cr', jar.bytes);
      box.write('user/.netrc', 'machine 127.0.0.1 login me password s3cr\n');
      const pinned = await sh('antkit pin --java 21 --jar g:part:1');
      t.equal(pinned.exitCode, 0, pinned.stderr);
      t.match(pinFiles()[0], /^format = 3$/m);
      t.notMatch([...pinFiles(), pinned.stdout, pinned.stderr].join(), 's3cr');
      for (const line of BOTH) {
        forget();
        t.equal(await printed(line), '21.0.9+10 1', line);
      }
    });

    t.test("the user's variable wins", async (t) => {
      const empty = await serve(t);
      for (const line of BOTH) {
        forget();
        assertRefused(t, await sh(line, { ANTKIT_MAVEN_SITE: empty.url }), new RegExp(empty.url));
        forget();
        assertRefused(t, await sh(line, { ANTKIT_JDK_SITE: 'off' }), /off/);
      }
    });

    t.test(
      "what a project's site supplied serves another project only by its checksum",
      async (t) => {
        const lock = box.read('p/antkit.lock');
        for (const fetcher of BOTH) {
          forget();
          conf([...sites, 'java = 21', 'jar = g:part:1'], newVersion);
          box.write('p/antkit.lock', lock);
          await sh(fetcher);
          conf([sites[0], 'java = 21', 'jar = g:part:1'], newVersion);
          for (const line of BOTH)
            t.equal(await printed(line), '21.0.9+10 1', `${fetcher}, then ${line}`);
          box.remove('p/antkit.lock');
          conf([sites[0], 'java = 21'], newVersion);
          for (const line of BOTH)
            t.match(
              await sh(line, { ANTKIT_JDK_SITE: 'off' }),
              { exitCode: 1, stderr: /Java 21/ },
              `${line} with no lock`,
            );
          conf([sites[0], sites[1], 'java = 21'], newVersion);
          const asked = temurin.requests.length;
          for (const line of BOTH)
            t.match(await printed(line), /^21.0.9/, `${line} with the same site`);
          t.equal(temurin.requests.length, asked, fetcher);
        }
        conf([sites[0]], '1.8.4');
        await sh('ant');
        box.write('p/antkit.conf', 'ant = 1.8.4\n');
        assertRefused(t, await sh('ant', SITES_OFF), /Ant 1.8.4/);
      },
    );

    t.test(
      'a site that is no address, or holds a login, is refused and not repeated',
      async (t) => {
        for (const value of [
          'nexus.example',
          'https://me:s3cr@nexus.example/',
          'https://nexus.example/?key=s3cr',
        ]) {
          conf([`maven-site = ${value}`]);
          const before = pinFiles();
          for (const line of [...BOTH, 'antkit pin --java 17', 'antkit update']) {
            const result = await sh(line);
            t.match(
              result,
              { exitCode: 1, stderr: /antkit.conf:3: maven-site/ },
              `${line}: ${value}`,
            );
            t.notMatch(result.stdout + result.stderr, 's3cr', line);
          }
          t.strictSame(pinFiles(), before, value);
        }
      },
    );
  }),
);
