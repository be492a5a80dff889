// The routine that antw and install.sh download with, on a bad line.
import fs from 'node:fs';
import t from 'tap';
import which from 'which';
import { writeInstallers } from '../../scripts/build/installers.js';
import { trustedIdentity } from '../support/everyday.js';
import { redirectTo, serve } from '../support/loopback.js';
import { needs } from '../support/needs.js';
import { BINARY, DEFAULT_JDK } from '../support/sandbox.js';
import { until } from '../support/until.js';
import { wrappedProject } from '../support/wrapped-project.js';

t.test('downloads', needs('ant', 'curl', 'wget', 'busybox', 'openssl'), async (t) => {
  const { box, archives, folder } = await wrappedProject(t);
  const name = BINARY.split('/').at(-1);
  const standIn = box.write(`release/${name}`, '#!/bin/sh\necho installed\n');
  const [installer] = writeInstallers(box.path('release'), [standIn], '');
  box.env.TMPDIR = box.mkdir('tmp');
  const scripts = {
    antw: {
      words: [box.path(folder, 'antw'), '-version'],
      path: '/ant/binaries/apache-ant-1.8.4-bin.tar.gz',
      bytes: archives['1.8.4'],
      stdout: '1.8.4',
    },
    'install.sh': {
      words: [installer],
      path: `/${name}`,
      bytes: fs.readFileSync(standIn),
      stdout: 'installed',
    },
  };
  for (const applet of (await box.must('busybox', ['--list'])).stdout.split('\n'))
    box.link(which.sync('busybox'), `applets/${applet}`);
  const BUSYBOX = { PATH: `${box.path('applets')}:${DEFAULT_JDK}/bin` };
  const identities = [
    await trustedIdentity(box, box.mkdir('one')),
    await trustedIdentity(box, box.mkdir('two')),
  ];

  for (const [title, { words, path, bytes, stdout }] of Object.entries(scripts)) {
    const run = ({ url }, env) => {
      box.remove('user/.cache');
      return box.run('sh', words, {
        env: { ANTKIT_ANT_DOWNLOAD_SITE: url, ANTKIT_DOWNLOAD_URL: url, ...env },
      });
    };
    const DONE = { exitCode: 0, stdout };

    t.test(`${title} tries again after a cut reply`, async (t) => {
      for (const [tool, env] of Object.entries({ curl: {}, BusyBox: BUSYBOX })) {
        const site = await serve(t, {
          [path]: (request, response) => {
            site.routes[path] = bytes;
            response
              .writeHead(200, { 'content-length': bytes.length })
              .write(bytes.subarray(0, 9), () => response.destroy());
          },
        });
        t.match(await run(site, env), { ...DONE, stderr: /Trying again \(2 of 4\)/ }, tool);
      }
    });

    t.test(`TERM to ${title} ends the download too`, async (t) => {
      let state = 'waiting';
      const site = await serve(t, {
        [path]: (request, response) => {
          state = 'open';
          response.on('close', () => (state = 'closed')).write('x');
        },
      });
      const running = run(site, { ANTKIT_DOWNLOAD_TIMEOUT: '600' });
      await until(() => state === 'open');
      process.kill(running.pid, 'SIGTERM');
      t.equal((await running).exitCode, 143);
      await until(() => state === 'closed');
      t.strictSame(
        fs.readdirSync(box.path(title === 'antw' ? 'user/.cache/antkit/ants' : 'tmp')),
        [],
      );
    });

    t.test(`${title} trusts each authority that a variable names, and the system's`, async (t) => {
      const second = await serve(t, { [path]: bytes }, identities[1]);
      const first = await serve(t, { [path]: redirectTo(second.url + path) }, identities[0]);
      t.match(await run(second), { exitCode: 1, stderr: /curl: \(60\) .*certificate/ });
      t.match(
        await run(first, {
          NODE_EXTRA_CA_CERTS: 'one/cert.pem',
          CURL_CA_BUNDLE: box.path('two/cert.pem'),
        }),
        DONE,
      );
      box.write('user/.curlrc', `cacert = ${box.path('two/cert.pem')}\n`);
      t.match(
        await run(second, { NODE_EXTRA_CA_CERTS: 'one/cert.pem' }),
        DONE,
        "curl's own are not replaced",
      );
      box.remove('user/.curlrc');
    });

    t.test(`${title} works with Windows' curl, which knows no POSIX path`, async (t) => {
      const refusing = 'for word; do case $word in /*) exit 23 ;; esac; done';
      const proxied = 'case " $* " in *" --ssl-revoke-best-effort "*) ;; *) exit 35 ;; esac';
      box.write(
        'windows/curl',
        `#!/bin/sh\n${refusing}\n${proxied}\nexec ${which.sync('curl')} "$@"`,
        0o755,
      );
      box.write(
        'older/curl',
        `#!/bin/sh\ncase $* in *--ssl-revoke*) exit 2 ;; esac\nexec ${which.sync('curl')} "$@"`,
        0o755,
      );
      const site = await serve(t, { [path]: bytes });
      for (const kind of ['windows', 'older'])
        t.match(await run(site, { PATH: `${box.path(kind)}:${box.env.PATH}` }), DONE, kind);
    });
  }
});
