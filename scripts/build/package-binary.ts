import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { LAZY_BUNDLES, SCRIPT_ENGINE, binaryName } from '../../src/base/home/layout.js';
import { BUNDLE_FOLDER, DIST, ROOT, WORK_FOLDER } from './folders.js';
import { signAdHoc } from './sign-mach-o.js';
import { obtainBuilder, obtainNode, type Target } from './node-binaries.js';
import { withChecksum, withImportReplaced, withoutSignature } from './portable-executable.js';
import { withoutSymbols } from './strip-elf.js';

export const HOST: Target = { platform: process.platform, arch: process.arch };

const PKG_PLATFORMS: Record<string, string> = { win32: 'win', darwin: 'macos' };

/** Packages the bundles with pkg as one binary in dist/, unless it is up to date. */
export async function packageBinary(target: Target, folder = DIST): Promise<string> {
  const name = binaryName(target.platform, target.arch);
  const output = path.join(folder, name);
  const [hostNode, targetNode] = [await obtainBuilder(HOST, target), await obtainNode(target)];
  const entry = path.join(BUNDLE_FOLDER, SCRIPT_ENGINE);
  const assets = Object.fromEntries(
    LAZY_BUNDLES.map((asset) => [asset, path.join(BUNDLE_FOLDER, asset)]),
  );

  const stampFile = path.join(WORK_FOLDER, `${name}.stamp`);
  const stamp = [entry, ...Object.values(assets), ...packagingFiles()]
    .reduce((hash, file) => hash.update(fs.readFileSync(file)), createHash('sha256'))
    .update(targetNode)
    .digest('hex');
  const isCurrent = fs.existsSync(stampFile) && fs.readFileSync(stampFile, 'utf8') === stamp;
  if (isCurrent && fs.existsSync(output)) return output;

  const { stdout: version } = await execa(hostNode, ['--version']);
  const partial = path.join(WORK_FOLDER, name);
  const pkgTarget = {
    nodeRange: `node${version.slice(1)}`,
    platform: PKG_PLATFORMS[target.platform] ?? target.platform,
    arch: target.arch,
    output: partial,
  };
  // V8's code cache is only good on the platform that made it.
  const seaConfig = {
    execArgvExtension: 'none', // Ignore NODE_OPTIONS.
    useCodeCache: hostNode === targetNode,
    assets,
  };
  const home = fillPkgCache(name, version, pkgTarget, targetNode);
  await execa(
    hostNode,
    [
      path.join(import.meta.dirname, 'run-pkg.js'),
      JSON.stringify({
        entry,
        options: { targets: [pkgTarget], seaConfig, signature: HOST.platform === 'darwin' },
      }),
    ],
    { env: { HOME: home, USERPROFILE: home } },
  );
  if (target.platform === 'win32')
    fs.writeFileSync(partial, withChecksum(fs.readFileSync(partial)));
  // On a Mac, pkg has done this with codesign.
  if (target.platform === 'darwin' && HOST.platform !== 'darwin') await signAdHoc(partial);
  fs.chmodSync(partial, 0o755);
  fs.mkdirSync(folder, { recursive: true });
  // The old one may be running, and the folder may be on another volume.
  fs.rmSync(output, { force: true });
  fs.copyFileSync(partial, output);
  fs.rmSync(partial);
  if (folder === DIST) fs.writeFileSync(stampFile, stamp);
  return output;
}

/** Whatever here may change the binary: these scripts, and the pins of pkg and of the signer. */
function packagingFiles(): string[] {
  const here = import.meta.dirname;
  return [
    ...fs.readdirSync(here).map((name) => path.join(here, name)),
    path.join(ROOT, 'package-lock.json'),
    path.join(ROOT, 'scripts', 'test-downloads.json'),
  ];
}

/** Makes a HOME in which pkg finds the binary already downloaded and unpacked. */
function fillPkgCache(
  name: string,
  version: string,
  { platform, arch }: { platform: string; arch: string },
  node: string,
): string {
  const home = path.join(WORK_FOLDER, 'pkg-home', name);
  const stem = path.join(
    home,
    '.pkg-cache',
    'sea',
    `node-${version}-${platform.replace('macos', 'darwin')}-${arch}`,
  );
  const [archive, binary] =
    platform === 'win'
      ? [`${stem}.zip`, `${stem}.exe`]
      : [`${stem}.tar.gz`, path.join(stem, 'bin', 'node')];
  fs.rmSync(home, { recursive: true, force: true });
  fs.mkdirSync(path.dirname(binary), { recursive: true });
  if (platform === 'win') fs.writeFileSync(binary, windowsNode(node));
  else if (platform === 'linux')
    fs.writeFileSync(binary, withoutSymbols(fs.readFileSync(node)), { mode: 0o755 });
  // A Mac's is not stripped: only a Mac could show that it still starts.
  else fs.linkSync(node, binary);
  for (const marker of [archive, `${archive}.ok`, `${binary}.ok`]) fs.writeFileSync(marker, '');
  return home;
}

/**
 * Node 22 aborts as it starts in a console with an empty title, as after `start "" cmd /c ant`
 * (nodejs/node#58695). antkit has no use for the title, so Node gets a text that is never empty.
 */
function windowsNode(node: string): Buffer {
  const unsigned = withoutSignature(fs.readFileSync(node));
  return withImportReplaced(unsigned, 'GetConsoleTitleW', 'GetSystemDirectoryW');
}
