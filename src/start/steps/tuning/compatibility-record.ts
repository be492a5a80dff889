import type { Cache } from '../../../base/host/host.js';

const RECORD_FORMAT = 1;
const FOLDER = 'trials';
/** The cause may have been a passing one, such as a full disk. */
const RETRY_AFTER_MS = 24 * 60 * 60 * 1000;

/** Whether tuning, or the daemon's worker, has been seen to work on a Java that antkit does not know. */
export interface CompatibilityRecord {
  format: typeof RECORD_FORMAT;
  failure: string | null;
  timeMs: number;
}

/** Undefined if it has yet to be checked, or checked again. */
export function readCompatibility(cache: Cache, key: string): CompatibilityRecord | undefined {
  try {
    const record = JSON.parse(cache.read(`${FOLDER}/${key}.json`) ?? '') as CompatibilityRecord;
    const stands = record.failure === null || Date.now() - record.timeMs < RETRY_AFTER_MS;
    return record.format === RECORD_FORMAT && stands ? record : undefined;
  } catch {
    return undefined;
  }
}

export function writeCompatibility(cache: Cache, key: string, failure: string | undefined): void {
  const record: CompatibilityRecord = {
    format: RECORD_FORMAT,
    failure: failure ?? null,
    timeMs: Date.now(),
  };
  cache.write(`${FOLDER}/${key}.json`, JSON.stringify(record));
}
