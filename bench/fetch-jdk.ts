import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { hashFile } from '../src/manage/download/hash-file.js';
import type { Row, Workbench } from './workbench.js';

/** No machine has this one installed. */
const MAJOR = 99;
const JAVA = `#!/bin/sh\necho 'openjdk version "${MAJOR}"' >&2\n`;

/** Time and peak memory of the first `ant` in a project whose JDK comes from loopback. The JDK is a script and filler. */
export async function* measureJdkFetches(bench: Workbench): AsyncGenerator<Row> {
  const archive = bench.path('jdk.tar.gz');
  let checksum = '';
  const server = http.createServer(({ url }, response) => {
    const item = { link: '/jdk', checksum };
    if (url !== '/jdk') return void response.end(JSON.stringify([{ binary: { package: item } }]));
    fs.createReadStream(archive).pipe(
      response.setHeader('content-length', fs.statSync(archive).size),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    for (const folder of ['jdk/bin', 'pinned'])
      fs.mkdirSync(bench.path(folder), { recursive: true });
    fs.writeFileSync(bench.path('jdk/bin/java'), JAVA, { mode: 0o755 });
    fs.writeFileSync(bench.path('jdk/release'), `JAVA_VERSION="${MAJOR}"`);
    fs.writeFileSync(bench.path('pinned/antkit.conf'), `java = ${MAJOR}`);
    const cache = bench.path('jdk-cache');
    const command = {
      words: [bench.ant, '-f', 'pinned'],
      env: {
        ANTKIT_JDK_SITE: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
        XDG_CACHE_HOME: cache,
      },
      prepare: () => fs.rmSync(cache, { recursive: true, force: true }),
    };
    for (const megabytes of [30, 300, 900]) {
      fs.writeFileSync(bench.path('jdk/modules'), '');
      for (let done = 0; done < megabytes; done++)
        fs.appendFileSync(bench.path('jdk/modules'), randomBytes(1e6));
      await bench.run({ words: ['sh', '-c', 'tar -c jdk | gzip -1 >jdk.tar.gz'] });
      checksum = hashFile(archive, 'sha256');
      yield [`a JDK of ${megabytes} MB, fetched and unpacked`, await bench.cost(command, 3)];
    }
  } finally {
    server.close();
  }
}
