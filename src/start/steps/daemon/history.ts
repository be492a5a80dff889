import type { Cache, FileSystem } from '../../../base/host/host.js';
import { fingerprint } from '../../../base/text/fingerprint.js';
import type { BuildKind } from '../../../daemon-link/build-kind.js';

export const HISTORY_FOLDER = 'daemons/history';
const HISTORY_FORMAT = 1;
/** After this many in a row, the builds are no accident. */
const RESTARTS_TO_STEP_ASIDE = 3;
/** With this many different command lines among them, the arguments are not the cause either. */
/** What format 1 calls `propertiesSetTooLate`. */
const STORED_NAME = 'contestedProperties';
const MOST_CALLS = 4;
const MOST_STREAKS = 16;
export const RETRY_MINUTES = 15;

/** What daemons have learnt about the builds in one folder. */
export interface History {
  format: typeof HISTORY_FORMAT;
  folder: string;
  /** System properties that one build set after another had made the JDK read them. */
  propertiesSetTooLate: string[];
  streaks: Streak[];
  usesNativeCode?: boolean;
}

/** Builds of the same targets that each cost a JVM, with none between them that did not. */
export interface Streak extends Omit<BuildKind, 'call'> {
  calls: string[];
  restarts: number;
  reason: string;
  lastMs: number;
}

export function readHistory(cache: Cache, folder: string): History {
  const stored = parseHistory(cache.read(nameOf(folder)));
  return stored?.folder === folder
    ? stored
    : { format: HISTORY_FORMAT, folder, propertiesSetTooLate: [], streaks: [] };
}

export function parseHistory(text: string | undefined): History | undefined {
  try {
    const { [STORED_NAME]: propertiesSetTooLate, ...rest } = JSON.parse(text ?? '{}') as Record<
      string,
      unknown
    >;
    const history = { ...rest, propertiesSetTooLate } as History;
    const isWhole = [history.propertiesSetTooLate, history.streaks].every(Array.isArray);
    return history.format === HISTORY_FORMAT && isWhole ? history : undefined;
  } catch {
    return undefined;
  }
}

export function writeHistory(cache: Cache, { propertiesSetTooLate, ...rest }: History): void {
  cache.write(
    nameOf(rest.folder),
    JSON.stringify({ ...rest, [STORED_NAME]: propertiesSetTooLate }),
  );
}

/** The same object, if the build adds nothing. */
export function withBuild(history: History, build: BuildKind, reason?: string): History {
  const earlier = history.streaks.find((streak) => isSameTargets(streak, build));
  const others = history.streaks.filter((streak) => streak !== earlier);
  if (reason === undefined) return earlier ? { ...history, streaks: others } : history;
  const { call, ...kind } = build;
  const streak = {
    ...kind,
    calls: [...new Set([call, ...(earlier?.calls ?? [])])].slice(0, MOST_CALLS),
    restarts: (earlier?.restarts ?? 0) + 1,
    reason,
    lastMs: Date.now(),
  };
  return { ...history, streaks: [streak, ...others].slice(0, MOST_STREAKS) };
}

/** Those that run cold for now. A daemon tries again when their time is up, or a build file changes. */
export function steppedAside({ streaks }: History, files: FileSystem): Streak[] {
  return streaks.filter(
    ({ restarts, lastMs, buildFiles }) =>
      restarts >= RESTARTS_TO_STEP_ASIDE &&
      Math.abs(Date.now() - lastMs) < RETRY_MINUTES * 60_000 &&
      Object.entries(buildFiles).every(([file, stamp]) => stampOfBuildFile(files, file) === stamp),
  );
}

export function covers(streak: Streak, build: BuildKind): boolean {
  const isSameCall = streak.calls.includes(build.call) || streak.calls.length === MOST_CALLS;
  return isSameTargets(streak, build) && streak.setup === build.setup && isSameCall;
}

export function stampOfBuildFile(files: FileSystem, file: string): string {
  const facts = files.stat(file);
  return `${facts?.size}@${facts?.modifiedMs}`;
}

function isSameTargets(streak: Streak, build: BuildKind): boolean {
  return streak.buildFile === build.buildFile && streak.targets === build.targets;
}

function nameOf(folder: string): string {
  return `${HISTORY_FOLDER}/${fingerprint(folder)}.json`;
}
