import os from 'node:os';
import { execa } from 'execa';
import t from 'tap';
import { needsRoot } from './needs.js';

/** Sets the flags "up" and "running" on the interface. A bare Debian has no `ip`. */
const LOOPBACK_UP = `python3 -c 'import fcntl, socket, struct
fcntl.ioctl(socket.socket(), 0x8914, struct.pack("16sH14x", b"lo", 0x41))'`;

/**
 * For a test file that leaves a site variable unset. It starts the file again under `unshare -n`,
 * where only its own servers on loopback can be reached, and runs `defineTests` there.
 */
export async function withNoNetwork(defineTests) {
  const isInside = process.env.TEST_HAS_NO_NETWORK === 'true';
  if (isInside) {
    const others = Object.keys(os.networkInterfaces()).filter((name) => name !== 'lo');
    if (others.length > 0) throw new Error(`a network can be reached, through ${others.join()}`);
    return defineTests();
  }
  const { skip } = needsRoot('util-linux', 'python3-pip');
  if (skip) return t.plan(0, skip);
  const again = [process.execPath, ...process.execArgv, ...process.argv.slice(1)];
  const { exitCode = 1 } = await execa(
    'unshare',
    ['-n', 'sh', '-c', `${LOOPBACK_UP} && exec "$@"`, 'sh', ...again],
    { env: { TEST_HAS_NO_NETWORK: 'true' }, stdio: 'inherit', reject: false },
  );
  // The report is the other process's, and this one must add none.
  process.exit(exitCode);
}
