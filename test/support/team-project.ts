import { downloadPath } from '../../scripts/test-downloads.js';
import { buildFile, echoed } from './java-projects.js';
import { packJdk, publishTemurin } from './jdk-site.js';
import { serve } from './loopback.js';
import { serveMaven } from './maven-site.js';
import { needsDownloads } from './needs.js';
import { wrappedProject } from './wrapped-project.js';

export const needsTeamProject = (...more) =>
  needsDownloads(['java-21', 'ivy'], 'ant', 'curl', ...more);

/**
 * A project with a wrapper, an installed antkit, and a site each for Ant, JDKs and jars. Its build
 * prints the release of the fetched JDK and the version of the jar g:part.
 */
export async function teamProject(t) {
  const project = await wrappedProject(t, 'p');
  const { box, conf, newVersion } = project;
  const [temurin, maven] = [await serve(t), await serveMaven(t)];
  const home = await box.installedHome();
  Object.assign(box.env, { ANTKIT_JDK_SITE: temurin.url, ANTKIT_MAVEN_SITE: maven.url });
  conf([], newVersion);
  buildFile(
    box,
    '<property resource="part.properties"/><echo>${temurin} ${part}</echo>',
    'p/build.xml',
  );
  /** With antkit on PATH, unless the line starts with ./antw. */
  const sh = (line, env = {}, options = {}) => {
    const PATH = line.startsWith('./antw') ? box.env.PATH : `${home}/bin:${box.env.PATH}`;
    return box.run('sh', ['-c', line], { cwd: 'p', env: { PATH, ...env }, ...options });
  };
  return {
    ...project,
    temurin,
    maven,
    home,
    sh,
    async printed(line, env) {
      const result = await sh(line, env);
      return echoed(result)[0] ?? result.stderr;
    },
    async releaseJdk(version, site = temurin) {
      const archive = await packJdk(box, version, downloadPath(`java-${parseInt(version)}`));
      publishTemurin(site, version, { 'linux x64': archive });
    },
    pinFiles: () =>
      ['p/antkit.conf', 'p/antkit.lock'].map((name) => box.exists(name) && box.read(name)),
  };
}
