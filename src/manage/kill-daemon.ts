import fs from 'node:fs';
import { attempt, realFiles } from '../base/host/real-files.js';
import { realHost } from '../base/host/real-host.js';
import { workerJar, type DaemonRecord } from '../daemon-link/registry.js';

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
  const { parent, words } = describeProcess(jvmPid);
  if (!words.includes(workerJar(folder, record))) return;
  if (parent === pid) kill(pid);
  kill(jvmPid);
}

function describeProcess(pid: number): { parent: number; words: string } {
  if (fs.existsSync('/proc/self/cmdline')) {
    const read = (name: string): string => realFiles.read(`/proc/${pid}/${name}`)?.toString() ?? '';
    return { parent: Number(/^PPid:\s*(\d+)/m.exec(read('status'))?.[1]), words: read('cmdline') };
  }
  const columns = ['-ww', '-o', 'ppid=', '-o', 'args=', '-p', String(pid)];
  const words = realHost().run('/bin/ps', columns)?.stdout ?? '';
  return { parent: parseInt(words), words };
}
