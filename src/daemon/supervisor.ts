import type { Socket } from 'node:net';
import { attempt } from '../base/host/real-files.js';
import {
  FRAME,
  decodeHello,
  encodeFrame,
  frameReader,
  type BuildRequest,
  type Frame,
  type Interrupt,
} from '../daemon-link/frames.js';
import { changedJdkFile } from '../daemon-link/jdk-files.js';
import { readRecord, unregister, writeRecord, type DaemonRecord } from '../daemon-link/registry.js';
import type { DaemonConfig } from '../daemon-link/config.js';
import type { BuildKind } from '../daemon-link/build-kind.js';
import { appendToLog } from '../daemon-link/log.js';
import { CHANGES_WITH_EACH_CALL, changesBetween } from '../daemon-link/variables.js';
import { Jvm } from './jvm.js';
import { ProjectHistory } from './project-history.js';
import { stampJdkFiles } from './stamp-jdk-files.js';
import { SupervisorState } from './supervisor-state.js';

const END_ALL: Interrupt = { signal: 'SIGTERM', isForGroup: true };
const MOST_BYTES_OF_A_STRANGER = 256 * 1024;

/** Lets one client at a time use the JVM, and starts a new JVM after a build that ended it. */
export class Supervisor {
  private jvm: Jvm;
  private readonly history: ProjectHistory;
  private client: Socket | undefined;
  private build: BuildKind | undefined;
  /** Why the client's build had to wait for a new JVM, if it had. */
  private replacedFor: string | undefined;
  private buildStartMs = 0;
  private hasOtherVariables = false;
  private readonly state = new SupervisorState();
  private readonly callers = new Set<Socket>();
  /** Clients whose slow reader has yet to take the end of their build. */
  private readonly unsent = new Map<Socket, Promise<void>>();
  private idleSeconds: number;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(private readonly config: DaemonConfig) {
    this.idleSeconds = config.idleSeconds;
    this.history = new ProjectHistory(config.cacheFolder, config.record.folder);
    this.jvm = this.startJvm();
  }

  open(): void {
    this.log(`started, with ${this.config.record.antHome} on ${this.config.record.java}`);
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

  /** A build that is running is ended, and told of the `cause`. */
  stop(cause: string): void {
    this.giveNotice(cause);
    if (this.state.isBuilding) this.tell(`this build was ended by ${cause}.`);
    this.jvm.end(this.state.isBuilding ? END_ALL : undefined);
  }

  stopWhenIdle(cause: string): void {
    if (this.state.needsItsJvm) this.giveNotice(cause);
    else this.stop(cause);
  }

  /** No line may hold a variable's value or a build's output. */
  log(event: string): void {
    const { daemonFolder, slot, record } = this.config;
    appendToLog(daemonFolder, slot, `[${process.pid}] ${record.folder}: ${event}`);
  }

  private giveNotice(cause: string): void {
    if (!this.state.isLeaving) this.log(`ends, for ${cause}`);
    this.state.startLeaving();
  }

  private greet(socket: Socket, { payload }: Frame): void {
    const { secret, countersign, jdkFiles } = this.config.record;
    const hello = attempt(() => decodeHello(payload));
    // Loaded only now, while the JVM is starting.
    const { hash } = process.getBuiltinModule('node:crypto');
    // Comparing digests gives nothing away by its time.
    const isOwner = hash('sha256', String(hello?.secret)) === hash('sha256', secret);
    const needsIdle = hello?.command === 'build' || hello?.command === 'stop if idle';
    if (!hello || !isOwner || (needsIdle && !this.state.isFree)) return void socket.destroy();
    if (hello.command !== 'build') {
      socket.write(encodeFrame(FRAME.accepted, countersign));
      if (hello.command === 'stop') this.stop('antkit daemon stop');
      if (hello.command === 'stop if idle') this.stop('another daemon, an upgrade or cache clear');
      return;
    }
    clearTimeout(this.idleTimer);
    this.state.on('client calls');
    this.client = socket;
    this.build = hello.build;
    this.idleSeconds = hello.idleSeconds ?? this.idleSeconds;
    this.replacedFor = changedJdkFile(jdkFiles);
    if (this.replacedFor === undefined) this.acceptIfReady();
    else this.jvm.discard(this.replacedFor);
  }

  private acceptIfReady(): void {
    if (!this.jvm.isReady || !this.state.on('JVM is ready')) return;
    this.client?.write(encodeFrame(FRAME.accepted, this.config.record.countersign));
    this.note({ state: 'busy' });
  }

  private relay(frame: Frame): void {
    const content = (): unknown => JSON.parse(frame.payload.toString());
    if (frame.type === FRAME.build) this.startBuild(content() as BuildRequest);
    else if (frame.type === FRAME.interrupt) this.jvm.interrupt(content() as Interrupt);
    else this.jvm.send(frame);
  }

  private startBuild(request: BuildRequest): void {
    this.state.on('build starts');
    this.buildStartMs = Date.now();
    const changes = changesBetween(this.config.environment, request.environment);
    this.hasOtherVariables = changes.some(
      (change) => !CHANGES_WITH_EACH_CALL.test(change.replace(/=.*/s, '')),
    );
    this.jvm.startBuild(request, changes);
  }

  private tell(message: string): void {
    this.client?.write(encodeFrame(FRAME.stderr, `antkit: ${message}\n`));
  }

  private loseClient(): void {
    this.client = undefined;
    this.state.on('client is lost');
    if (this.state.isBuilding) this.jvm.end(END_ALL);
    else this.becomeIdle();
  }

  private startJvm(): Jvm {
    Object.assign(this.config.record, { jvmBuilds: 0, jdkFiles: stampJdkFiles(this.config) });
    return new Jvm(this.config, this.history.propertiesSetTooLate(), {
      onReady: () => this.acceptIfReady(),
      forClient: ({ type, payload }) => this.client?.write(encodeFrame(type, payload)) ?? true,
      onLateWrite: (property) => {
        this.history.addSetTooLate(property);
        this.tell(
          `warning: this build set ${property} after the daemon's JVM had read it, so it may have had no effect. Run the build again: from now on it gets a JVM that has not read that property.`,
        );
      },
      onDone: (status) => {
        this.config.record.jvmBuilds = (this.config.record.jvmBuilds ?? 0) + 1;
        this.history.addBuild(this.build, this.replacedFor);
        this.endBuild(status);
        if (this.state.isLeaving) this.jvm.end();
      },
      onNativeLibrary: () => this.noteNativeLibrary(),
      onUnfit: (reason) => this.state.needsItsJvm || this.jvm.discard(reason),
      onExit: (status, reason, wasInterrupted) => this.replaceJvm(status, reason, wasInterrupted),
    });
  }

  private replaceJvm(status: number, reason: string | undefined, wasInterrupted: boolean): void {
    // A JVM that did not start, or was killed while idle, is not tried again.
    if (reason === undefined) {
      if (!this.state.isLeaving)
        this.log(`ends, because its JVM ended with status ${status} outside a build`);
      if (this.state.phase === 'waiting') this.history.addBuild(this.build, 'it did not start');
      return this.leave();
    }
    Object.assign(this.config.record, { lastRestart: reason, jvmBuilds: 0 });
    if (this.state.isBuilding) {
      if (!wasInterrupted) this.explainExit(reason);
      this.endBuild(status);
    }
    if (this.state.isLeaving) return this.leave();
    this.log(`starts a new JVM, because ${reason}`);
    this.jvm = this.startJvm();
    this.note({});
  }

  private explainExit(reason: string): void {
    this.history.addBuild(this.build, reason);
    const { killedBy } = this.jvm;
    if (killedBy !== null)
      this.tell(
        `the daemon's JVM was ended by ${killedBy} in the middle of the build.\n  Run the build again, or add --no-daemon.`,
      );
  }

  private noteNativeLibrary(): void {
    this.history.addNativeCode();
    if (this.hasOtherVariables)
      this.tell(
        'warning: a task loaded a native library, which saw the variables of the call that started the daemon. Run the build again: from now on the library sees your own variables.',
      );
  }

  private endBuild(status: number): void {
    const { client } = this;
    this.client = undefined;
    this.state.on('build ends');
    const milliseconds = Date.now() - this.buildStartMs;
    this.log(
      `build ${++this.config.record.builds} ended with status ${status} after ${milliseconds} ms`,
    );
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
    this.idleTimer = setTimeout(() => this.stop('its idle time'), seconds * 1000);
  }

  private leave(): void {
    const { daemonFolder, slot, record } = this.config;
    this.state.startLeaving();
    unregister(daemonFolder, slot, record);
    if (this.unsent.size === 0) process.exit(0);
    for (const socket of this.callers) if (!this.unsent.has(socket)) socket.destroy();
    void Promise.all(this.unsent.values()).then(() => process.exit(0));
  }

  private note(changes: Partial<DaemonRecord>): void {
    const { daemonFolder, slot, record } = this.config;
    Object.assign(record, changes, { jvmPid: this.jvm.pid ?? null });
    if (readRecord(daemonFolder, slot)?.secret !== record.secret)
      return this.stopWhenIdle('the loss of its record');
    attempt(() => writeRecord(daemonFolder, slot, record, 'always'));
  }
}
