import { spawn, type ChildProcess } from 'node:child_process';
import fs from 'node:fs';
import { StringDecoder } from 'node:string_decoder';
import { UserError } from '../../../base/errors/user-error.js';
import { attempt } from '../../../base/host/real-files.js';
import { runHelper } from '../../../base/host/real-host.js';
import { javaArguments, type Plan } from '../../../start/model/plan.js';
import { BuildLog } from './build-log.js';

/** docs/reference/init.md states it. */
const LARGEST_LOG_GB = 1;
/** A process that has left the build's group can hold its output open for ever. */
const PATIENCE_FOR_OUTPUT_MS = 500;

export interface Launch {
  plan: Plan;
  folder: string;
  environment: Record<string, string | undefined>;
  logFile: string;
}

/** A build with no input and no terminal, whose output goes to a file. */
export class RunningBuild {
  readonly log = new BuildLog();
  /** Whether it passed. */
  readonly ended: Promise<boolean>;
  private readonly child: ChildProcess;

  constructor({ plan, folder, environment, logFile }: Launch) {
    const file = fs.openSync(logFile, 'w', 0o600);
    const changes = plan.environment.map(({ name, value }) => [name, value] as const);
    this.child = spawn(
      plan.java.command,
      javaArguments(plan).map(({ text }) => text),
      {
        cwd: folder,
        env: { ...environment, ...Object.fromEntries(changes) },
        stdio: ['ignore', 'pipe', 'pipe'],
        // In a group of its own, all that it starts can be ended with it.
        detached: process.platform !== 'win32',
        windowsHide: true,
      },
    );
    this.ended = this.follow(file, logFile).finally(() => {
      this.kill();
      this.child.stdout?.destroy();
      this.child.stderr?.destroy();
      fs.closeSync(file);
    });
  }

  kill(): void {
    const { pid, exitCode } = this.child;
    if (pid === undefined) return;
    if (process.platform !== 'win32') attempt(() => process.kill(-pid, 'SIGKILL'));
    else if (exitCode === null) runHelper('taskkill', ['/T', '/F', '/PID', String(pid)]);
  }

  private follow(file: number, logFile: string): Promise<boolean> {
    const { child } = this;
    let size = 0;
    return new Promise((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr]) {
        const decoder = new StringDecoder();
        const lines = this.log.stream();
        stream?.on('data', (bytes: Buffer) => {
          size += bytes.length;
          try {
            if (size > LARGEST_LOG_GB * 1e9) throw endlessOutput(logFile);
            fs.writeFileSync(file, bytes);
            lines(decoder.write(bytes));
          } catch (error) {
            reject(Object.assign(error as Error, { path: logFile }));
          }
        });
      }
      child.on('error', reject);
      child.on('close', (status) => resolve(status === 0));
      child.on('exit', (status) => {
        this.kill();
        setTimeout(() => resolve(status === 0), PATIENCE_FOR_OUTPUT_MS).unref();
      });
    });
  }
}

function endlessOutput(logFile: string): UserError {
  return new UserError(
    `the build has printed more than ${LARGEST_LOG_GB} GB, so it was stopped.`,
    `It may be in a loop, perhaps because it gets no input. Its log is ${logFile}`,
  );
}
