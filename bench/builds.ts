import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { idleMegabytes, stopDaemons } from './daemon.js';
import type { Explanation } from '../src/start/run/explain/explanation.js';
import { measureSession } from './session.js';
import { editShop } from './shop.js';
import type { Command, Measure, Workbench } from './workbench.js';
import { workloads, type Workload } from './workloads.js';

export interface BuildResult {
  workload: Workload;
  stock: Measure;
  antkit: Measure;
}

/** Each workload through the stock script and through antkit. */
export async function* measureBuilds(
  bench: Workbench,
  jdk: { home: string; major: number },
  only: RegExp,
  runs: number,
): AsyncGenerator<BuildResult> {
  for (const workload of workloads(jdk.major).filter(({ title }) => only.test(title))) {
    const { hasUserJars, jvmOption = '' } = workload;
    const isMinute = workload.args.includes('work');
    const rounds = isMinute ? [`-Drounds=${await roundsInAMinute(bench, jdk.home)}`] : [];
    const args = [...rounds, ...workload.args];
    const userHome = bench.path(hasUserJars ? 'user' : 'home');
    const env = { JAVA_HOME: jdk.home, ANT_OPTS: `-Duser.home=${userHome} ${jvmOption}` };
    const tuned: Command = { words: [bench.ant, ...args], env };
    if (workload.cache === undefined)
      await bench.run({ words: [bench.antkit, 'cache', 'warm'], env });
    else Object.assign(tuned, withFreshCache(bench, tuned, workload));

    const stock: Command = { words: [bench.stock, ...args], env };
    if (workload.shop !== undefined) await prepareShop(bench, workload, [stock, tuned]);
    if (workload.daemon === 'aside') yield await measureAside(bench, workload, tuned, runs);
    else if (workload.daemon === 'session')
      yield result(workload, await measureSession(bench, stock, tuned, runs));
    else if (workload.daemon !== undefined)
      yield await measureInDaemon(bench, workload, stock, tuned, runs);
    else yield result(workload, await bench.compare([stock, tuned], runs));
  }
}

function result(workload: Workload, measures: Measure[]): BuildResult {
  const [stock, antkit] = measures as [Measure, Measure];
  return { workload, stock, antkit };
}

async function measureInDaemon(
  bench: Workbench,
  workload: Workload,
  stock: Command,
  tuned: Command,
  runs: number,
): Promise<BuildResult> {
  // The pause keeps what the daemon does between builds out of the stock script's time.
  const prepare = async (): Promise<void> => {
    await (workload.daemon === 'new' ? stopDaemons(bench) : sleep(300));
    await tuned.prepare?.();
  };
  const served = { words: [...tuned.words, '--daemon'], env: tuned.env, prepare };
  if (workload.daemon === 'warm') await bench.compare([served], 5);
  const measured = result(workload, await bench.compare([{ ...stock, prepare }, served], runs));
  await bench.compare([served], 1);
  measured.antkit.megabytes = await idleMegabytes(bench);
  await stopDaemons(bench);
  return measured;
}

/** Back to back, once the daemon has had the builds that it needs to learn. */
async function measureAside(
  bench: Workbench,
  workload: Workload,
  cold: Command,
  runs: number,
): Promise<BuildResult> {
  const served = { ...cold, env: { ...cold.env, ANTKIT_DAEMON: 'on' } };
  await bench.compare([served], 5);
  const measured = result(workload, await bench.compare([cold, served], runs));
  await stopDaemons(bench);
  return measured;
}

/** Builds it from clean with this JDK, and has each of the commands start from the same state. */
async function prepareShop(
  bench: Workbench,
  { shop }: Workload,
  commands: [Command, Command],
): Promise<void> {
  fs.rmSync(bench.path('shop/build'), { recursive: true, force: true });
  await bench.run(commands[0]);
  for (const command of shop === 'edited' ? commands : [])
    command.prepare = () => editShop(bench.path('shop'));
}

/** The untuned Java command, with no script before it. */
export async function bareJava(
  bench: Workbench,
  args: string[],
  env: Command['env'],
): Promise<Command> {
  const words = [bench.ant, '--explain=json', ...args];
  const { command } = JSON.parse(
    await bench.run({ words, env: { ...env, ANTKIT_TUNING: 'off' } }),
  ) as Explanation;
  return { words: command };
}

function withFreshCache(bench: Workbench, command: Command, { cache }: Workload): Command {
  const folder = bench.path('fresh-cache');
  const fresh = { ...command, env: { ...command.env, XDG_CACHE_HOME: folder } };
  // The background fill would slow whichever command came next. Without its lock it leaves when the build ends.
  const words = [
    'sh',
    '-c',
    '"$@"; status=$?; rm -rf fresh-cache; exit $status',
    'sh',
    ...command.words,
  ];
  const prepare = async (): Promise<void> => {
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    if (cache === 'about to be filled') await bench.run(fresh);
  };
  return { ...fresh, prepare, ...(cache === 'about to be filled' && { words }) };
}

async function roundsInAMinute(bench: Workbench, jdk: string): Promise<number> {
  const work = (rounds: number): Command => ({
    words: [bench.stock, `-Drounds=${rounds}`, 'work'],
    env: { JAVA_HOME: jdk },
  });
  const [short, long] = (await bench.compare([work(1000), work(5000)], 1)) as [Measure, Measure];
  return Math.round((60 * 4000) / (long.seconds - short.seconds));
}
