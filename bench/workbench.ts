import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { execa } from 'execa';
import { DIST } from '../scripts/build/folders.js';
import { copyAnt, machineAnt } from '../scripts/real-ant.js';
import { binaryName } from '../src/base/home/layout.js';

export const BINARY = path.join(DIST, binaryName(process.platform, process.arch));

const SITES_OFF = {
  ANTKIT_ANT_DOWNLOAD_SITE: 'off',
  ANTKIT_ANT_ARCHIVE_SITE: 'off',
  ANTKIT_JDK_SITE: 'off',
  ANTKIT_MAVEN_SITE: 'off',
};

export type Row = [what: string, figure: string];

export interface Command {
  words: string[];
  env?: Record<string, string>;
  /** Runs before each timing, outside it. */
  prepare?: () => Promise<void> | void;
  /** Runs after each, and throws if it does not count. */
  check?: () => Promise<void>;
}

export interface Measure {
  seconds: number;
  megabytes: number;
}

/** A scratch folder with a copy of the machine's Ant, holding both antkit and the stock script. */
export class Workbench {
  readonly root = fs.mkdtempSync(path.join(os.tmpdir(), 'antkit-bench-'));
  readonly home = this.path('ant');
  readonly ant = this.path('ant/bin/ant');
  readonly antkit = this.path('ant/bin/antkit');
  readonly stock = this.path('ant/bin/stock-ant');

  path(...names: string[]): string {
    return path.join(this.root, ...names);
  }

  async install(home = this.home): Promise<void> {
    const source = machineAnt();
    if (source === undefined)
      throw new Error('The benchmark needs a stock Ant: apt install ant ivy junit4 time');
    copyAnt(source, home);
    // Debian's script always passes this option, which stops Java 24 and later. Apache's does not.
    const script = fs
      .readFileSync(path.join(home, 'bin/ant'), 'utf8')
      .replace(' -Djava.security.manager=allow"', '"');
    fs.writeFileSync(path.join(home, 'bin/stock-ant'), script, { mode: 0o755 });
    await this.run({
      words: [BINARY, 'install', '--ant-home', home],
    });
  }

  async run({ words: [command = '', ...args], env }: Command): Promise<string> {
    const clean = {
      PATH: process.env.PATH,
      HOME: this.path('home'),
      LANG: 'C.UTF-8',
      ...SITES_OFF,
      ...env,
    };
    return (
      await execa(command, args, { cwd: this.root, env: clean, extendEnv: false, stdin: 'ignore' })
    ).stdout;
  }

  /** Medians of whole-process time and peak memory. */
  async compare(commands: Command[], runs: number): Promise<Measure[]> {
    return (await this.takeTurns(commands, runs)).map((measures) => ({
      seconds: median(measures.map(({ seconds }) => seconds)),
      megabytes: median(measures.map(({ megabytes }) => megabytes)),
    }));
  }

  /** What `more` adds to `base`. The machine's speed drifts, so it is the median difference between neighbouring runs. */
  async added(base: Command, more: Command, runs: number): Promise<string> {
    const [ofBase = [], ofMore = []] = await this.takeTurns([base, more], runs);
    const differences = ofMore.map(({ seconds }, run) => seconds - (ofBase[run]?.seconds ?? NaN));
    const baseSeconds = median(ofBase.map(({ seconds }) => seconds));
    return `${milliseconds(median(differences))}, on ${milliseconds(baseSeconds)}`;
  }

  /** One command's time and peak memory, for a table. */
  async cost(command: Command, runs: number): Promise<string> {
    const [{ seconds, megabytes }] = (await this.compare([command], runs)) as [Measure];
    return `${milliseconds(seconds)}, ${Math.round(megabytes)} MB`;
  }

  remove(): void {
    fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 5 });
  }

  /** The measures of each command. The order of the commands rotates. */
  private async takeTurns(commands: Command[], runs: number): Promise<Measure[][]> {
    const samples = commands.map((command) => ({ command, measures: [] as Measure[] }));
    for (let run = 0; run < runs; run++) {
      const first = run % samples.length;
      for (const { command, measures } of [...samples.slice(first), ...samples.slice(0, first)]) {
        measures.push(await this.measure(command));
        await command.check?.();
      }
    }
    return samples.map(({ measures }) => measures);
  }

  /** Timed from inside a small shell, as starting a process from Node takes milliseconds itself. */
  private async measure({ words, env, prepare }: Command): Promise<Measure> {
    await prepare?.();
    const script =
      'start=$EPOCHREALTIME; /usr/bin/time -f %M -o memory "$@" >/dev/null && echo $start $EPOCHREALTIME';
    const [start = NaN, end = NaN] = (
      await this.run({ words: ['bash', '-c', script, 'bash', ...words], env })
    )
      .split(' ')
      .map(Number);
    return {
      seconds: end - start,
      megabytes: Number(fs.readFileSync(this.path('memory'), 'utf8')) / 1024,
    };
  }
}

export function milliseconds(seconds: number): string {
  return `${(seconds * 1000).toFixed(seconds < 0.01 ? 1 : 0)} ms`;
}

function median(numbers: number[]): number {
  return numbers.toSorted((a, b) => a - b)[numbers.length >> 1] ?? NaN;
}
