import { hash } from 'node:crypto';
import fs from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';
import { TASK_REPOSITORY, hasTaskJars } from '../../scripts/task-jars.js';
import { downloadPath } from '../../scripts/test-downloads.js';
import { parseRelease, repositoryPath } from '../../src/start/model/coordinates.js';
import { serve } from './loopback.js';
import { needs, needsDownloads, unavailable } from './needs.js';

export const needsResolver = (...packages) => needsDownloads(['ivy'], ...packages);
export const needsTaskJars = (...packages) =>
  hasTaskJars() ? needs(...packages) : unavailable('task jars, which npm run test:all fetches');

/** A Maven repository on loopback that has the real Ivy. `publish` adds made-up jars to it. */
export async function serveMaven(t) {
  const site = await serve(t);
  const put = (path, content) => {
    site.routes[`/${path}`] = content;
    site.routes[`/${path}.sha1`] = hash('sha1', content);
  };
  put('org/apache/ivy/ivy/2.5.3/ivy-2.5.3.jar', fs.readFileSync(downloadPath('ivy')));
  const versions = {};

  /** Its jar has `<artifact>.properties`, which gives `<artifact>` its version, and the start of a class for `java`. */
  const publish = async (coordinates, { needs = [], java = 8, pom = '', files = {} } = {}) => {
    const release = parseRelease(coordinates);
    const { group, artifact, version, classifier } = release;
    const name = [artifact, classifier].filter(Boolean).join('-');
    const bytes = await zipOf({
      [`${name}.properties`]: `${name}=${version}`,
      [`${name}/Part.class`]: Buffer.from([0xca, 0xfe, 0xba, 0xbe, 0, 0, 0, java + 44]),
      ...files,
    });
    put(repositoryPath(release), bytes);
    if (!classifier) {
      const body = `${idsOf(coordinates)}${pom}<dependencies>${needs.map(dependency).join('')}</dependencies>`;
      put(
        repositoryPath(release, 'pom'),
        `<project><modelVersion>4.0.0</modelVersion>${body}</project>`,
      );
    }
    const folder = `${group.replaceAll('.', '/')}/${artifact}`;
    versions[folder] = `${versions[folder] ?? ''}<version>${version}</version>`;
    put(
      `${folder}/maven-metadata.xml`,
      `<metadata><versioning><versions>${versions[folder]}</versions></versioning></metadata>`,
    );
    return { path: `/${repositoryPath(release)}`, bytes };
  };
  return { ...site, publish };
}

/** One with the real jars of scripts/task-jars.ts. */
export function serveTaskJars(t) {
  const read = (_, path) => {
    const file = `${TASK_REPOSITORY}${String(path)}`;
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile()
      ? fs.readFileSync(file)
      : undefined;
  };
  return serve(t, new Proxy({}, { get: read }));
}

/** `group:artifact:version[:classifier]`, and after a space any more of the element. */
export function dependency(line) {
  const [coordinates, ...more] = line.split(' ');
  const classifier = coordinates.split(':')[3];
  return `<dependency>${idsOf(coordinates)}${classifier ? `<classifier>${classifier}</classifier>` : ''}${more.join(' ')}</dependency>`;
}

function idsOf(coordinates) {
  const [group, artifact, version] = coordinates.split(':');
  return `<groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>`;
}

export function zipOf(files) {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), name);
  zip.end();
  return buffer(zip.outputStream);
}
