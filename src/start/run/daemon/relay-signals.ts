import type { Interrupt } from '../../../daemon-link/frames.js';

/**
 * Node forgets which signals its caller ignores, as nohup does SIGHUP. The launcher still knows, so it
 * passes on those that count, under these names.
 */
const AS_PASSED_ON = {
  SIGHUP: 'SIGALRM',
  SIGINT: 'SIGUSR2',
  SIGTERM: 'SIGVTALRM',
  SIGQUIT: 'SIGURG',
} as const;

const LAUNCHER_CHECK_MS = 200;

/** A signal that also comes here by its own name went to the whole process group, and not to `ant` alone. */
export function relaySignals(launcher: number, send: (interrupt: Interrupt) => void): void {
  for (const [name, passedOn] of Object.entries(AS_PASSED_ON)) {
    const signal = name as Interrupt['signal'];
    let first: 'direct' | 'passed on' | undefined;
    const receive = (way: typeof first): void => {
      const isPair = first !== undefined && first !== way;
      first = isPair ? undefined : way;
      // SIGTERM may also be meant for this process itself, and so does not wait for the launcher.
      const isNow =
        way === 'direct' ? isPair || signal === 'SIGTERM' : !isPair || signal !== 'SIGTERM';
      if (isNow) send({ signal, isForGroup: isPair || way === 'direct' });
    };
    process.on(signal, () => receive('direct')).on(passedOn, () => receive('passed on'));
  }
  relaySuspension(send);
  const check = setInterval(() => {
    if (process.ppid === launcher) return;
    clearInterval(check);
    send({ signal: 'SIGTERM', isForGroup: false });
  }, LAUNCHER_CHECK_MS);
}

/** The JVM has no terminal, so it would ignore Ctrl-Z's own signal. */
function relaySuspension(send: (interrupt: Interrupt) => void): void {
  let pending: NodeJS.Immediate | undefined;
  const suspend = (): void => {
    send({ signal: 'SIGSTOP', isForGroup: true });
    // This returns when the job is continued, and at once where no shell could do that.
    process.off('SIGTSTP', onStop).kill(process.pid, 'SIGTSTP');
    process.on('SIGTSTP', onStop);
    send({ signal: 'SIGCONT', isForGroup: true });
  };
  // A SIGCONT that has come already must not be missed.
  const onStop = (): void => {
    clearImmediate(pending);
    pending = setImmediate(suspend);
  };
  process.on('SIGTSTP', onStop).on('SIGCONT', () => clearImmediate(pending));
}
