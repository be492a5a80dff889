import type { Readable } from 'node:stream';
import { constants, uptime } from 'node:os';
import {
  FRAME,
  encodeFrame,
  endsBuild,
  type BuildRequest,
  type Frame,
  type Interrupt,
} from '../daemon-link/frames.js';
import type { DaemonConfig } from '../daemon-link/config.js';
import { drainOutputs } from './drain-outputs.js';
import { signalBuild } from './signal-build.js';
import { outputSplitter, withoutWorkersFrames } from './split-output.js';
import { startWorker, type WorkerProcess } from './start-worker.js';
import { guardSuspension } from './suspension-guard.js';

/** How long shutdown hooks may take when nobody is waiting for the build. */
const GRACE_MS = 5000;
const STRAY_OUTPUT = 'a program that a task left running wrote to its output';

export interface JvmListener {
  onReady: () => void;
  /** False if the client needs time to take it. */
  forClient: (frame: Frame) => boolean;
  onDone: (status: number) => void;
  /** The build has set a property that the JDK read in an earlier one. */
  onLateWrite: (property: string) => void;
  /** The build has loaded one, and it reads the JVM's real environment. */
  onNativeLibrary: () => void;
  /** While idle, it has found that it should serve no more builds. */
  onUnfit: (reason: string) => void;
  /** With no reason, it ended by itself while no build was running. */
  onExit: (status: number, reason: string | undefined, wasInterrupted: boolean) => void;
}

/** One JVM with the worker in it. The supervisor owns its real descriptors, and sees its exit status. */
export class Jvm {
  private state: 'starting' | 'ready' | 'building' | 'preparing' | 'ending' = 'starting';
  private readonly worker: WorkerProcess;
  /** What the JVM prints as it starts, such as "Picked up JAVA_TOOL_OPTIONS". Each cold build shows it. */
  private readonly startupOutput: Frame[] = [];
  /** A message about the whole build counts once it has come on every output. */
  private readonly arrivals = new Map<string, number>();
  private exitReason: string | undefined;
  private wasInterrupted = false;
  private hasStrayChild = false;
  private buildStart = 0;
  private dismissGuard: (() => void) | undefined;

  constructor(
    config: DaemonConfig,
    propertiesSetTooLate: string[],
    private readonly listener: JvmListener,
  ) {
    this.worker = startWorker(config);
    // No text in UTF-8 has this byte, so text is never held back as the possible start of a token.
    const token = Buffer.concat([Buffer.of(0xf8), Buffer.from(config.token)]);
    this.worker.commands.on('error', () => undefined).write(encodeFrame(FRAME.token, token));
    this.worker.commands.write(encodeFrame(FRAME.setTooLate, propertiesSetTooLate.join('\0')));
    this.worker.outputs.forEach((output, index) => {
      const type = index === 0 ? FRAME.stdout : FRAME.stderr;
      const split = outputSplitter(
        token,
        (bytes) => this.pass({ type, payload: withoutWorkersFrames(bytes) }, output),
        (frame) => this.hear(frame),
      );
      output
        .on('data', split)
        .on('end', () => split(undefined))
        .on('error', () => undefined);
    });
    this.worker.process.on('error', () => this.drain(1));
    this.worker.process.on('exit', (code, signal) =>
      this.drain(code ?? 128 + constants.signals[signal ?? 'SIGKILL']),
    );
  }

  get pid(): number | undefined {
    return this.worker.process.pid;
  }

  get isReady(): boolean {
    return this.state === 'ready';
  }

  /** The signal that ended it, if it had no chance to exit. */
  get killedBy(): string | null {
    return this.worker.process.signalCode;
  }

  /** The variables are those that differ from the JVM's own. */
  startBuild({ outputTraits, launcherArguments }: BuildRequest, variables: string[]): void {
    this.state = 'building';
    this.buildStart = uptime();
    for (const frame of this.startupOutput) this.listener.forClient(frame);
    const words = [outputTraits, ...variables, '', ...launcherArguments, ''];
    this.worker.commands.write(encodeFrame(FRAME.build, words.join('\0')));
  }

  send({ type, payload }: Frame): void {
    this.worker.commands.write(encodeFrame(type, payload));
  }

  resumeOutput(): void {
    for (const output of this.worker.outputs) output.resume();
  }

  interrupt(interrupt: Interrupt): void {
    const { pid } = this;
    this.wasInterrupted ||= endsBuild(interrupt);
    // Windows has no signals to send, so the worker acts as if it had got one.
    if (process.platform === 'win32') {
      const number = String(constants.signals[interrupt.signal]);
      this.send({ type: FRAME.interrupt, payload: Buffer.from(number) });
    } else if (pid !== undefined) {
      if (interrupt.signal === 'SIGSTOP') this.dismissGuard ??= guardSuspension(pid);
      signalBuild(pid, this.buildStart, interrupt);
      if (interrupt.signal === 'SIGCONT') this.endSuspension();
    }
  }

  /** Ends a build as that signal would. With none, there is no build and nothing to wait for. */
  end(interrupt?: Interrupt): void {
    if (interrupt === undefined) return this.discard(undefined);
    this.interrupt(interrupt);
    // It may have been suspended.
    if (process.platform !== 'win32') this.interrupt({ ...interrupt, signal: 'SIGCONT' });
    this.resumeOutput();
    setTimeout(() => this.worker.process.kill('SIGKILL'), GRACE_MS).unref();
  }

  /** Only between builds, when the JVM holds nothing that needs an orderly exit. */
  discard(reason: string | undefined): void {
    this.state = 'ending';
    this.exitReason = reason;
    this.resumeOutput();
    this.worker.process.kill('SIGKILL');
  }

  private endSuspension(): void {
    this.dismissGuard?.();
    this.dismissGuard = undefined;
  }

  private pass(frame: Frame, output: Readable): void {
    if (this.state === 'ending') return;
    if (this.state === 'starting') this.startupOutput.push(frame);
    else if (this.state === 'ready' || this.state === 'preparing') this.noteStrayOutput();
    else if (!this.listener.forClient(frame)) output.pause();
  }

  /** Between builds only a stray child can write. It must not get into the output of later builds. */
  private noteStrayOutput(): void {
    this.hasStrayChild = true;
    this.listener.onUnfit(STRAY_OUTPUT);
  }

  private hear(frame: Frame): void {
    const { type, payload } = frame;
    if (type === FRAME.exiting) this.exitReason = payload.toString();
    else if (type === FRAME.nativeLibrary) this.listener.onNativeLibrary();
    else if (type === FRAME.unfit) this.listener.onUnfit(payload.toString());
    else if (type === FRAME.lateWrite) this.listener.onLateWrite(payload.toString());
    else if (type !== FRAME.ready && type !== FRAME.done) this.listener.forClient(frame);
    else if (this.hasArrivedEverywhere(type) && this.state !== 'ending') {
      this.state = type === FRAME.ready ? 'ready' : 'preparing';
      this.resumeOutput();
      if (type === FRAME.done) this.listener.onDone(Number(payload.toString()));
      // It was kept only for the build that had been accepted.
      else if (this.hasStrayChild) this.discard(STRAY_OUTPUT);
      else this.listener.onReady();
    }
  }

  private reasonForExit(status: number): string | undefined {
    if (this.exitReason !== undefined || this.state !== 'building') return this.exitReason;
    if (this.wasInterrupted) return 'the build was interrupted';
    return status > 128 ? 'Java crashed or was killed' : 'a task made Java exit';
  }

  private hasArrivedEverywhere(type: string): boolean {
    const count = ((this.arrivals.get(type) ?? 0) + 1) % this.worker.outputs.length;
    this.arrivals.set(type, count);
    return count === 0;
  }

  private drain(status: number): void {
    this.endSuspension();
    this.state = this.state === 'building' ? 'building' : 'ending';
    drainOutputs(this.worker.outputs, () => {
      const reason = this.reasonForExit(status);
      // What a child writes from now on is dropped. A closed pipe would kill it.
      this.state = 'ending';
      this.resumeOutput();
      this.worker.commands.destroy();
      this.listener.onExit(status, reason, this.wasInterrupted);
    });
  }
}
