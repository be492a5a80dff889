import type { Readable } from 'node:stream';

const TICK_MS = 50;
/** More than a pipe and Node's buffers can hold. */
const MOST_BYTES_IN_FLIGHT = 2 * 1024 * 1024;

/**
 * Calls `onDrained` once all that a JVM wrote before its exit has been read. A child that lives on keeps the pipes
 * open, and may write for ever. So a pipe also counts as drained when it has been read freely for two ticks, or has
 * given more than it could hold.
 */
export function drainOutputs(outputs: Readable[], onDrained: () => void): void {
  const pipes = outputs.map((output) => ({ output, bytes: 0, freeTicks: 0 }));
  let isDone = false;
  const check = (): void => {
    const isDrained = pipes.every(
      ({ output, bytes, freeTicks }) =>
        output.closed || freeTicks > 2 || bytes > MOST_BYTES_IN_FLIGHT,
    );
    if (isDone || !isDrained) return;
    isDone = true;
    clearInterval(timer);
    onDrained();
  };
  const timer = setInterval(() => {
    for (const pipe of pipes) if (!pipe.output.isPaused()) pipe.freeTicks++;
    check();
  }, TICK_MS);
  for (const pipe of pipes) {
    pipe.output
      .on('data', (chunk: Buffer) => (pipe.bytes += chunk.length))
      .on('pause', () => (pipe.freeTicks = 0))
      .on('close', check);
  }
  check();
}
