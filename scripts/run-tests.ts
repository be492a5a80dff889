import fs from 'node:fs';
import path from 'node:path';
import { program } from 'commander';
import { execa } from 'execa';
import { getDownloads, getNewestJdks, getPackages, getTaskJars } from './get-test-tools.js';
import type { Download } from './test-downloads.js';
import { EVERYDAY_PACKAGES } from './test-tools.js';

const EVERYDAY_DOWNLOADS: Download[] = [
  'java-21',
  'powershell',
  'ivy',
  'ant-1.10.18',
  'ant-launcher-1.10.18',
];
/** The build and the downloads need these, and can go on while the others are installed. */
const FIRST_PACKAGES = ['default-jdk-headless', 'python3-pip', 'maven', 'unzip'];
/** Slow tests. With them, CI would take an hour on a slow machine. */
const NOT_IN_THE_SAMPLE = [
  'cache',
  'daemon.says-why',
  'daemon.windows',
  'doctor.broken-setups',
  'macos',
  'npm-package',
  'pin.second-month',
  'real-tasks',
  'sites',
  'third-party-jars',
  'transaction',
  'unknown-java',
  'windows-jvm',
].map((name) => `${name}.long.test.ts`);

const { all, onlyLong, sample } = program
  .name('npm test --')
  .option('--all', 'also run the files named *.long.test.ts')
  .option('--only-long', 'run only those, as after npm test')
  .option('--sample', 'leave out the slowest of those, and run each matrix on one Java')
  .parse()
  .opts<{ all?: boolean; onlyLong?: boolean; sample?: boolean }>();
const hasLong = Boolean(all ?? onlyLong);
const run = execa({ stdio: 'inherit', reject: false, preferLocal: true });

await getPackages(FIRST_PACKAGES);
const [build] = await Promise.all([
  run('npm', ['run', 'build']),
  hasLong ? getPackages().then(getNewestJdks) : getPackages(EVERYDAY_PACKAGES),
  getDownloads(hasLong ? undefined : EVERYDAY_DOWNLOADS).then(hasLong ? getTaskJars : undefined),
]);
if (build.failed) process.exit(1);

const files = fs
  .readdirSync('test', { recursive: true, encoding: 'utf8' })
  .filter(
    (name) => name.endsWith('.test.ts') && (name.endsWith('.long.test.ts') ? hasLong : !onlyLong),
  )
  .filter((name) => !(sample && NOT_IN_THE_SAMPLE.includes(path.basename(name))))
  .map((name) => `test/${name}`);
const env = { TEST_SAMPLE: sample ? 'true' : '' };
process.exitCode = (await run('tap', files.sort(), { env })).exitCode ?? 1;
