import { setTimeout as sleep } from 'node:timers/promises';
import { stopDaemons } from './daemon.js';
import { editShop, oneTest } from './shop.js';
import { FORKED_CLASSES, FORKED_SUITE, writeTests } from './test-suites.js';
import { milliseconds, type Command, type Measure, type Row, type Workbench } from './workbench.js';

const TESTS_IN_A_CLASS = 100;

/** What `--summary` costs, and what `--tests` saves. */
export async function* measureTests(bench: Workbench): AsyncGenerator<Row> {
  await bench.run({ words: [bench.antkit, 'cache', 'warm'] });
  yield* measureSummary(bench);
  yield* measureManyFailures(bench);
  yield* measureForkedSuite(bench);
}

async function* measureSummary(bench: Workbench): AsyncGenerator<Row> {
  const build = [bench.ant, '-f', 'shop/build.xml', '-lib', 'extras', ...oneTest(false)];
  await bench.run({ words: build });
  const prepare = async (): Promise<void> => {
    await sleep(300);
    editShop(bench.path('shop'));
  };
  const plain = { words: build, prepare };
  const summarised = { words: [...build, '--summary'], prepare };
  yield ['added by `--summary` to an edit and its test', await bench.added(plain, summarised, 31)];

  // A daemon prepares for the last build's classpath. So each command has its own, as if it were typed all day.
  const [warm, warmSummarised] = [plain, summarised].map((command, index): Command => ({
    words: [...command.words, '--daemon'],
    env: { ANT_OPTS: `-Dbench.daemon=${index}` },
    prepare,
  })) as [Command, Command];
  await bench.compare([warm, warmSummarised], 6);
  yield ['the same, in the daemon', await bench.added(warm, warmSummarised, 31)];
  await stopDaemons(bench);
}

async function* measureManyFailures(bench: Workbench): AsyncGenerator<Row> {
  for (const tests of [2500, 10_000, 40_000]) {
    const folder = bench.path(`tests-${tests}`);
    writeTests(folder, tests / TESTS_IN_A_CLASS, TESTS_IN_A_CLASS, 'fork="false"');
    const words = ['sh', '-c', '"$@" 2>/dev/null', 'sh', bench.ant, '-f', folder];
    const output = await bench.run({ words: [...words, '--summary'] });
    if (!output.includes(`${tests / 2} of ${tests} tests failed`)) throw new Error(output);
    const [plain, summarised] = await bench.compare(
      [{ words }, { words: [...words, '--summary'] }],
      5,
    );
    const spell = (measure?: Measure): string =>
      `${milliseconds(measure?.seconds ?? NaN)}, ${Math.round(measure?.megabytes ?? NaN)} MB`;
    yield [
      `${tests} tests of which half fail: without and with \`--summary\``,
      `${spell(plain)}; ${spell(summarised)}`,
    ];
  }
}

async function* measureForkedSuite(bench: Workbench): AsyncGenerator<Row> {
  const prepare = (): Promise<void> => sleep(300);
  const stock = { words: [bench.stock, '-f', FORKED_SUITE], prepare };
  const warm = { words: [bench.ant, '-f', FORKED_SUITE, '--daemon', '--summary'], prepare };
  const oneClass = { words: [...warm.words, '--tests', 'Part7Test'], prepare };
  await bench.compare([oneClass], 5);
  const [ofStock, ...others] = (await bench.compare([stock, warm, oneClass], 3)) as [
    Measure,
    ...Measure[],
  ];
  await stopDaemons(bench);
  yield [
    `${FORKED_CLASSES} forked test classes, with Ant's own script`,
    milliseconds(ofStock.seconds),
  ];
  for (const [index, { seconds }] of others.entries()) {
    yield [
      index === 0 ? 'the same, in the daemon' : 'one of them, in the daemon with `--tests`',
      `${milliseconds(seconds)}, ${(seconds / ofStock.seconds).toFixed(2)} of stock`,
    ];
  }
}
