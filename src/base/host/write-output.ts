import fs from 'node:fs';
import { errorCode } from '../errors/user-error.js';
import { toBytes } from '../text/bytes.js';
import { isTerminal } from './terminal.js';

export const STDOUT = 1;
export const STDERR = 2;

/** Writes it all before returning, and without the cost of setting up process.stdout. */
export function writeOutput(descriptor: number, text: string): void {
  if (text === '') return;
  // A Windows console takes bytes in its own code page. Only Node's streams send it Unicode.
  if (process.platform === 'win32' && isTerminal(descriptor)) {
    (descriptor === STDERR ? process.stderr : process.stdout).write(text);
    return;
  }
  const bytes = toBytes(text);
  for (let offset = 0; offset < bytes.length;) {
    try {
      offset += fs.writeSync(descriptor, bytes, offset);
    } catch (error) {
      if (errorCode(error) !== 'EAGAIN') return;
    }
  }
}
