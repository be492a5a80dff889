import fs from 'node:fs';
import { attempt, realFiles } from '../base/host/real-files.js';
import type { Limits } from './limits.js';

/** Reads files, and counts all other work, until the limits are spent. */
export class LimitedReader {
  /** The first limit that was passed. What has been read is then only a part. */
  passed: string | undefined;
  private readonly left: Limits;

  constructor(limits: Limits) {
    this.left = { ...limits };
  }

  /** Whether there is room for that much more. */
  take(limit: keyof Limits, amount: number = 1): boolean {
    const left = (this.left[limit] ?? 0) - amount;
    this.left[limit] = left;
    if (left < 0) this.passed ??= limit;
    return left >= 0;
  }

  isSpent(limit: keyof Limits): boolean {
    return (this.left[limit] ?? 0) < 0;
  }

  /** The file that crosses the limit is cut short. */
  read(file: string): Buffer | undefined {
    // On Windows, such a path is another machine's.
    if (!this.take('files') || file.startsWith('\\\\')) return undefined;
    // A pipe or a device could block for ever.
    const stats = attempt(() => fs.statSync(file, { throwIfNoEntry: false }));
    if (!stats?.isFile()) return undefined;
    const length = Math.min(stats.size, Math.max(0, this.left.bytes ?? 0));
    this.take('bytes', stats.size);
    return realFiles.read(file, { start: 0, length });
  }
}
