/** How the work tells the command what is going on. The work itself prints nothing. */
export interface Reporter {
  say: (message: string) => void;
  warn: (message: string) => void;
  progress: (label: string) => Progress;
}

export interface Progress {
  update: (received: number, total: number | undefined) => void;
  stop: () => void;
}

export const NO_PROGRESS: Progress = { update: () => undefined, stop: () => undefined };

export const silentReporter: Reporter = {
  say: () => undefined,
  warn: () => undefined,
  progress: () => NO_PROGRESS,
};
