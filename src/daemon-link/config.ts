import type { DaemonRecord } from './registry.js';
import type { Variables } from './variables.js';

/** What the supervisor reads on its input. It may hold secrets, so it is in no file and on no command line. */
export interface DaemonConfig {
  cacheFolder: string;
  daemonFolder: string;
  slot: string;
  record: DaemonRecord;
  jvmOptions: string[];
  /** With those from variables and files. */
  effectiveOptions: string[];
  javaHome: string;
  javaMajor: number;
  bootPath: string;
  environment: Variables;
  watchedFiles: string[];
  idleSeconds: number;
  /** The options for it are those that antkit itself adds. */
  selfCheck?: { key: string; jvmOptions: string[] };
  /** Marks the worker's messages among the build's output. */
  token: string;
}
