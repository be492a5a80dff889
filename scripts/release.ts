import fs from 'node:fs';
import path from 'node:path';
import { program } from 'commander';
import { execa } from 'execa';
import which from 'which';
import { binaryName } from '../src/base/home/layout.js';
import { VERSION } from '../src/base/home/version.js';
import { bundle } from './build/bundle.js';
import { compress, writeZip } from './build/compress.js';
import { BUNDLE_FOLDER, DIST, ROOT } from './build/folders.js';
import { writeInstallers, writeSums } from './build/installers.js';
import { obtainNode } from './build/node-binaries.js';
import { NOTICES_FILE, notice } from './build/notices.js';
import { BASE_URL_OPTION } from './build/options.js';
import { HOST, packageBinary } from './build/package-binary.js';
import { RELEASE_TARGETS, withHost } from './build/targets.js';
import { signatureFault } from './build/verify-mach-o.js';

const ARM_LIBRARIES = '/usr/aarch64-linux-gnu';
const LARGEST_DOWNLOAD = 45_000_000;

const { baseUrl } = program
  .name('npm run release --')
  .addOption(BASE_URL_OPTION)
  .parse()
  .opts<{ baseUrl: string }>();

await Promise.all([bundle(), obtainNode(HOST)]);
const binaries = await Promise.all(
  withHost(RELEASE_TARGETS).map((target) => packageBinary(target)),
);
await startArmBinary();
verifySignatures();
const notices = await writeNotices();
const windowsBinary = path.join(DIST, binaryName('win32', 'x64'));
const packed = await Promise.all(
  binaries.map((binary) =>
    binary === windowsBinary ? writeZip(`${binary}.zip`, [binary, ...notices]) : compress(binary),
  ),
);
for (const file of packed) {
  if (fs.statSync(file).size > LARGEST_DOWNLOAD)
    throw new Error(`${file} has more than ${LARGEST_DOWNLOAD} bytes.`);
}
// The same zip, under the name for people who download it by hand.
const windowsZip = windowsBinary.replace(/exe$/, 'zip');
fs.copyFileSync(`${windowsBinary}.zip`, windowsZip);
const files = [
  ...binaries,
  ...packed,
  ...notices,
  windowsZip,
  ...writeInstallers(DIST, [...binaries, ...packed], baseUrl),
];
for (const file of [...files, writeSums(DIST, files)]) {
  console.log(`Built ${path.relative(ROOT, file)} (${fs.statSync(file).size} bytes)`);
}

async function writeNotices(): Promise<string[]> {
  const node = await obtainNode({ platform: 'linux', arch: 'x64' });
  const [licence, notices] = [path.join(DIST, 'LICENSE'), path.join(DIST, NOTICES_FILE)];
  fs.copyFileSync(path.join(ROOT, 'LICENSE'), licence);
  fs.copyFileSync(path.join(BUNDLE_FOLDER, NOTICES_FILE), notices);
  const nodeLicence = fs.readFileSync(path.join(node, '..', '..', 'LICENSE'), 'utf8');
  fs.appendFileSync(notices, notice('Node.js', nodeLicence));
  return [licence, notices];
}

function verifySignatures(): void {
  for (const binary of binaries.filter((file) => path.basename(file).includes('macos'))) {
    const fault = signatureFault(fs.readFileSync(binary));
    if (fault !== undefined)
      throw new Error(`The signature of ${binary} does not verify: ${fault}.`);
    console.log(`Verified the signature of ${path.relative(ROOT, binary)}`);
  }
}

/** A release made by hand has no Arm runner, so it at least sees this binary start. */
async function startArmBinary(): Promise<void> {
  const binary = path.join(DIST, binaryName('linux', 'arm64'));
  const isNative = HOST.platform === 'linux' && HOST.arch === 'arm64';
  if (
    !isNative &&
    !(which.sync('qemu-aarch64', { nothrow: true }) && fs.existsSync(ARM_LIBRARIES))
  ) {
    console.warn(`Not starting ${binary}: that needs qemu-user and libstdc++6-arm64-cross.`);
    return;
  }
  const { stdout } = isNative
    ? await execa(binary, ['--version'])
    : await execa('qemu-aarch64', ['-L', ARM_LIBRARIES, binary, '--version']);
  if (stdout !== VERSION) throw new Error(`${binary} gave "${stdout}" as its version.`);
  console.log(`Started ${path.relative(ROOT, binary)}: version ${stdout}`);
}
