import type { Socket } from 'node:net';
import {
  FRAME,
  encodeHello,
  frameReader,
  type Frame,
  type Hello,
} from '../../../daemon-link/frames.js';
import { START_PATIENCE_MS, type DaemonRecord } from '../../../daemon-link/registry.js';

export interface Connection {
  socket: Socket;
  onFrame: (frame: Frame) => void;
}

/** An open connection, if the daemon takes the command. `gone` means that nothing listens there any more. */
export function connect(
  folder: string,
  { address, secret, countersign }: DaemonRecord,
  hello: Omit<Hello, 'secret'>,
  patienceMs = START_PATIENCE_MS,
): Promise<Connection | 'refused' | 'gone'> {
  return new Promise((resolve) => {
    const socket = inFolder(folder, () => process.getBuiltinModule('node:net').connect(address));
    const timer = setTimeout(() => socket.destroy(), patienceMs);
    const connection: Connection = {
      socket,
      onFrame: ({ type, payload }) => {
        clearTimeout(timer);
        if (type === FRAME.accepted && payload.toString() === countersign) resolve(connection);
        else socket.destroy();
      },
    };
    socket.on(
      'data',
      frameReader((frame) => connection.onFrame(frame)),
    );
    socket.on('error', ({ code }: NodeJS.ErrnoException) => {
      if (code === 'ENOENT' || code === 'ECONNREFUSED') resolve('gone');
    });
    socket.on('close', () => {
      clearTimeout(timer);
      resolve('refused');
    });
    socket.write(encodeHello({ ...hello, secret }));
  });
}

/** False if the daemon is still there. It hangs up when it has ended. */
export async function askToStop(
  folder: string,
  record: DaemonRecord,
  command: 'stop' | 'stop if idle',
): Promise<boolean> {
  const connection = await connect(folder, record, { command }, 5000);
  if (typeof connection === 'string') return connection === 'gone';
  if (!connection.socket.closed)
    await new Promise((resolve) => connection.socket.once('close', resolve));
  return true;
}

/** A socket's whole path may have only about 100 bytes. */
function inFolder<Result>(folder: string, action: () => Result): Result {
  if (process.platform === 'win32') return action();
  const before = process.cwd();
  process.chdir(folder);
  try {
    return action();
  } finally {
    process.chdir(before);
  }
}
