import { printable } from '../../needs/model/wording.js';

const REFRESH_MS = 250;
const CLEAR_LINE = '\r\x1b[K';

/** Keeps one line of a terminal up to date. Anywhere else it shows nothing. */
export function showActivity(describe: () => string): { stop: () => void } {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === 'dumb') return { stop: () => undefined };
  // A line that wraps could not be cleared.
  const width = (stderr.columns || 80) - 4;
  const show = (): void => void stderr.write(CLEAR_LINE + printable(describe(), width));
  show();
  const timer = setInterval(show, REFRESH_MS);
  return {
    stop() {
      clearInterval(timer);
      stderr.write(CLEAR_LINE);
    },
  };
}
