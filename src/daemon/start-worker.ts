import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { workerJar } from '../daemon-link/registry.js';
import type { DaemonConfig } from '../daemon-link/config.js';
import { realPipes } from './real-pipes.js';
import { workerWords, writeWorkerJar } from './worker-command.js';

export interface WorkerProcess {
  process: ChildProcess;
  commands: Writable;
  /** One for both, if the caller's go to one place. */
  outputs: Readable[];
}

export function startWorker(config: DaemonConfig): WorkerProcess {
  const { record, outputTraits, environment } = config;
  const jar = writeWorkerJar(workerJar(config.daemonFolder, record));
  const start = (stdio: (number | 'ignore' | 'pipe')[]): ChildProcess =>
    spawn(record.java, workerWords(config, jar, config.jvmOptions, outputTraits), {
      cwd: record.folder,
      env: environment,
      stdio,
      windowsHide: true,
      // A process group of its own stands for the caller's.
      detached: process.platform !== 'win32',
    });
  const count = outputTraits.includes('m') ? 1 : 2;

  if (process.platform === 'win32') {
    const jvm = start(['pipe', 'pipe', 'pipe']);
    const outputs = [jvm.stdout, jvm.stderr] as Readable[];
    // The worker sends all to one handle. What the JVM itself says on the other must not block it.
    if (count === 1) jvm.stderr?.resume();
    return {
      process: jvm,
      commands: jvm.stdin as Writable,
      outputs: outputs.slice(0, count),
    };
  }
  const pipes = realPipes(jar, count);
  const [out = -1, err = out] = pipes.map(({ writer }) => writer);
  const jvm = start(['ignore', out, err, 'pipe']);
  for (const { writer } of pipes) fs.closeSync(writer);
  return {
    process: jvm,
    commands: jvm.stdio[3] as Writable,
    outputs: pipes.map(({ reader }) => reader),
  };
}
