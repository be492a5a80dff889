import { HEADER_LENGTH, firstFrame, type Frame } from '../daemon-link/frames.js';

/** Parts one of the JVM's outputs into the build's bytes and the frames behind `token`. Undefined marks the end. */
export function outputSplitter(
  token: Buffer,
  onOutput: (bytes: Buffer) => void,
  onFrame: (frame: Frame) => void,
): (chunk: Buffer | undefined) => void {
  let held = Buffer.alloc(0);
  const passOn = (length: number): void => {
    if (length > 0) onOutput(held.subarray(0, length));
    held = held.subarray(length);
  };
  return (chunk) => {
    if (chunk === undefined) return passOn(held.length);
    held = Buffer.concat([held, chunk]);
    for (let start; (start = held.indexOf(token)) >= 0;) {
      passOn(start);
      const frame = firstFrame(held.subarray(token.length));
      if (frame === undefined) return;
      held = held.subarray(token.length + HEADER_LENGTH + frame.payload.length);
      onFrame(frame);
    }
    const last = held.lastIndexOf(token.subarray(0, 1));
    const mayStartToken =
      last >= 0 && held.subarray(last).equals(token.subarray(0, held.length - last));
    passOn(mayStartToken ? last : held.length);
  };
}

const WORKERS_FRAMES =
  /(\.launch\.Launcher\.main\(.*\r?\n)(?:.*\.invoke\..*\r?\n){0,4}.*antkit\.worker\.loading\.BuildThread.*\r?\n/g;

/** The JVM shows even hidden frames in an OutOfMemoryError, and Java before 15 cannot hide any. */
export function withoutWorkersFrames(bytes: Buffer): Buffer {
  if (!bytes.includes('antkit.worker.loading.BuildThread')) return bytes;
  return Buffer.from(bytes.toString('latin1').replace(WORKERS_FRAMES, '$1'), 'latin1');
}
