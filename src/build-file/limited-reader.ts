import fs from 'node:fs';
import type { FileFacts } from '../base/host/host.js';
import { attempt, realFiles } from '../base/host/real-files.js';
import type { Limits } from './limits.js';

/** Reads files, and counts all other work, until the limits are spent. */
export class LimitedReader {
  /** The first limit that was passed. What has been read is then only a part. */
  passed: string | undefined;
  private readonly left: Limits;
  private readonly looks = new Map<string, FileFacts | undefined>();

  /** What `isAbsent` hides does not exist. It is asked only about paths that do. */
  constructor(
    limits: Limits,
    readonly isAbsent?: (path: string) => boolean,
  ) {
    this.left = { ...limits };
  }

  /** Whether there is room for that much more. */
  take(limit: keyof Limits, amount: number = 1): boolean {
    const left = (this.left[limit] ?? 0) - amount;
    this.left[limit] = left;
    if (left < 0) this.passed ??= limit;
    return left >= 0;
  }

  roomFor(limit: keyof Limits): number {
    return this.left[limit] ?? 0;
  }

  isSpent(limit: keyof Limits): boolean {
    return (this.left[limit] ?? 0) < 0;
  }

  stat(path: string): FileFacts | undefined {
    if (this.looks.has(path)) return this.looks.get(path);
    const found = isOnAnotherMachine(path) ? undefined : realFiles.stat(path);
    const facts = found && this.isAbsent?.(path) ? undefined : found;
    this.looks.set(path, facts);
    return facts;
  }

  /** The file that crosses the limit is cut short. */
  read(file: string): Buffer | undefined {
    if (!this.take('files') || isOnAnotherMachine(file)) return undefined;
    // A pipe or a device could block for ever.
    const stats = attempt(() => fs.statSync(file, { throwIfNoEntry: false }));
    if (!stats?.isFile() || this.isAbsent?.(file)) return undefined;
    const length = Math.min(stats.size, Math.max(0, this.left.bytes ?? 0));
    this.take('bytes', stats.size);
    return realFiles.read(file, { start: 0, length });
  }
}

/** Windows would go to the network for it. */
function isOnAnotherMachine(path: string): boolean {
  return path.startsWith('\\\\');
}
