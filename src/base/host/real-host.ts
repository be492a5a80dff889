import { cacheFault } from './cache-fault.js';
import { openUserCache } from './user-cache.js';
import { fromBytes } from '../text/bytes.js';
import { UserError } from '../errors/user-error.js';
import type { Cache, HelperOutput, Host, RunOptions } from './host.js';
import { loadCrossSpawn } from './lazy-packages.js';
import { exactText } from './own-process.js';
import { attempt, realFiles } from './real-files.js';

/** A listing of every process may hold many classpaths. */
const MOST_HELPER_BYTES = 64 * 1024 * 1024;
const HELPER_TIMEOUT_MS = 20_000;

export function realHost(): Host {
  let cache: { value: Cache | undefined } | undefined;
  return {
    platform: process.platform,
    architecture: process.arch,
    cwd: currentFolder(),
    files: realFiles,
    accountHome,
    userId: process.geteuid?.(),
    processors: () => process.getBuiltinModule('node:os').availableParallelism(),
    run: runHelper,
    cache: () => (cache ??= { value: openUserCache() }).value,
    cacheFault,
  };
}

function currentFolder(): string {
  const folder = attempt(() => process.cwd());
  if (folder !== undefined) return exactText(folder, '/proc/self/cwd');
  throw new UserError('the current folder no longer exists.', 'Change to a folder that exists.');
}

function accountHome(): string | undefined {
  const os = process.getBuiltinModule('node:os');
  return attempt(() => fromBytes(os.userInfo({ encoding: 'buffer' }).homedir));
}

export function runHelper(
  command: string,
  args: string[],
  options: RunOptions = {},
): HelperOutput | undefined {
  const result = loadCrossSpawn().sync(command, args, {
    input: options.input ?? '',
    env: { ...process.env, ...options.environment },
    timeout: HELPER_TIMEOUT_MS,
    maxBuffer: MOST_HELPER_BYTES,
    killSignal: 'SIGKILL',
    windowsHide: true,
  });
  // It also times out if it has ended well, and left a child that holds its output open.
  if (result.error && result.status !== 0) return undefined;
  return {
    succeeded: result.status === 0,
    stdout: fromBytes(result.stdout),
    stderr: fromBytes(result.stderr),
  };
}
