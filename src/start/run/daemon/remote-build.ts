import { STDERR, STDOUT } from '../../../base/host/write-output.js';
import type { Variables } from '../../../daemon-link/variables.js';
import type { DaemonPlan, Plan } from '../../model/plan.js';
import type { Connection } from './connector.js';
import { CallersInput } from './callers-input.js';
import { CallersOutput, outputTraits } from './callers-output.js';
import {
  FRAME,
  encodeFrame,
  endsBuild,
  type BuildRequest,
  type Frame,
  type FrameType,
  type Interrupt,
} from '../../../daemon-link/frames.js';
import { TerminalHint } from './terminal-hint.js';

const LOST =
  'antkit: the daemon ended in the middle of the build.\n  Run the build again, or add --no-daemon.\n';
/** After an interruption, how long a reader that has stalled may hold up the end. */
const READER_PATIENCE_MS = 1000;

/** One build in a daemon. From here on there is no way back to a cold start: it could run twice. */
export class RemoteBuild {
  /** The exit status, when the build has ended and its output has been written. */
  readonly status: Promise<number>;
  private readonly input: CallersInput;
  private readonly output = new CallersOutput();
  private readonly hint = new TerminalHint();
  private doneWith: number | undefined;
  private isInterrupted = false;

  constructor(
    private readonly connection: Connection,
    plan: Plan,
    environment: Variables,
  ) {
    this.input = new CallersInput(plan.stdin === 'null');
    this.status = new Promise((resolve) => {
      const end = (): void => resolve(this.finish());
      connection.onFrame = (frame) => (this.receive(frame) === 'done' ? end() : undefined);
      connection.socket.once('close', () => (this.doneWith === undefined ? end() : undefined));
    });
    const { launcherArguments } = plan.daemon as DaemonPlan;
    const request: BuildRequest = { launcherArguments, environment, outputTraits: outputTraits() };
    this.send(FRAME.build, JSON.stringify(request));
  }

  interrupt(interrupt: Interrupt): void {
    this.isInterrupted ||= endsBuild(interrupt);
    this.send(FRAME.interrupt, JSON.stringify(interrupt));
    this.connection.socket.resume();
  }

  private receive({ type, payload }: Frame): 'done' | undefined {
    if (type === FRAME.done) {
      this.doneWith = Number(payload.toString());
      return 'done';
    }
    if (type === FRAME.stdout || type === FRAME.stderr) {
      this.print(type === FRAME.stdout ? STDOUT : STDERR, payload);
    } else {
      // The prompt comes first.
      void this.output.written
        .then(() => this.input.read(type === FRAME.waitsForInput))
        .then((bytes) => this.send(FRAME.input, bytes));
    }
    return undefined;
  }

  /** A slow reader holds up the build, as it would a cold one. */
  private print(descriptor: number, bytes: Buffer): void {
    const { socket } = this.connection;
    this.output.write(descriptor, bytes);
    this.hint.see(bytes);
    if (!this.isInterrupted) socket.pause();
    const { written } = this.output;
    void written.then(() => written === this.output.written && socket.resume());
  }

  private async finish(): Promise<number> {
    const lastWord = this.doneWith === undefined ? LOST : this.hint.text();
    if (lastWord !== '') this.output.write(STDERR, Buffer.from(lastWord));
    this.connection.socket.destroy();
    // An orderly exit would wait for the write.
    const giveUp = (): unknown => this.isInterrupted && process.kill(process.pid, 'SIGKILL');
    const timer = setInterval(giveUp, READER_PATIENCE_MS);
    await this.output.written;
    clearInterval(timer);
    return this.doneWith ?? 1;
  }

  private send(type: FrameType, content: Buffer | string): void {
    this.connection.socket.write(encodeFrame(type, content));
  }
}
