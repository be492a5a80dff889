import { missingDownloads } from '../../scripts/test-downloads.js';
import { missingPackages } from '../../scripts/test-tools.js';

/** Test options: skips where a Debian package is missing, except in CI, where that is a failure. */
export function needs(...packages) {
  const missing = missingPackages(packages);
  return missing.length === 0 ? {} : unavailable(`apt-get install ${missing.join(' ')}`);
}

export function needsDownloads(names, ...packages) {
  const missing = missingDownloads(names);
  if (missing.length > 0) return unavailable(`${missing.join(', ')}, which npm test fetches`);
  return process.arch === 'x64' && process.platform === 'linux'
    ? needs(...packages)
    : unavailable('Linux on x64');
}

export function needsRoot(...packages) {
  return process.getuid?.() === 0 ? needs(...packages) : unavailable('root');
}

export function unavailable(what) {
  if (process.env.CI) throw new Error(`CI needs: ${what}`);
  return { skip: `needs: ${what}` };
}
