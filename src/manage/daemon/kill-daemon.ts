import { commandLines, listProcesses } from '../../base/host/processes.js';
import { attempt } from '../../base/host/real-files.js';
import { workerJar, type DaemonRecord } from '../../daemon-link/registry.js';

/**
 * For a daemon that listens but does not answer. Its ids may be those of another container, so they count only if the
 * JVM's words hold this daemon's own jar, and the supervisor is its parent. Windows has one set of ids, and there the
 * JVM ends with its supervisor.
 */
export function killDaemon(folder: string, record: DaemonRecord): void {
  const { pid, jvmPid } = record;
  const kill = (id: number): unknown => attempt(() => process.kill(id, 'SIGKILL'));
  if (process.platform === 'win32') return void kill(pid);
  if (jvmPid === null) return;
  if (!commandLines(jvmPid).join().includes(workerJar(folder, record))) return;
  if (listProcesses().some((one) => one.pid === jvmPid && one.parent === pid)) kill(pid);
  kill(jvmPid);
}
