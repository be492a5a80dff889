import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DaemonStatus, Status } from '../src/manage/daemon/status.js';
import { editShop, oneTest } from './shop.js';
import { milliseconds, type Command, type Row, type Workbench } from './workbench.js';

const IDLE_SECONDS = 30;

/** What a daemon holds and does between builds. */
export async function* measureDaemon(bench: Workbench, jdk: string): AsyncGenerator<Row> {
  const words = [
    bench.ant,
    '--daemon',
    '-f',
    'shop/build.xml',
    '-lib',
    'extras',
    ...oneTest(false),
  ];
  const command: Command = { words, env: { JAVA_HOME: jdk } };
  fs.rmSync(bench.path('shop/build'), { recursive: true, force: true });
  await bench.run(command);
  const first = await processes(bench);
  const megabytes: number[] = [];
  while (megabytes.length < 6) {
    for (let done = 0; done < 50; done++) {
      editShop(bench.path('shop'));
      await bench.run(command);
    }
    megabytes.push(Math.round(await idleMegabytes(bench)));
  }
  if ((await processes(bench)).join() !== first.join()) throw new Error('The JVM did not last.');
  yield ['memory after 50, 100 ... 300 builds of the test loop', `${megabytes.join(', ')} MB`];

  const pids = await processes(bench);
  // The supervisor's runtime tidies its heap once, some seconds after its last work.
  await sleep(IDLE_SECONDS * 1000);
  const before = processorSeconds(pids);
  await sleep(IDLE_SECONDS * 1000);
  const used = milliseconds(processorSeconds(pids) - before);
  yield [`processor time in the second ${IDLE_SECONDS} idle seconds`, used];
  await stopDaemons(bench);
}

function processorSeconds(pids: number[]): number {
  const threads = pids.flatMap((pid) =>
    fs.readdirSync(`/proc/${pid}/task`).map((thread) => `/proc/${pid}/task/${thread}/schedstat`),
  );
  return threads.reduce((sum, file) => sum + parseInt(fs.readFileSync(file, 'utf8')), 0) / 1e9;
}

/** Of supervisor and JVM together, four seconds after a build. */
export async function idleMegabytes(bench: Workbench): Promise<number> {
  await sleep(4000);
  const resident = (pid: number): number =>
    Number(/VmRSS:\s*(\d+)/.exec(fs.readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]);
  return (await processes(bench)).reduce((sum, pid) => sum + resident(pid), 0) / 1024;
}

export async function stopDaemons(bench: Workbench): Promise<void> {
  await bench.run({ words: [bench.antkit, 'daemon', 'stop'] });
}

export async function onlyDaemon(bench: Workbench): Promise<DaemonStatus> {
  const status = await bench.run({ words: [bench.antkit, 'daemon', 'status', '--json'] });
  const { daemons } = JSON.parse(status) as Status;
  if (daemons[0] === undefined || daemons.length > 1)
    throw new Error(`${daemons.length} daemons are running, and not one.`);
  return daemons[0];
}

async function processes(bench: Workbench): Promise<number[]> {
  const { pid, jvmPid } = await onlyDaemon(bench);
  return [pid, jvmPid ?? NaN];
}
