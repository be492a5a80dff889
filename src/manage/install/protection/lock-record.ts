import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { LOCK_FILE } from '../../../base/home/layout.js';
import { replaceText } from '../../staging/replace-file.js';
import { HomePath, readStoredJson } from '../../staging/stored-json.js';

const FORMAT = 1;

/** Its presence is the lock. It holds what `unlock` puts back: the earlier mode of each path. */
const LockRecord = v.object({
  format: v.literal(FORMAT),
  modes: v.record(HomePath, v.number()),
});

export type Modes = v.InferOutput<typeof LockRecord>['modes'];

export function isLocked(home: string): boolean {
  return fs.existsSync(path.join(home, LOCK_FILE));
}

export function readEarlierModes(home: string): Modes | undefined {
  const remedy =
    'Restore it from a backup, or delete it, which keeps the current permissions permanently.';
  return readStoredJson(path.join(home, LOCK_FILE), FORMAT, LockRecord, remedy)?.modes;
}

export function writeEarlierModes(home: string, modes: Modes): void {
  const text = `${JSON.stringify({ format: FORMAT, modes }, null, 2)}\n`;
  replaceText(path.join(home, LOCK_FILE), 0o644, text);
}
