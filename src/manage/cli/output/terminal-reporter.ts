import type { SingleBar } from 'cli-progress';
import type { Progress, Reporter } from '../../user/reporter.js';

const MEGABYTE = 1_000_000;

export const terminalReporter = reporterWith((message) => console.log(message));
/** For when standard output belongs to another program. */
export const stderrReporter = reporterWith((message) => console.error(message));

function reporterWith(say: Reporter['say']): Reporter {
  return {
    say,
    warn: (message) => console.error(`antkit: warning: ${message.replaceAll('\n', '\n  ')}`),
    progress: (label) => showProgress(label, say),
  };
}

/** Says nothing until bytes arrive, as most addresses that are tried turn out to be empty. */
function showProgress(label: string, say: Reporter['say']): Progress {
  let hasStarted = false;
  let bar: SingleBar | undefined;
  return {
    update(received, total) {
      if (!hasStarted) {
        hasStarted = true;
        say(`Downloading ${label}`);
        if (process.stderr.isTTY && process.env.TERM !== 'dumb') bar = startBar(total);
      }
      bar?.update(received, { done: (received / MEGABYTE).toFixed(1) });
    },
    stop: () => bar?.stop(),
  };
}

function startBar(total: number | undefined): SingleBar {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded at first use, in step
  const { SingleBar } = require('cli-progress') as typeof import('cli-progress');
  const format = total
    ? `[{bar}] {percentage}%  {done} of ${(total / MEGABYTE).toFixed(1)} MB`
    : '{done} MB';
  // With linewrap left off, an interrupted download would leave the terminal so.
  const bar = new SingleBar({ format, linewrap: true });
  bar.start(total ?? Number.MAX_SAFE_INTEGER, 0, { done: '0.0' });
  return bar;
}
