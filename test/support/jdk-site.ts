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
  const release = `jdk-${major}.0.9+9`;
  const site = await serve(t);
  const assets = Object.entries(files).map(([system, file]) => {
    const [os, architecture] = system.split(' ');
    const name = `OpenJDK${major}U-jdk_${architecture}_${os}_hotspot_${major}.0.9_9.${os === 'windows' ? 'zip' : 'tar.gz'}`;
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
