import fs from 'node:fs';
import path from 'node:path';
import type { DaemonConfig } from '../daemon-link/config.js';

/** The build puts it here. */
declare const WORKER_JAR_BASE64: string;

const MODULE = 'antkit.worker';
/** As a named module, the worker can look into the JDK through these without opening them to builds. */
const OPENED_PACKAGES = ['java.lang', 'java.lang.reflect'];
const MODULE_PROPERTIES = ['jdk.module.path', 'jdk.module.main', 'jdk.module.main.class'];

export function writeWorkerJar(jar: string): string {
  fs.writeFileSync(jar, Buffer.from(WORKER_JAR_BASE64, 'base64'), { mode: 0o600 });
  return jar;
}

/** The words after `java`. `mode` is the worker's first argument: see Worker.main. */
export function workerWords(
  { javaMajor, bootPath }: Pick<DaemonConfig, 'javaMajor' | 'bootPath'>,
  jar: string,
  jvmOptions: string[],
  mode: 'serve' | 'check',
): string[] {
  const main =
    javaMajor === 8
      ? ['-classpath', bootPath + path.delimiter + jar, `${MODULE}.Java8Main`]
      : [
          ...OPENED_PACKAGES.map((name) => `--add-opens=java.base/${name}=${MODULE}`),
          ...['-classpath', bootPath, '--module-path', jar, '--add-modules=ALL-DEFAULT'],
          ...['--module', `${MODULE}/${MODULE}.Worker`],
        ];
  // Sampling the JVM's counters would wake it twenty times a second. An exception that one build
  // throws often would lose its message and stack trace in the next.
  const resident = ['-XX:-UsePerfData', '-XX:-OmitStackTraceInFastThrow'];
  return [...resident, ...jvmOptions, ...main, mode, `${jar}.xml`, ...MODULE_PROPERTIES];
}
