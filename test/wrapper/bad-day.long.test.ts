// antw names the true cause of what goes wrong, as ant does.
import fs from 'node:fs';
import t from 'tap';
import { downloadPath } from '../../scripts/test-downloads.js';
import { assertRefused } from '../support/install-box.js';
import { buildFile } from '../support/java-projects.js';
import { needsDownloads, needsRoot } from '../support/needs.js';
import { powerShell } from '../support/powershell.js';
import { DEFAULT_JDK, FIXTURES } from '../support/sandbox.js';
import { needsTeamProject, teamProject } from '../support/team-project.js';

const TOOLS = {
  ...needsTeamProject(),
  ...needsRoot('util-linux'),
  ...needsDownloads(['powershell']),
};
const BOTH = ['ant', './antw'];

t.test('antw on a bad day', TOOLS, async (t) => {
  const { box, sh, printed, maven, releaseJdk, conf, newVersion } = await teamProject(t);
  await releaseJdk('21.0.9+10');
  const { path, bytes } = await maven.publish('g:part:1');
  await sh('antkit pin --java 21 --jar g:part:1');
  const pinned = box.read('p/antkit.conf');
  const BUILT = '21.0.9+10 1';
  const cache = box.path('user/.cache/antkit');
  t.afterEach(() => {
    box.write('p/antkit.conf', pinned);
    maven.routes[path] = bytes;
  });

  t.test('a full disk is named', async (t) => {
    for (const size of ['16k', '300k', '3m']) {
      const line = `mount -t tmpfs -o size=${size},mode=700 none "$XDG_CACHE_HOME" && exec ./antw`;
      const env = { XDG_CACHE_HOME: box.mkdir('small') };
      const result = await box.run('unshare', ['-m', 'sh', '-c', line], { cwd: 'p', env });
      assertRefused(t, result, /the disk that holds .*small.* is full/);
    }
  });

  t.test('a damaged file in the cache is fetched again', async (t) => {
    t.equal(await printed('./antw'), BUILT);
    const files = fs.readdirSync(cache, { recursive: true });
    for (const name of [
      /part-1.jar$/,
      /ant-launcher.jar$/,
      /^ants.*antkit-store.json$/,
      /^jdks.*antkit-store.json$/,
    ]) {
      const file = `${cache}/${files.find((one) => name.test(one))}`;
      fs.truncateSync(file, /launcher/.test(file) ? 0 : 20);
      t.match(await sh('./antw'), { stdout: BUILT, stderr: /fetching/ }, String(name));
    }
  });

  t.test('a sign-in page is not taken for tampering, and a cut reply is tried again', async (t) => {
    for (const line of BOTH) {
      box.remove(`${cache}/jars`);
      maven.routes[path] = '<!DOCTYPE html><html>Sign in</html>';
      const result = await sh(line);
      assertRefused(t, result, /web page/);
      t.notMatch(result.stderr, /Do not trust/, line);
      maven.routes[path] = (request, response) => {
        maven.routes[path] = bytes;
        response.useChunkedEncodingByDefault = false;
        response.writeHead(200, { connection: 'close' }).end(bytes.subarray(0, 40));
      };
      t.match(await sh(line), { stdout: BUILT, stderr: /Trying again/ }, line);
    }
  });

  t.test(
    'a merge conflict, a JAVACMD of another version and a HOME that is not ours',
    async (t) => {
      const JAVACMD = `${DEFAULT_JDK}/bin/java`;
      assertRefused(t, await sh('./antw', { JAVACMD }), /needs Java 21, but JAVACMD names another/);
      const asNobody = ['--reuid=4242', '--regid=4242', '--clear-groups', './antw'];
      const homeless = await box.run('setpriv', asNobody, { cwd: 'p', env: { HOME: '/' } });
      assertRefused(t, homeless, /cannot be made: Permission denied.*\n.*XDG_CACHE_HOME/);
      box.write('p/antkit.conf', `<<<<<<< HEAD\n${pinned}=======\n>>>>>>> theirs\n`);
      for (const line of BOTH) assertRefused(t, await sh(line), /antkit.conf:1: .*merge conflict/);
    },
  );

  t.test('with no account and no HOME, XDG_CACHE_HOME is enough', async (t) => {
    fs.chownSync(box.mkdir('theirs'), 4242, 4242);
    for (const line of [box.path('ant/bin/ant'), './antw']) {
      box.remove('theirs/antkit');
      const env = { HOME: undefined, XDG_CACHE_HOME: box.path('theirs') };
      const words = ['--reuid=4242', '--regid=4242', '--clear-groups', line];
      t.match(await box.run('setpriv', words, { cwd: 'p', env }), { stdout: BUILT }, line);
    }
  });

  t.test('it does not hand over to an antkit that would ignore the pins', async (t) => {
    box.write(
      'old-antkit/bin/ant',
      fs.readFileSync(`${FIXTURES}/released-0.1.0/ant.stored`),
      0o755,
    );
    t.match(await sh('./antw', { PATH: `${box.path('old-antkit/bin')}:${box.env.PATH}` }), {
      stdout: BUILT,
      stderr: /not using antkit 0.1.0/,
    });
  });

  t.test('--noconfig keeps Ant and Java and drops the rest, with or without antkit', async (t) => {
    for (const line of ['./antw --noconfig', 'exec ./antw --noconfig'])
      t.equal(await printed(line), '21.0.9+10 ${part}', line);
  });

  t.test("a shim that starts a JRE is not taken for a JDK, as Apple's stub may", async (t) => {
    box.write('shim/java', `#!/bin/sh\nexec ${downloadPath('java-21')}/bin/java "$@"\n`, 0o755);
    const env = { PATH: `${box.path('shim')}:${box.env.PATH}` };
    t.equal(
      await printed('./antw', env),
      '${temurin} 1',
      'it will do for a build that compiles nothing',
    );
    buildFile(
      box,
      '<echo>${temurin}</echo>',
      'p/build.xml',
      '<target name="docs"><javadoc/></target>',
    );
    t.equal(await printed('./antw', env), '21.0.9+10');
  });

  t.test('an option that PowerShell has cut is put together again', async (t) => {
    conf([], newVersion);
    buildFile(box, '<echo>${build.dir} ${v}</echo>', 'p/build.xml');
    const result = await powerShell(box, ['./antw -Dbuild.dir=out -Dv=1.2'], { cwd: 'p' });
    t.match(result.stdout, '[echo] out 1.2');
  });

  t.test(
    'both scripts can be read: they keep their comments, and no line is over 120 columns',
    async (t) => {
      for (const [name, comment] of Object.entries({ antw: /^ *# /, 'antw.cmd': /^rem / })) {
        const lines = box.read(`p/${name}`).split(/\r?\n/);
        t.strictSame(
          lines.filter((line) => line.length > 120),
          [],
          name,
        );
        t.ok(lines.filter((line) => comment.test(line)).length > lines.length / 15, name);
      }
    },
  );
});
