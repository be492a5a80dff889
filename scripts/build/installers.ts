import fs from 'node:fs';
import path from 'node:path';
import { LAZY_BUNDLES, SCRIPT_ENGINE, binaryName } from '../../src/base/home/layout.js';
import { NODE_VARIABLES } from '../../src/base/home/variables.js';
import { VERSION } from '../../src/base/home/version.js';
import { hashFile } from '../../src/manage/download/hash-file.js';
import { replaceText } from '../../src/manage/staging/replace-file.js';
import { quotePosix } from '../../src/base/words/quote-posix.js';
import { quotePowerShell } from '../../src/base/words/quote-powershell.js';
import { BUNDLE_FOLDER, ROOT } from './folders.js';

/** The entry comes first. */
const BUNDLES = [SCRIPT_ENGINE, ...LAZY_BUNDLES];
/** Node 21 and the first of 22 lack a part that 20.17 has. With no quotes or spaces, it is one word in any shell. */
const NODE_CHECK = 'process.exit(process.getBuiltinModule&&!/^v20.16/.test(process.version)?0:1)';

export interface InstallerSettings {
  /** Where the files will be served from, or empty to leave that to ANTKIT_DOWNLOAD_URL. */
  baseUrl: string;
  /** Whether each Unix binary has a .gz beside it. */
  hasCompressed: boolean;
}

/** Writes the installers for these binaries into `folder`, with the bundles for other hosts, and returns their paths. */
export function writeInstallers(
  folder: string,
  binaries: string[],
  { baseUrl, hasCompressed }: InstallerSettings,
): string[] {
  const bundles = BUNDLES.map((name) => path.join(folder, name));
  for (const copy of bundles) fs.copyFileSync(path.join(BUNDLE_FOLDER, path.basename(copy)), copy);
  const digests = new Map(
    [...binaries, ...bundles].map((file) => [path.basename(file), hashFile(file, 'sha512')]),
  );
  const write = (name: string, lineEnd: string, values: Record<string, string>): string => {
    const all: typeof values = {
      VERSION,
      NODE_CHECK,
      NODE_VARIABLES: NODE_VARIABLES.join(' '),
      BUNDLES: BUNDLES.join(' '),
      HAS_COMPRESSED: String(hasCompressed),
      ...values,
    };
    const text = fs
      .readFileSync(path.join(ROOT, 'installers', name), 'utf8')
      .replace(/^\. \.\/(launchers\/.*)\n/gm, (_line, part: string) =>
        fs.readFileSync(path.join(ROOT, part), 'utf8'),
      )
      .replace(/^call (launchers\\.*)\n/gm, (_line, part: string) =>
        fs.readFileSync(path.join(ROOT, ...part.split('\\')), 'utf8'),
      )
      .replaceAll('\n', lineEnd)
      .replace(/@([A-Z_]+)@/g, (placeholder, key: string) => {
        if (all[key] === undefined) throw new Error(`${name} has an unknown ${placeholder}`);
        return all[key];
      });
    replaceText(path.join(folder, name), 0o755, text);
    return path.join(folder, name);
  };

  const sh = write('install.sh', '\n', {
    BASE_URL: quotePosix(baseUrl),
    DIGESTS: [...digests].map(([name, digest]) => ` ${name}=${digest}`).join(''),
  });
  const ps1 = write('install.ps1', '\n', {
    BASE_URL: quotePowerShell(baseUrl),
    DIGESTS: [...digests].map(([name, digest]) => `'${name}' = '${digest}'`).join('; '),
  });
  const windowsDigest = digests.get(binaryName('win32', 'x64'));
  if (windowsDigest === undefined) return [sh, ps1, ...bundles];
  const cmd = write('install.cmd', '\r\n', {
    BASE_URL: baseUrl.replaceAll('%', '%%'),
    WINDOWS_DIGEST: windowsDigest,
  });
  return [sh, ps1, cmd, ...bundles];
}

/** In the form that `sha512sum -c` reads. */
export function writeSums(folder: string, files: string[]): string {
  const lines = files
    .toSorted()
    .map((file) => `${hashFile(file, 'sha512')}  ${path.basename(file)}\n`);
  replaceText(path.join(folder, 'SHA512SUMS'), 0o644, lines.join(''));
  return path.join(folder, 'SHA512SUMS');
}
