import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { attempt } from '../../base/host/real-files.js';
import type { JavaVersion } from '../../start/model/plan.js';
import { WITHOUT_JVM_OPTIONS } from '../../start/steps/java/jvm-variables.js';
import { parseJavaVersion, printedVersion } from '../../start/steps/java/release-file.js';

/** A virus scanner may read all of a new JDK first. */
const TIMEOUT_MS = 120_000;

/** The version that this Java reports, or else why it does not start. The store's lock keeps its heartbeat meanwhile. */
export async function startFetchedJdk(java: string, log: string): Promise<JavaVersion | string> {
  // Not a pipe: anything that Java's start leaves running would hold that open, and us waiting.
  const output = fs.openSync(log, 'w');
  const start = async (): Promise<unknown[]> =>
    once(
      spawn(java, ['-version'], {
        stdio: ['ignore', output, output],
        env: { ...process.env, ...WITHOUT_JVM_OPTIONS },
        timeout: TIMEOUT_MS,
        killSignal: 'SIGKILL',
        windowsHide: true,
      }),
      'exit',
    );
  const [status, signal] = await start().catch((error: Error) => [null, error.message]);
  fs.closeSync(output);
  const said = fs.readFileSync(log, 'utf8').trim();
  attempt(() => fs.unlinkSync(log));
  const text = status === 0 ? printedVersion(said) : undefined;
  const ending = typeof signal === 'string' ? signal : `status ${String(status)}`;
  return parseJavaVersion(text, 'its JVM', said) ?? (said.split(/\r?\n/)[0] || ending);
}
