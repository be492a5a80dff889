import { attempt } from '../../base/host/real-files.js';
import type { DaemonExplanation } from '../../start/run/explain/explain-daemon.js';
import type { Explanation } from '../../start/run/explain/explanation.js';
import { hasAntkit, launcherIn, runQuietly } from '../user/users-request.js';

/**
 * What `ant --explain` says of the daemon here: null if it is off. Only the launcher can give the
 * environment that decides which daemon a build gets.
 */
export async function nextBuild(
  home: string,
  ...args: string[]
): Promise<DaemonExplanation | null> {
  if (!hasAntkit(home)) return null;
  const { stdout } = await askLauncher(launcherIn(home), ['--explain=json', ...args]);
  // An rc file may have printed something first.
  const json = stdout.slice(stdout.search(/\{\r?\n {2}"format"/), stdout.lastIndexOf('\n}') + 2);
  return attempt(() => (JSON.parse(json) as Explanation).daemon) ?? null;
}

/** Node has raised its limit of open files. bin/antkit tells what it was. */
function askLauncher(launcher: string, args: string[]): ReturnType<typeof runQuietly> {
  const limit = process.env.antkit__open_files;
  if (!limit || process.platform === 'win32')
    return runQuietly(launcher, args, { antkit__limits_are_unknown: 'yes' });
  const script = 'ulimit -S -n "$1"; shift; exec "$@"';
  return runQuietly('/bin/sh', ['-c', script, 'sh', limit, launcher, ...args]);
}
