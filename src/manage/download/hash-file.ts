import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { toBytes } from '../../base/text/bytes.js';

const buffer = Buffer.allocUnsafe(1 << 20);

export function hashFile(file: string, algorithm: string): string {
  const hash = createHash(algorithm);
  const descriptor = fs.openSync(toBytes(file), 'r');
  try {
    for (let length; (length = fs.readSync(descriptor, buffer)) > 0;) {
      hash.update(buffer.subarray(0, length));
    }
  } finally {
    fs.closeSync(descriptor);
  }
  return hash.digest('hex');
}
