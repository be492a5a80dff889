// npm run bench -- [--only PATTERN] [--jdk DIR] [--runs N] [--chart FILE]. Prints the tables of docs/concepts/performance.md.
import fs from 'node:fs';
import os from 'node:os';
import { parseArgs } from 'node:util';
import { DEFAULT_JDK, jdkAt, machineJdks } from '../scripts/machine-jdks.js';
import { measureBuilds, type BuildResult } from './builds.js';
import { chart } from './chart.js';
import { measureCompletion } from './completion.js';
import { measureCosts } from './costs.js';
import { measureDaemon } from './daemon.js';
import { measureJdkFetches } from './fetch-jdk.js';
import { measureIncremental } from './incremental.js';
import { measureInstalls } from './install.js';
import { measureJars } from './jars.js';
import { measureReading } from './read-build.js';
import { measureTests } from './tests.js';
import { measureWrapper } from './wrapper.js';
import { Workbench } from './workbench.js';
import { prepareWorkloads } from './workloads.js';

const { values } = parseArgs({
  options: {
    only: { type: 'string' },
    jdk: { type: 'string' },
    runs: { type: 'string', default: '15' },
    chart: { type: 'string' },
  },
});
const only = new RegExp(values.only ?? '');
const printRow = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);
const printHead = (...cells: string[]): void => {
  printRow(...cells);
  printRow(...cells.map(() => '---'));
};

function printResult({ workload, stock, antkit }: BuildResult): void {
  const ratio = antkit.seconds / stock.seconds;
  printRow(
    workload.title.replace(/<\w+>/g, '`$&`'),
    ...[stock, antkit].map(({ seconds }) => `${seconds.toFixed(2)} s`),
    ratio.toFixed(2) + (ratio > (workload.target ?? Infinity) ? ' **miss**' : ''),
    workload.target?.toFixed(2) ?? '',
    `${Math.round(antkit.megabytes)} / ${Math.round(stock.megabytes)}`,
  );
}

const bench = new Workbench();
try {
  await bench.install();
  await prepareWorkloads(bench);
  console.log(
    `${os.availableParallelism()} processors (${os.cpus()[0]?.model}), ${await bench.run({ words: [bench.stock, '-version'] })}`,
  );

  let chartFile = values.chart;
  for (const jdk of values.jdk === undefined ? machineJdks() : [jdkAt(values.jdk)]) {
    console.log(`\nJava ${jdk.major}\n`);
    printHead('Build', 'Stock', 'antkit', 'Ratio', 'Target', 'MB, antkit / stock');
    const results: BuildResult[] = [];
    for await (const result of measureBuilds(bench, jdk, only, Number(values.runs))) {
      printResult(result);
      results.push(result);
    }
    if (chartFile !== undefined) fs.writeFileSync(chartFile, chart(`Java ${jdk.major}`, results));
    chartFile = undefined;
  }

  const tables = {
    costs: measureCosts,
    idle: (on: Workbench) => measureDaemon(on, values.jdk ?? DEFAULT_JDK),
    completion: measureCompletion,
    reading: measureReading,
    install: measureInstalls,
    fetch: measureJdkFetches,
    jars: measureJars,
    antw: measureWrapper,
    summary: measureTests,
    incremental: measureIncremental,
  };
  for (const [name, measure] of Object.entries(tables).filter(([name]) => only.test(name))) {
    console.log(`\n${name}\n`);
    printHead('What', 'Median');
    for await (const row of measure(bench)) printRow(...row);
  }
} finally {
  bench.remove();
}
