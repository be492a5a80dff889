/** Aborts its signal when it has not been restarted for a while. */
export class SilenceTimer {
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  /** The silence that is allowed at present. */
  seconds: number;
  private timers: NodeJS.Timeout[] = [];

  constructor(private readonly usualSeconds: number) {
    this.seconds = usualSeconds;
    this.restart(usualSeconds);
  }

  /** `onLongerThanUsual` is for a wait that the user should be told of. */
  restart(seconds: number, onLongerThanUsual?: () => void): void {
    this.stop();
    this.seconds = seconds;
    this.timers = [setTimeout(() => this.controller.abort(), seconds * 1000)];
    if (onLongerThanUsual)
      this.timers.push(setTimeout(onLongerThanUsual, this.usualSeconds * 1000));
  }

  stop(): void {
    this.timers.forEach(clearTimeout);
  }
}
