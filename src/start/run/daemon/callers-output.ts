import fs from 'node:fs';
import type { StringDecoder } from 'node:string_decoder';
import { errorCode } from '../../../base/errors/user-error.js';
import { attempt } from '../../../base/host/real-files.js';
import { STDERR } from '../../../base/host/write-output.js';
import { isTerminal } from '../../../base/host/terminal.js';

const RETRY_MS = 5;

/** Writes the build's output in order, off the main thread: a signal must get through to a build that is held up. */
export class CallersOutput {
  /** Settles when all that was given so far has been written. */
  written: Promise<void> = Promise.resolve();
  private readonly decoders = new Map<number, StringDecoder>();

  write(descriptor: number, bytes: Buffer): void {
    this.written = this.written.then(() =>
      process.platform === 'win32' && isTerminal(descriptor)
        ? this.writeToConsole(descriptor, bytes)
        : writeAll(descriptor, bytes),
    );
  }

  private writeToConsole(descriptor: number, bytes: Buffer): void {
    const decoder =
      this.decoders.get(descriptor) ??
      new (process.getBuiltinModule('node:string_decoder').StringDecoder)();
    this.decoders.set(descriptor, decoder);
    (descriptor === STDERR ? process.stderr : process.stdout).write(decoder.write(bytes));
  }
}

/** See BuildRequest. */
export function outputTraits(): string {
  const [out, err] = [1, 2].map((descriptor) =>
    attempt(() => fs.fstatSync(descriptor, { bigint: true })),
  );
  const [o, e] = [1, 2].map(isTerminal);
  const isSameFile = out?.ino && out.ino === err?.ino && out.dev === err.dev;
  const isMerged = process.platform === 'win32' && o && e ? true : isSameFile;
  return `-${o ? 'o' : ''}${e ? 'e' : ''}${isMerged ? 'm' : ''}`;
}

/** When the reader has gone the output is dropped and the build goes on, as in a JVM. */
function writeAll(descriptor: number, bytes: Buffer): Promise<void> {
  return new Promise((resolve) => {
    const writeFrom = (offset: number): void =>
      fs.write(descriptor, bytes, offset, bytes.length - offset, null, (error, length) => {
        if (errorCode(error) === 'EAGAIN') setTimeout(writeFrom, RETRY_MS, offset);
        else if (error || offset + length === bytes.length) resolve();
        else writeFrom(offset + length);
      });
    writeFrom(0);
  });
}
