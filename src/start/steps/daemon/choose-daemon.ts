import { UserError, WRONG_USAGE } from '../../../base/errors/user-error.js';
import { VERSION } from '../../../base/home/version.js';
import { child } from '../../../base/paths/paths.js';
import { fingerprint } from '../../../base/text/fingerprint.js';
import { findBuildFile } from '../../model/build-file.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { targetsIn } from '../../model/options.js';
import { describeSetting } from '../../model/origin.js';
import { setting, type Request } from '../../model/request.js';
import { isSwitchedOn } from '../../model/switch.js';
import { LAUNCHER_CLASS } from '../entry/launcher-words.js';
import { effectiveJvmOptions } from '../java/jvm-variables.js';
import { NEEDS_HOTSPOT, findHotSpot } from '../tuning/hotspot.js';
import { retuneForDaemon } from '../tuning/short-run-options.js';
import { readCompatibility } from '../tuning/compatibility-record.js';
import { readBuildFiles } from './build-files.js';
import { describeBuild } from './build-kind.js';
import { covers, readHistory, steppedAside } from './history.js';
import { obstacleIn, type Start } from './obstacles.js';
import { mayAskForPassword } from './secure-handler.js';

const USUAL_IDLE_SECONDS = 30 * 60;
/** Node's timers end at about 24 days. */
const MOST_IDLE_SECONDS = 2_000_000;

/** The build runs cold, unless a daemon is asked for and could give the very same result. */
export function chooseDaemon(start: Start): Partial<Decisions> {
  const { request, host, paths, java, entry, classpath } = start;
  if (!isWanted(start)) return {};
  const idleSeconds = readIdleSeconds(request);
  const isExplicit =
    start.script.daemon !== undefined && start.script.daemon.origin.kind !== 'policy';
  const cold = (obstacle: string): Partial<Decisions> => ({ daemon: { isExplicit, obstacle } });

  const hotSpot = findHotSpot(start, java);
  if (hotSpot === undefined) return cold(NEEDS_HOTSPOT);
  const options = effectiveJvmOptions(start, java, start.jvmOptions).filter(
    ({ origin }) => origin.kind !== 'tuning',
  );
  const obstacle = obstacleIn(start, options);
  if (obstacle !== undefined) return cold(obstacle);
  const buildFiles = readBuildFiles(start, findBuildFile(start, start.options.forAnt));
  const args = start.options.forAnt.map(({ text }) => text);
  if (mayAskForPassword(args, targetsIn(args), [...buildFiles.values()])) {
    const obstacle = 'this build may use the secure input handler, which needs the terminal';
    return { daemon: { isExplicit, obstacle, needsTerminal: true } };
  }
  const cache = host.cache();
  if (cache === undefined) return cold('this account has no private cache folder');
  if (cache.folder.includes(paths.javaDelimiter))
    return cold(`the cache folder's path holds "${paths.javaDelimiter}"`);

  const words = entry.words.map(({ text }) => text);
  const launcherAt = words.indexOf(LAUNCHER_CLASS);
  const watchedFiles = [classpath.entries[0]?.path ?? '', hotSpot.library];
  const stamps = [...watchedFiles, child(paths, java.home ?? '', 'release')].map((file) =>
    JSON.stringify([host.files.realPath(file), host.files.stat(file)]),
  );
  const effectiveOptions = options.map(({ text }) => text);
  const identity = [
    java.command,
    ...words.slice(0, launcherAt),
    ...stamps,
    ...effectiveOptions,
    setting(request, 'ANTKIT_TUNING') ?? '',
  ];
  const build = describeBuild(start, [...buildFiles.keys()], identity);
  const history = readHistory(cache, host.cwd);
  const streak = steppedAside(history, host.files).find((one) => covers(one, build));
  if (streak !== undefined) {
    const obstacle = `this build keeps ending its JVM, because ${streak.reason}`;
    return { daemon: { isExplicit, obstacle, hasSteppedAside: true } };
  }
  const jvmOptions = retuneForDaemon(start.jvmOptions);
  const tuning = jvmOptions
    .filter(({ origin }) => origin.kind === 'tuning')
    .map(({ text }) => text);
  const checkKey = fingerprint(JSON.stringify([VERSION, stamps, tuning]));
  const checked = hotSpot.isKnown ? { failure: null } : readCompatibility(cache, checkKey);
  if (checked?.failure) return cold(checked.failure);
  return {
    jvmOptions,
    daemon: {
      ...{ isExplicit, build, effectiveOptions, identity, watchedFiles, idleSeconds },
      usesNativeCode: history.usesNativeCode === true,
      pendingSelfCheck: checked ? undefined : checkKey,
      cacheFolder: cache.folder,
      bootPath: words[launcherAt - 1] ?? '',
      launcherArguments: words.slice(launcherAt + 1),
    },
  };
}

function isWanted({ request, script }: Given<'script'>): boolean {
  const byVariable = isSwitchedOn(request, 'ANTKIT_DAEMON', 'off');
  return !script.isTrial && (script.daemon ? script.daemon.text === '--daemon' : byVariable);
}

function readIdleSeconds(request: Request): number {
  const seconds = Number(setting(request, 'ANTKIT_DAEMON_IDLE') ?? USUAL_IDLE_SECONDS);
  if (seconds >= 0) return Math.min(seconds, MOST_IDLE_SECONDS);
  throw new UserError(
    `${describeSetting(request, 'ANTKIT_DAEMON_IDLE')} is not a number of seconds.`,
    `Set it to one such as ${USUAL_IDLE_SECONDS}, or unset it.`,
    WRONG_USAGE,
  );
}
