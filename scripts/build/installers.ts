import fs from 'node:fs';
import path from 'node:path';
import { LAZY_BUNDLES, SCRIPT_ENGINE, binaryName } from '../../src/base/home/layout.js';
import { hashFile } from '../../src/manage/download/hash-file.js';
import { dosScript, shScript, type Launcher } from '../../src/manage/generate/render.js';
import { replaceText } from '../../src/manage/staging/replace-file.js';
import { quotePosix } from '../../src/base/words/quote-posix.js';
import { quotePowerShell } from '../../src/base/words/quote-powershell.js';
import { BUNDLE_FOLDER, ROOT } from './folders.js';

/** The entry comes first. */
const BUNDLES = [SCRIPT_ENGINE, ...LAZY_BUNDLES];
/** Node 21 and the first of 22 lack a part that 20.17 has. With no quotes or spaces, it is one word in any shell. */
const NODE_CHECK = 'process.exit(process.getBuiltinModule&&!/^v20.16/.test(process.version)?0:1)';

/**
 * Writes the installers for these binaries and their packed forms into `folder`, with the bundles for other hosts,
 * and returns their paths. An empty `baseUrl` leaves the address to ANTKIT_DOWNLOAD_URL.
 */
export function writeInstallers(folder: string, downloads: string[], baseUrl: string): string[] {
  const bundles = BUNDLES.map((name) => path.join(folder, name));
  for (const copy of bundles) fs.copyFileSync(path.join(BUNDLE_FOLDER, path.basename(copy)), copy);
  const digests = new Map(
    [...downloads, ...bundles].map((file) => [path.basename(file), hashFile(file, 'sha512')]),
  );
  const installers = renderInstallers(digests, baseUrl).map(({ name, mode, content }) => {
    replaceText(path.join(folder, name), mode, content);
    return path.join(folder, name);
  });
  return [...installers, ...bundles];
}

function renderInstallers(digests: Map<string, string>, baseUrl: string): Launcher[] {
  const read = (file: string): string => fs.readFileSync(path.join(ROOT, file), 'utf8');
  const download = (kind: string): Record<string, string> => ({
    download: read(`launchers/download/parts/download.${kind}`),
  });
  const sh = shScript('install.sh', read('installers/install.sh'), download('sh'), {
    ...{ NODE_CHECK, BUNDLES, BASE_URL: quotePosix(baseUrl) },
    DIGESTS: [...digests].map(([name, digest]) => ` ${name}=${digest}`).join(''),
  });
  const ps1Names = {
    ...{ NODE_CHECK, BUNDLES, BASE_URL: quotePowerShell(baseUrl) },
    DIGESTS: [...digests].map(([name, digest]) => `'${name}' = '${digest}'`).join('; '),
  };
  const ps1 = shScript('install.ps1', read('installers/install.ps1'), {}, ps1Names);
  const exe = binaryName('win32', 'x64');
  const [exeDigest, zipDigest] = [digests.get(exe), digests.get(`${exe}.zip`)];
  if (exeDigest === undefined || zipDigest === undefined) return [sh, ps1];
  const cmd = dosScript('install.cmd', read('installers/install.cmd'), download('bat'), {
    BASE_URL: baseUrl.replaceAll('%', '%%'),
    EXE_DIGEST: exeDigest,
    ZIP_DIGEST: zipDigest,
  });
  return [sh, ps1, cmd];
}

/** In the form that `sha512sum -c` reads. */
export function writeSums(folder: string, files: string[]): string {
  const lines = files
    .toSorted()
    .map((file) => `${hashFile(file, 'sha512')}  ${path.basename(file)}\n`);
  replaceText(path.join(folder, 'SHA512SUMS'), 0o644, lines.join(''));
  return path.join(folder, 'SHA512SUMS');
}
