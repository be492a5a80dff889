import type { Socket } from 'node:net';
import { attempt } from '../base/host/real-files.js';
import {
  FRAME,
  encodeFrame,
  frameReader,
  type Frame,
  type Hello,
} from '../start/run/daemon/frames.js';
import { freeSlot, readSlot, writeSlot, type SlotRecord } from '../start/run/daemon/slots.js';
import type { KeeperOrders } from '../start/run/daemon/start-keeper.js';
import { Jvm } from './jvm.js';

const TERMINATE = 15;
const MOST_BYTES_OF_A_STRANGER = 4096;

/** Lets one client at a time use the JVM, and starts a new JVM after a build that ended it. */
export class Keeper {
  private jvm: Jvm;
  private client: Socket | undefined;
  private isAccepted = false;
  private isBuilding = false;
  private isLeaving = false;
  private readonly callers = new Set<Socket>();
  /** Clients whose slow reader has yet to take the end of their build. */
  private readonly unsent = new Map<Socket, Promise<void>>();
  private idleSeconds: number;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(private readonly orders: KeeperOrders) {
    this.idleSeconds = orders.idleSeconds;
    this.jvm = this.startJvm();
  }

  open(): void {
    this.note({ pid: process.pid });
    // Its first client is about to call.
    this.becomeIdle(Math.max(this.idleSeconds, 5));
  }

  receive(socket: Socket): void {
    const onFrame = (frame: Frame): void => {
      if (socket === this.client) this.relay(frame);
      else this.greet(socket, frame);
    };
    socket.on('data', frameReader(onFrame)).on('error', () => undefined);
    socket.on(
      'data',
      () =>
        socket !== this.client && socket.bytesRead > MOST_BYTES_OF_A_STRANGER && socket.destroy(),
    );
    socket.on('drain', () => this.jvm.resumeOutput());
    this.callers.add(socket);
    socket.on('close', () => {
      this.callers.delete(socket);
      if (socket === this.client) this.loseClient();
    });
  }

  stop(): void {
    this.isLeaving = true;
    this.jvm.end(this.isBuilding ? TERMINATE : undefined);
  }

  stopWhenIdle(): void {
    if (this.isAccepted || this.isBuilding) this.isLeaving = true;
    else this.stop();
  }

  private greet(socket: Socket, { payload }: Frame): void {
    const { secret, countersign } = this.orders.record;
    const hello = attempt(() => JSON.parse(payload.toString()) as Hello);
    // Loaded only now, while the JVM is starting.
    const { hash } = process.getBuiltinModule('node:crypto');
    // Comparing digests gives nothing away by its time.
    const isOwner = hash('sha256', String(hello?.secret)) === hash('sha256', secret);
    const needsIdle = hello?.wish === 'build' || hello?.wish === 'stop if idle';
    const isTaken = this.client !== undefined || this.isBuilding || this.isLeaving;
    if (!hello || !isOwner || (needsIdle && isTaken)) return void socket.destroy();
    if (hello.wish !== 'build') {
      socket.write(encodeFrame(FRAME.accepted, countersign));
      if (hello.wish !== 'nothing') this.stop();
      return;
    }
    clearTimeout(this.idleTimer);
    this.client = socket;
    this.idleSeconds = hello.idleSeconds ?? this.idleSeconds;
    this.acceptIfReady();
  }

  private acceptIfReady(): void {
    if (this.client === undefined || this.isAccepted || !this.jvm.isReady) return;
    this.isAccepted = true;
    this.client.write(encodeFrame(FRAME.accepted, this.orders.record.countersign));
    this.note({ state: 'busy' });
  }

  private relay(frame: Frame): void {
    if (frame.type === FRAME.build) this.isBuilding = true;
    this.jvm.send(frame);
  }

  private loseClient(): void {
    this.client = undefined;
    this.isAccepted = false;
    if (this.isBuilding) this.jvm.end(TERMINATE);
    else this.becomeIdle();
  }

  private startJvm(): Jvm {
    return new Jvm(this.orders, {
      onReady: () => this.acceptIfReady(),
      forClient: ({ type, payload }) => this.client?.write(encodeFrame(type, payload)) ?? true,
      onDone: (status) => {
        this.endBuild(status);
        if (this.isLeaving) this.stop();
      },
      onExit: (status, trace) => {
        // A JVM that did not start, or was killed while idle, is not tried again.
        if (!this.isBuilding) return this.leave();
        this.orders.record.lastRestart = trace ?? "the JVM's exit";
        this.endBuild(status);
        if (this.isLeaving) return this.leave();
        this.jvm = this.startJvm();
        this.note({});
      },
    });
  }

  private endBuild(status: number): void {
    const { client } = this;
    this.client = undefined;
    this.isAccepted = this.isBuilding = false;
    this.orders.record.builds++;
    // The record comes first, for whoever asks as soon as the client has returned.
    this.becomeIdle();
    if (client === undefined) return;
    const sent = new Promise<void>((resolve) => {
      client.once('close', resolve).end(encodeFrame(FRAME.done, String(status)), resolve);
    });
    this.unsent.set(client, sent);
    void sent.then(() => this.unsent.delete(client));
  }

  private becomeIdle(seconds = this.idleSeconds): void {
    this.note({ state: 'idle', lastUsedMs: Date.now() });
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => this.stop(), seconds * 1000);
  }

  private leave(): void {
    const { daemonFolder, slot, record } = this.orders;
    this.isLeaving = true;
    freeSlot(daemonFolder, slot, record);
    if (this.unsent.size === 0) process.exit(0);
    for (const socket of this.callers) if (!this.unsent.has(socket)) socket.destroy();
    void Promise.all(this.unsent.values()).then(() => process.exit(0));
  }

  private note(changes: Partial<SlotRecord>): void {
    const { daemonFolder, slot, record } = this.orders;
    Object.assign(record, changes, { jvmPid: this.jvm.pid ?? null });
    if (readSlot(daemonFolder, slot)?.secret !== record.secret) return this.stopWhenIdle();
    attempt(() => writeSlot(daemonFolder, slot, record, 'always'));
  }
}
