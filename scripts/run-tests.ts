import fs from 'node:fs';
import { program } from 'commander';
import { execa } from 'execa';
import { getDownloads, getNewestJdks, getPackages, getTaskJars } from './get-test-tools.js';
import type { Download } from './test-downloads.js';
import { chooseSample, describeSample, lastCommit } from './test-sample.js';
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

const { all, onlyLong, sample } = program
  .name('npm test --')
  .option('--all', 'also run the files named *.long.test.ts')
  .option('--only-long', 'run only those, as after npm test')
  .option('--sample', 'run two thirds of those, each on one Java, as the commit decides')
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
  .map((name) => `test/${name}`)
  .sort();
const longFiles = files.filter((name) => name.endsWith('.long.test.ts'));
const choice = sample ? chooseSample(longFiles, await lastCommit()) : undefined;
if (choice) console.log(describeSample(choice));
const chosen = files.filter((name) => !choice?.leftOut.includes(name));
const env = { TEST_SAMPLE: String(choice?.turn ?? '') };
process.exitCode = (await run('tap', chosen, { env })).exitCode ?? 1;
