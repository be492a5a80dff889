import { spawnSync } from 'node:child_process';
import { cacheIn } from '../base/host/user-cache.js';
import { workerJar } from '../daemon-link/registry.js';
import type { DaemonConfig } from '../daemon-link/config.js';
import { WITHOUT_JVM_OPTIONS } from '../start/steps/java/jvm-variables.js';
import { writeCompatibility } from '../start/steps/tuning/compatibility-record.js';
import { workerWords, writeWorkerJar } from './worker-command.js';

const TIMEOUT_MS = 60_000;

/** Runs the worker's self-check, if this Java needs one, and records how it went. A warning would get into builds, so it fails too. */
export function passesSelfCheck(config: DaemonConfig): boolean {
  const { selfCheck, record, environment, javaMajor, cacheFolder } = config;
  if (selfCheck === undefined) return true;
  const words = workerWords(
    config,
    writeWorkerJar(workerJar(config.daemonFolder, record)),
    selfCheck.jvmOptions,
    'check',
  );
  const { status, stdout, stderr } = spawnSync(record.java, words, {
    cwd: record.folder,
    env: { ...environment, ...WITHOUT_JVM_OPTIONS },
    encoding: 'utf8',
    timeout: TIMEOUT_MS,
    windowsHide: true,
  });
  const said = /\S.*/.exec([stderr, stdout].join('\n'))?.[0];
  const cause = said ?? (status === 0 ? undefined : 'it did not run to its end');
  const failure =
    cause && `Java ${javaMajor} is new to antkit, and failed the daemon's self-check: ${cause}`;
  writeCompatibility(cacheIn(cacheFolder), selfCheck.key, failure);
  return failure === undefined;
}
