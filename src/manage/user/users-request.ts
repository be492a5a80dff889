import path from 'node:path';
import { execa } from 'execa';
import which from 'which';
import { ENGINE_FOLDER } from '../../base/home/layout.js';
import { engineHome } from '../../base/host/own-process.js';
import { realFiles } from '../../base/host/real-files.js';
import type { Request } from '../../start/model/request.js';
import { requestFromEnvironment } from '../../start/run/read-request.js';
import { REQUEST_OPTION, findRequest } from '../../start/run/request-dump.js';
import { isOwnLauncher, isStockScript } from '../../base/host/own-launcher.js';

export interface UsersRequest {
  request: Request;
  /** What the launcher said, if it stopped before it got through the rc files. */
  launcherFailure?: string;
  /** What was printed on stderr on the way. */
  rcErrors: string;
}

export interface Run {
  succeeded: boolean;
  stdout: string;
  stderr: string;
}

/** The request that `ant ...args` would make here. Only the launcher can run the rc files for it. */
export async function usersRequest(args: string[], home = homeInUse()): Promise<UsersRequest> {
  const bare = { request: { ...requestFromEnvironment(args), ownHome: home }, rcErrors: '' };
  if (!hasAntkit(home)) return bare;
  const launcher = launcherIn(home);
  if (!isOwnLauncher(launcher)) {
    const fate = isStockScript(launcher)
      ? "is Ant's own script again, as after an upgrade of its package"
      : 'is gone, or was replaced';
    return {
      ...bare,
      launcherFailure: `${launcher} ${fate}, so antkit is not in use. Install it again.`,
    };
  }

  const { stdout, stderr } = await runQuietly(launcher, [REQUEST_OPTION, ...args]);
  const request = findRequest(stdout);
  if (request !== undefined) return { request, rcErrors: stderr };
  return { ...bare, rcErrors: stderr, launcherFailure: stderr || `${launcher} ended early.` };
}

export function launcherIn(home: string): string {
  return path.join(home, 'bin', process.platform === 'win32' ? 'ant.bat' : 'ant');
}

/** With no input, and for half a minute at most. An undefined variable is removed. */
export async function runQuietly(
  command: string,
  args: string[],
  env: Record<string, string | undefined> = {},
): Promise<Run> {
  const result = await execa(command, args, {
    env,
    reject: false,
    stdin: 'ignore',
    timeout: 30_000,
    stripFinalNewline: false,
  });
  const neverEnded = result.timedOut
    ? 'It had not ended after 30 seconds.'
    : result.originalMessage;
  const stderr = [result.stderr?.trim(), result.exitCode === undefined && neverEnded];
  return {
    succeeded: !result.failed,
    stdout: result.stdout ?? '',
    stderr: stderr.filter(Boolean).join('\n'),
  };
}

export function hasAntkit(home: string): boolean {
  return realFiles.stat(path.join(home, ENGINE_FOLDER)) !== undefined;
}

export function homeInUse(): string {
  const onPath = which.sync('ant', { nothrow: true });
  const besideAnt =
    onPath === null ? [] : [path.resolve(realFiles.realPath(onPath) ?? onPath, '..', '..')];
  const named = process.env.ANT_HOME ? [path.resolve(process.env.ANT_HOME)] : [];
  const candidates = [engineHome(), ...named, ...besideAnt];
  return candidates.find(hasAntkit) ?? besideAnt[0] ?? named[0] ?? engineHome();
}
