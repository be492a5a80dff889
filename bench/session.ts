import { quotePosix } from '../src/base/words/quote-posix.js';
import { idleMegabytes, onlyDaemon, stopDaemons } from './daemon.js';
import type { Command, Measure, Workbench } from './workbench.js';

const BUILDS = 20;
const MOST_RUNS = 3;

/** Times workloads/session.sh as a whole, on a terminal, from no daemon. It fails unless all but the first build were warm. */
export async function measureSession(
  bench: Workbench,
  stock: Command,
  tuned: Command,
  runs: number,
): Promise<Measure[]> {
  const session = ({ words, env }: Command, ...more: string[]): Command => ({
    words: [
      'script',
      '-qec',
      ['sh', 'session.sh', ...words, ...more].map(quotePosix).join(' '),
      '/dev/null',
    ],
    env: { ...env, SHELL: '/bin/sh' },
    prepare: () => stopDaemons(bench),
  });
  let megabytes = NaN;
  const check = async (): Promise<void> => {
    const { builds, lastRestart } = await onlyDaemon(bench);
    if (builds !== BUILDS || lastRestart !== null)
      throw new Error(`The daemon ran ${builds} builds. Its last restart: ${lastRestart}.`);
    megabytes = await idleMegabytes(bench);
    await stopDaemons(bench);
  };
  const commands = [session(stock), { ...session(tuned, '--daemon'), check }];
  const [cold, warm] = (await bench.compare(commands, Math.min(runs, MOST_RUNS))) as [
    Measure,
    Measure,
  ];
  return [cold, { ...warm, megabytes }];
}
