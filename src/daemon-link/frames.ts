import type { BuildKind } from './build-kind.js';
import type { Variables } from './variables.js';

/**
 * The private talk between client, supervisor and worker, which are always of one version. A frame is one
 * of these letters, a length in four bytes, and that many bytes. Connection.java knows some of them too.
 */
export const FRAME = {
  /** From the client: the secret and a command. The supervisor proves itself in `accepted`, or hangs up. */
  hello: 'H',
  accepted: 'A',
  /** From the client: a BuildRequest, which the worker gets as words; input; or a signal. */
  build: 'B',
  input: 'I',
  interrupt: 'K',
  /** From the worker to the client. */
  stdout: '1',
  stderr: '2',
  waitsForInput: 'W',
  peeksAtInput: 'P',
  done: 'D',
  /** Between supervisor and worker only. */
  token: 'O',
  setTooLate: 'C',
  ready: 'R',
  lateWrite: 'L',
  nativeLibrary: 'N',
  exiting: 'T',
  unfit: 'U',
} as const;

export const HEADER_LENGTH = 5;

export type FrameType = (typeof FRAME)[keyof typeof FRAME];

export interface Frame {
  type: FrameType;
  payload: Buffer;
}

export interface Hello {
  secret: string;
  command: 'build' | 'stop' | 'stop if idle' | 'nothing';
  idleSeconds?: number;
  build?: BuildKind;
}

export interface BuildRequest {
  launcherArguments: string[];
  environment: Variables;
  /** `o` and `e` for an output that is a terminal, and `m` if both go to one place, where their order shows. */
  outputTraits: string;
}

export interface Interrupt {
  signal: 'SIGHUP' | 'SIGINT' | 'SIGTERM' | 'SIGQUIT' | 'SIGSTOP' | 'SIGCONT';
  /** It went to the caller's process group, as Ctrl-C does, and not to `ant` alone. */
  isForGroup: boolean;
}

/** SIGQUIT only asks for a thread dump. */
export function endsBuild({ signal }: Interrupt): boolean {
  return ['SIGHUP', 'SIGINT', 'SIGTERM'].includes(signal);
}

/** Every release lists and stops the daemons of every other, so the command keeps its first name here. */
export function encodeHello({ command, ...rest }: Hello): Buffer {
  return encodeFrame(FRAME.hello, JSON.stringify({ wish: command, ...rest }));
}

export function decodeHello(payload: Buffer): Hello {
  const { wish, ...rest } = JSON.parse(payload.toString()) as Hello & { wish: Hello['command'] };
  return { ...rest, command: wish };
}

export function encodeFrame(type: FrameType, content: Buffer | string = ''): Buffer {
  const payload = Buffer.from(content);
  const header = Buffer.alloc(HEADER_LENGTH, type);
  header.writeUInt32BE(payload.length, 1);
  return Buffer.concat([header, payload]);
}

/** The frame that `bytes` start with, if all of it is there. */
export function firstFrame(bytes: Buffer): Frame | undefined {
  const end = bytes.length < HEADER_LENGTH ? Infinity : HEADER_LENGTH + bytes.readUInt32BE(1);
  if (bytes.length < end) return undefined;
  return {
    type: bytes.toString('latin1', 0, 1) as FrameType,
    payload: bytes.subarray(HEADER_LENGTH, end),
  };
}

/** A listener for a stream's data, which passes on each whole frame. */
export function frameReader(onFrame: (frame: Frame) => void): (chunk: Buffer) => void {
  let bytes = Buffer.alloc(0);
  return (chunk) => {
    bytes = Buffer.concat([bytes, chunk]);
    for (let frame; (frame = firstFrame(bytes));) {
      bytes = bytes.subarray(HEADER_LENGTH + frame.payload.length);
      onFrame(frame);
    }
  };
}
