import path from 'node:path';
import { program } from 'commander';
import { bundle } from './build/bundle.js';
import { compress } from './build/compress.js';
import { DIST, ROOT } from './build/folders.js';
import { writeInstallers, writeSums } from './build/installers.js';
import { obtainNode } from './build/node-binaries.js';
import { BASE_URL_OPTION } from './build/options.js';
import { HOST, packageBinary } from './build/package-binary.js';
import { EVERYDAY_TARGETS, withHost } from './build/targets.js';

const { hostOnly, bundleOnly, baseUrl } = program
  .name('npm run build --')
  .option('--host-only', "build only this host's binary")
  .option('--bundle-only', 'build only the JavaScript that the npm package ships')
  .addOption(BASE_URL_OPTION)
  .parse()
  .opts<{ hostOnly?: boolean; bundleOnly?: boolean; baseUrl: string }>();

await bundle();
if (!bundleOnly) {
  await obtainNode(HOST);
  const binaries = await Promise.all(
    withHost(hostOnly ? [] : EVERYDAY_TARGETS).map((target) => packageBinary(target)),
  );
  const downloads = [...binaries, ...(await Promise.all(binaries.map(compress)))];
  const files = [...downloads, ...writeInstallers(DIST, downloads, baseUrl)];
  for (const file of [...files, writeSums(DIST, files)]) {
    console.log(`Built ${path.relative(ROOT, file)}`);
  }
}
