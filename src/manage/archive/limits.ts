import { UserError } from '../../base/errors/user-error.js';

export const MAX_BYTES = 1_000_000_000;
export const MAX_ENTRIES = 100_000;
export const LONGEST_PATH = 4096;

export function checkLimits(label: string, { bytes = 0, entries = 0 }): void {
  if (bytes <= MAX_BYTES && entries <= MAX_ENTRIES) return;
  const excess = bytes > MAX_BYTES ? 'more than 1 GB' : 'more than 100,000 entries';
  throw new UserError(
    `${label} is too large: it holds ${excess}, which is the limit.`,
    'Ant is under 100 MB, and a JDK under 500 MB. Use a binary distribution, such as apache-ant-<version>-bin.zip.',
  );
}
