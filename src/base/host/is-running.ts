import { attempt, realFiles } from './real-files.js';

export function isRunning(pid: number): boolean {
  if (!(pid > 0) || attempt(() => process.kill(pid, 0)) !== true) return false;
  // A parent that is slow to collect its child leaves a zombie.
  return !/\) Z /.test(realFiles.read(`/proc/${pid}/stat`)?.toString() ?? '');
}
