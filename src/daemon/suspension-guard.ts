import { spawn } from 'node:child_process';

/**
 * A suspended JVM cannot notice that its supervisor was killed, and would stay for ever. This leaves a
 * shell that then resumes it. Returns the way to dismiss the shell.
 */
export function guardSuspension(jvm: number): () => void {
  const script = 'read -r _ || kill -s CONT -- "-$1"';
  const guard = spawn('/bin/sh', ['-c', script, 'sh', String(jvm)], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
  });
  guard.on('error', () => undefined).stdin.on('error', () => undefined);
  return () => void guard.stdin.end('\n');
}
