import fs from 'node:fs';
import type { Socket, SocketConstructorOpts } from 'node:net';
import { attempt } from '../../../base/host/real-files.js';
import { isTerminal } from '../../../base/host/terminal.js';

/** As much as a JVM reads at once. */
const CHUNK = 8192;
/** Long enough for the event loop to look at the descriptor. */
const PEEK_MS = 2;
const NOTHING = Buffer.alloc(0);

/** Reads standard input only while the build asks for it, so that the rest is left for the next command. */
export class CallersInput {
  private stream: Socket | undefined;
  private hasEnded: boolean;
  private answer: ((bytes: Buffer) => void) | undefined;

  constructor(isEmpty: boolean) {
    this.hasEnded = isEmpty;
  }

  /** Nothing at the end of the input or, without waiting, if none is there yet. */
  read(waits: boolean): Promise<Buffer> {
    if (this.hasEnded) return Promise.resolve(NOTHING);
    const stream = (this.stream ??= attempt(() => this.open()));
    if (stream === undefined) return Promise.resolve(readFile());
    return new Promise((resolve) => {
      const timer = waits ? undefined : setTimeout(() => setImmediate(giveUp), PEEK_MS);
      const answer = (bytes: Buffer): void => {
        clearTimeout(timer);
        this.answer = undefined;
        stream.pause();
        resolve(bytes);
      };
      const giveUp = (): void => (this.answer === answer ? answer(NOTHING) : undefined);
      this.answer = answer;
      stream.resume();
    });
  }

  /** Undefined for a file, which never makes a reader wait. */
  private open(): Socket | undefined {
    const buffer = Buffer.alloc(CHUNK);
    // Unlike process.stdin, this reads no further than it is told to.
    const callback = (length: number): false => {
      this.answer?.(Buffer.from(buffer.subarray(0, length)));
      return false;
    };
    const options = {
      fd: 0,
      writable: false,
      onread: { buffer, callback },
    } as SocketConstructorOpts;
    const stats = fs.fstatSync(0);
    if (!isTerminal(0) && (stats.isFile() || stats.isCharacterDevice())) return undefined;
    const stream = isTerminal(0)
      ? new (process.getBuiltinModule('node:tty').ReadStream)(0, { ...options, fd: undefined })
      : new (process.getBuiltinModule('node:net').Socket)(options);
    const end = (): void => {
      this.hasEnded = true;
      this.answer?.(NOTHING);
    };
    return stream.on('end', end).on('error', end);
  }
}

function readFile(): Buffer {
  const buffer = Buffer.alloc(CHUNK);
  return buffer.subarray(0, attempt(() => fs.readSync(0, buffer)) ?? 0);
}
