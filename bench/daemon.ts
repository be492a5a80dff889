import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Command, Row, Workbench } from './workbench.js';

const TICK_MS = 10;

/** What a daemon holds and does between builds. */
export async function* measureDaemon(bench: Workbench): AsyncGenerator<Row> {
  const build = async (count: number): Promise<void> => {
    const command: Command = { words: [bench.ant, '--daemon'] };
    for (let done = 0; done < count; done++) await bench.run(command);
  };
  const idleMemory = async (): Promise<string> => `${Math.round(await idleMegabytes(bench))} MB`;
  const ticks = async (): Promise<number> =>
    (await processes(bench))
      .flatMap(
        (pid) =>
          fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]?.split(' ').slice(11, 13) ??
          [],
      )
      .reduce((sum, field) => sum + Number(field), 0);

  await build(100);
  yield ['memory after 100 builds of one `<echo>`', await idleMemory()];
  await build(500);
  yield ['and after 500 more', await idleMemory()];
  const before = await ticks();
  await sleep(20_000);
  yield ['processor time in 20 idle seconds', `${((await ticks()) - before) * TICK_MS} ms`];
  await stopDaemons(bench);
}

/** Of keeper and JVM together, four seconds after a build. */
export async function idleMegabytes(bench: Workbench): Promise<number> {
  await sleep(4000);
  const resident = (pid: number): number =>
    Number(/VmRSS:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
  return (await processes(bench)).reduce((sum, pid) => sum + resident(pid), 0) / 1024;
}

export async function stopDaemons(bench: Workbench): Promise<void> {
  await bench.run({ words: [bench.antkit, 'daemon', 'stop'] });
}

async function processes(bench: Workbench): Promise<number[]> {
  const status = await bench.run({ words: [bench.antkit, 'daemon', 'status', '--json'] });
  const { daemons } = JSON.parse(status) as { daemons: { pid: number; jvmPid: number }[] };
  if (daemons.length !== 1) throw new Error(`${daemons.length} daemons are running, and not one.`);
  return daemons.flatMap(({ pid, jvmPid }) => [pid, jvmPid]);
}
