import { attempt } from '../../base/host/real-files.js';
import type { DaemonExplanation } from '../../start/run/explain/explain-daemon.js';
import type { Explanation } from '../../start/run/explain/explanation.js';
import { hasAntkit, launcherIn, runQuietly } from '../users-request.js';
import type { Setup } from './examine.js';

/** Only the launcher can give the environment that decides which daemon a build gets. */
export async function nextBuild({ context }: Setup): Promise<DaemonExplanation | null> {
  const home = context.request.ownHome;
  if (context.daemon === undefined || !hasAntkit(home)) return null;
  const { stdout } = await runQuietly(launcherIn(home), ['--explain=json'], {
    antkit__for_doctor: 'yes',
  });
  // An rc file may have printed something first.
  const json = stdout.slice(stdout.search(/\{\r?\n {2}"format"/), stdout.lastIndexOf('\n}') + 2);
  return attempt(() => (JSON.parse(json) as Explanation).daemon) ?? null;
}
