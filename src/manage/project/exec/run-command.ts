import { once } from 'node:events';
import spawn from 'cross-spawn';
import { NODE_VARIABLES } from '../../../base/home/variables.js';
import { isLaunchersVariable } from '../../../start/run/read-request.js';
import type { Environment } from './pinned-environment.js';

/** A terminal sends these to the command too. */
const SIGNALS_OF_THE_GROUP = ['SIGINT', 'SIGQUIT', 'SIGBREAK', 'SIGHUP'];

/** Where no shell can take the command's place: on Windows, and from the npm package. It ends as the command does. */
export async function runCommand(
  command: string,
  args: string[],
  { PATH, ...homes }: Environment,
): Promise<void> {
  const kept = Object.entries(process.env).filter(([name]) => !isLaunchersVariable(name));
  const hidden = NODE_VARIABLES.map((name): [string, string | undefined] => [
    name,
    process.env[`antkit__hidden_${name}`] ?? process.env[name],
  ]);
  // Windows would otherwise have two variables, Path and PATH.
  const isPath = (name: string): boolean => process.platform === 'win32' && /^path$/i.test(name);
  const pathName = Object.keys(process.env).find(isPath) ?? 'PATH';
  const env = { ...Object.fromEntries([...kept, ...hidden]), ...homes, [pathName]: PATH };

  const child = spawn(command, args, { stdio: 'inherit', env });
  for (const signal of SIGNALS_OF_THE_GROUP) process.on(signal, () => undefined);
  process.on('SIGTERM', () => child.kill('SIGTERM'));
  const [status, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals | null];
  process.exitCode = (status ?? 1) | 0;
  if (signal === null) return;
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}
