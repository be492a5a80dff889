/** A client is `waiting` until a JVM is ready. An `abandoned` build has lost its client, and is being ended. */
export type Phase = 'idle' | 'waiting' | 'accepted' | 'building' | 'abandoned';
export type Event =
  'client calls' | 'JVM is ready' | 'build starts' | 'client is lost' | 'build ends';

const NEXT: Record<Phase, Partial<Record<Event, Phase>>> = {
  idle: { 'client calls': 'waiting' },
  waiting: { 'JVM is ready': 'accepted', 'client is lost': 'idle' },
  accepted: { 'build starts': 'building', 'client is lost': 'idle' },
  building: { 'build ends': 'idle', 'client is lost': 'abandoned' },
  abandoned: { 'build ends': 'idle' },
};

/** Where the supervisor stands with its one client. Once it is leaving, it takes no other. */
export class SupervisorState {
  private current: Phase = 'idle';
  private hasNotice = false;

  get phase(): Phase {
    return this.current;
  }

  get isLeaving(): boolean {
    return this.hasNotice;
  }

  get isFree(): boolean {
    return this.current === 'idle' && !this.hasNotice;
  }

  get isBuilding(): boolean {
    return this.current === 'building' || this.current === 'abandoned';
  }

  /** An accepted client can no longer start cold, so this JVM has to serve it. */
  get needsItsJvm(): boolean {
    return this.current === 'accepted' || this.isBuilding;
  }

  /** False, with nothing changed, if the event means nothing in this phase. */
  on(event: Event): boolean {
    const next = event === 'client calls' && !this.isFree ? undefined : NEXT[this.current][event];
    this.current = next ?? this.current;
    return next !== undefined;
  }

  startLeaving(): void {
    this.hasNotice = true;
  }
}
