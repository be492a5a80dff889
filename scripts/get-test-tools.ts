import { execa } from 'execa';
import which from 'which';
import { newestJdks, obtainNewestJdks } from './newest-jdks.js';
import { hasTaskJars, obtainTaskJars } from './task-jars.js';
import { missingDownloads, obtainDownload, type Download } from './test-downloads.js';
import { missingPackages } from './test-tools.js';

const INSTALL = ['install', '-y', '--no-install-recommends'];

/** As root on Debian it installs them. Otherwise it says how. With none named, all. */
export async function getPackages(wanted?: string[]): Promise<void> {
  const canInstall = process.getuid?.() === 0 && which.sync('apt-get', { nothrow: true });
  if (canInstall && missingPackages(wanted).length > 0) {
    console.log(`Installing what the tests need: ${missingPackages(wanted).join(' ')}`);
    const apt = execa({
      stdio: 'inherit',
      reject: false,
      env: { DEBIAN_FRONTEND: 'noninteractive' },
    });
    await apt('apt-get', ['update']);
    await apt('apt-get', [...INSTALL, ...missingPackages(wanted)]);
  }
  const missing = missingPackages(wanted);
  if (missing.length === 0) return;
  console.error('Some tests need tools that are not here. On Debian or Ubuntu, get them with:');
  console.error(`  sudo apt-get ${[...INSTALL, ...missing].join(' ')}`);
  if (missing.includes('default-jdk-headless')) {
    console.error('Nothing can run without a JDK. On other systems, see https://adoptium.net');
    process.exit(1);
  }
  if (process.env.CI) process.exit(1);
  console.error('Until then, the tests that need them are skipped.');
}

export async function getDownloads(wanted?: Download[]): Promise<void> {
  for (const name of missingDownloads(wanted)) {
    console.log(`Fetching ${name} for the tests`);
    try {
      await obtainDownload(name);
    } catch (error) {
      console.error(
        `Cannot get ${name}, which scripts/test-downloads.json pins: ${(error as Error).message}`,
      );
      if (process.env.CI) process.exit(1);
      console.error(
        'Until pip, mvn or micromamba can fetch it, the tests that need it are skipped.',
      );
    }
  }
}

export async function getTaskJars(): Promise<void> {
  if (hasTaskJars()) return;
  console.log('Fetching real task jars for the tests');
  await obtainTaskJars().catch((error: Error) => {
    console.error(`Cannot get them, so the tests on them are skipped: ${error.message}`);
    if (process.env.CI) process.exit(1);
  });
}

export async function getNewestJdks(): Promise<void> {
  if (newestJdks().length > 0) return;
  console.log("Fetching the newest JDKs for the tests, from Debian's unstable suite");
  await obtainNewestJdks().catch((error: Error) =>
    console.error(`Cannot get them, so the tests on them are skipped: ${error.message}`),
  );
}
