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
  /** A build whose outputs go to one place writes only to the first. */
  outputs: Readable[];
}

export function startWorker(config: DaemonConfig): WorkerProcess {
  const { record, environment } = config;
  const jar = writeWorkerJar(workerJar(config.daemonFolder, record));
  const start = (stdio: (number | 'ignore' | 'pipe')[]): ChildProcess =>
    spawn(record.java, workerWords(config, jar, config.jvmOptions, 'serve'), {
      cwd: record.folder,
      env: environment,
      stdio,
      windowsHide: true,
      // A process group of its own stands for the caller's.
      detached: process.platform !== 'win32',
    });

  if (process.platform === 'win32') {
    const jvm = start(['pipe', 'pipe', 'pipe']);
    const outputs = [jvm.stdout, jvm.stderr] as Readable[];
    return {
      process: jvm,
      commands: jvm.stdin as Writable,
      outputs,
    };
  }
  const pipes = realPipes(jar, 2);
  const [out = -1, err = -1] = pipes.map(({ writer }) => writer);
  const jvm = start(['ignore', out, err, 'pipe', err]);
  for (const { writer } of pipes) fs.closeSync(writer);
  return {
    process: jvm,
    commands: jvm.stdio[3] as Writable,
    outputs: pipes.map(({ reader }) => reader),
  };
}
