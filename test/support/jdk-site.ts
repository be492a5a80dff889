import { hash } from 'node:crypto';
import fs from 'node:fs';
import { fileRoute, redirectTo, serve } from './loopback.js';

export const sha256Of = (file) => hash('sha256', fs.readFileSync(file));

/** Adoptium's API on loopback. As there, the link leads to another host, which redirects. */
export async function serveJdk(t, major, file, os = 'linux') {
  const files = await serve(t, { '/link': redirectTo('/file'), '/file': fileRoute(file) });
  const item = {
    name: 'jdk',
    link: `${files.url}/link`,
    size: fs.statSync(file).size,
    checksum: sha256Of(file),
  };
  const route = (request, response) => {
    const isAsked = request.url.endsWith(
      `?os=${os}&architecture=x64&image_type=jdk&vendor=eclipse`,
    );
    const assets = [
      { release_name: `jdk-${major}`, version: { major }, binary: { package: item } },
    ];
    response.end(JSON.stringify(isAsked && request.headers['user-agent'] ? assets : []));
  };
  const path = `/v3/assets/latest/${major}/hotspot`;
  return { api: await serve(t, { [path]: route }), files, item, path, route };
}

/** The same, with each system's file also under its release's own address. `files` maps "os architecture" to an archive. */
export async function serveTemurin(t, major, files) {
  return publishTemurin(await serve(t), `${major}.0.9+9`, files);
}

/** Makes a release, such as 21.0.9+9, the site's latest of its major version. The earlier ones stay. */
export function publishTemurin(site, version, files) {
  const [major, release] = [parseInt(version), `jdk-${version}`];
  const assets = Object.entries(files).map(([system, file]) => {
    const [os, architecture] = system.split(' ');
    const name = `OpenJDK${major}U-jdk_${architecture}_${os}_hotspot_${version.replace('+', '_')}.${os === 'windows' ? 'zip' : 'tar.gz'}`;
    site.routes[`/files/${name}`] = fileRoute(file);
    site.routes[`/v3/binary/version/${release}/${os}/${architecture}/jdk/hotspot/normal/eclipse`] =
      redirectTo(`/files/${name}`);
    const item = { name, link: `${site.url}/files/${name}`, checksum: sha256Of(file) };
    return {
      release_name: release,
      binary: { os, architecture, image_type: 'jdk', package: item },
    };
  });
  site.routes[`/v3/assets/latest/${major}/hotspot`] = JSON.stringify(assets);
  return site;
}

/**
 * A small archive of a JDK, such as 21.0.9+9. Its `java` starts the real Java in `home`, with that version
 * in the property `temurin`.
 */
export async function packJdk(box, version, home) {
  const folder = `packed/jdk-${version}`;
  const start = `#!/bin/sh\nexec '${home}/bin/java' -Dtemurin=${version} "$@"\n`;
  box.write(`${folder}/bin/java`, start, 0o755);
  box.write(`${folder}/bin/javac`, '', 0o755);
  box.write(`${folder}/release`, `JAVA_VERSION="${version.replace(/\+.*/, '')}"\n`);
  await box.pack(box.path(folder), `${folder}.tar.gz`);
  return box.path(`${folder}.tar.gz`);
}
