// For each state that the daemon puts back, one build changes it and the next looks.
import t from 'tap';
import { downloadPath } from '../../../../scripts/test-downloads.js';
import { daemonJavas } from '../../../support/daemon-javas.js';
import { fixtureTask } from '../../../support/scenarios.js';
import { BothWays } from '../../../support/differential.js';
import { TRUST_OPTIONS, trustedIdentity } from '../../../support/everyday.js';
import { buildFile } from '../../../support/java-projects.js';
import { serve } from '../../../support/loopback.js';
import { eachJava } from '../../../support/sample.js';

const uses = new WeakMap();
const ROUTES = {
  '/uses': ({ socket }, response) => {
    uses.set(socket, (uses.get(socket) ?? 0) + 1);
    response.end(`use ${uses.get(socket)}`);
  },
  '/private': ({ headers }, response) =>
    headers.authorization
      ? response.end('let in')
      : response.writeHead(401, { 'www-authenticate': 'Basic realm="shop"' }).end(),
};

const states = ({ stdout }) =>
  Object.fromEntries(
    [...stdout.matchAll(/^\[KeptState\] ([^:]+): (.*)/gm)].map(([, name, seen]) => [name, seen]),
  );

for (const java of eachJava(daemonJavas('ant', 'openssl'))) {
  t.test(`on Java ${java.major}`, java.needs, async (t) => {
    const box = await BothWays.install(t, java);
    const http = await serve(t, ROUTES);
    const https = await serve(t, ROUTES, await trustedIdentity(box));
    const task = `<KeptState changes="\${changes}" http="${http.url}" https="${https.url}"/>`;
    buildFile(box, (await fixtureTask(box, 'KeptState')) + task);
    box.env.ANT_OPTS = `${TRUST_OPTIONS} -Djdk.net.hosts.file=hosts`;
    const change = ['-Dchanges=true', '-lib', downloadPath('h2')];
    const observe = async (...args) => {
      const { files, ...result } = await box.observe('ant', { args });
      return { ...result, files: Object.keys(files) };
    };

    const [clean, changed] = [await observe(), await observe(...change)];
    t.match([clean, changed], [{ exitCode: 0 }, { exitCode: 0, stdout: /hook ran.*in progress/ }]);
    t.equal(
      Object.keys(states(clean)).length,
      java.major === 8 ? 44 : 45,
      'each state is looked at',
    );
    t.strictSame(await observe('--daemon'), clean, 'the build that starts the daemon');
    t.strictSame(await observe(...change, '--daemon'), changed, 'the build that changes them');
    const next = await observe('--daemon');
    for (const [name, seen] of Object.entries(states(clean))) {
      t.ok(states(changed)[name] !== seen && states(next)[name] === seen, name, {
        cold: seen,
        changed: states(changed)[name],
        next: states(next)[name],
      });
    }
    t.strictSame(next, clean, 'and nothing else shows');
    t.strictSame(await observe(...change, '--daemon'), changed, 'each can be changed again');
    t.hasStrict(box.latestDaemon(), { builds: 4, lastRestart: null }, 'all in one JVM');
  });
}
