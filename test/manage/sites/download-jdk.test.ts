// Which JDK is fetched for systems that cannot run here, from a site with Adoptium's answers.
import { createRequire } from 'node:module';
import t from 'tap';
import { pathsFor } from '../../../src/start/model/choose-paths.js';
import { newContext } from '../../../src/start/model/context.js';
import { fetchJdk } from '../../../src/manage/store/fetch-jdk.js';
import { fakeSetup } from '../../support/fake-plan.js';
import { serveTemurin } from '../../support/jdk-site.js';
import { Sandbox } from '../../support/sandbox.js';

// The bundle gives this to the code that loads a package late.
globalThis.require = createRequire(import.meta.url);

const box = new Sandbox(t);
process.env.XDG_CACHE_HOME = box.mkdir('cache');
const file = box.write('jdk', 'no archive');
const SYSTEMS = {
  8: ['mac x64'],
  11: ['mac aarch64', 'alpine-linux x64'],
  17: ['windows x32'],
  21: ['alpine-linux aarch64'],
};
const site = await serveTemurin(t, 8, {});
for (const [major, systems] of Object.entries(SYSTEMS)) {
  const one = await serveTemurin(t, major, Object.fromEntries(systems.map((name) => [name, file])));
  for (const [path, route] of Object.entries(one.routes))
    site.routes[path] = typeof route === 'string' ? route.replaceAll(one.url, site.url) : route;
}
const reporter = { say() {}, warn() {}, progress: () => ({ update() {}, stop() {} }) };

/** The file is no JDK, so each fetch ends in an error. */
async function fetchFor(host, major, orLater) {
  const [request, fake] = fakeSetup({ ...host, variables: { ANTKIT_JDK_SITE: site.url } });
  const context = newContext(request, fake, pathsFor(request, fake));
  site.requests.length = 0;
  const error = await fetchJdk(context, { major, orLater }, reporter).catch((thrown) => thrown);
  return { remedy: error.remedy, files: site.requests.filter((url) => url.startsWith('/files')) };
}

t.test('each system gets the JDK that Temurin has for it', async (t) => {
  const alpine = { architecture: 'arm64', files: { '/etc/alpine-release': '' } };
  t.match((await fetchFor(alpine, 11, true)).files, [/21U-jdk_aarch64_alpine-linux/]);
  const windows = { platform: 'win32', architecture: 'ia32' };
  t.match((await fetchFor(windows, 17, false)).files, [/17U-jdk_x32_windows/]);
  const mac = { platform: 'darwin', architecture: 'arm64' };
  t.match((await fetchFor(mac, 8, true)).files, [/11U-jdk_aarch64_mac/]);
  t.match((await fetchFor(mac, 8, false)).files, [/8U-jdk_x64_mac/]);
});

t.test("a Mac with no Rosetta is told so, and does not download Intel's", async (t) => {
  const run = () => ({ succeeded: false, stdout: '', stderr: 'Bad CPU type in executable' });
  const { remedy, files } = await fetchFor(
    { platform: 'darwin', architecture: 'arm64', run },
    8,
    false,
  );
  t.match(remedy, /softwareupdate --install-rosetta\n.*Zulu/);
  t.strictSame(files, []);
});
