import fs from 'node:fs';
import path from 'node:path';
import { isRunning } from '../../base/host/is-running.js';
import { attempt, realFiles } from '../../base/host/real-files.js';

/**
 * Puts a file in place by rename, so that a reader sees the old one or the new one, whole. `fill`
 * creates the file at the path it is given. The mode is set outright, whatever the umask.
 */
export function replaceFile(file: string, mode: number, fill: (partial: string) => void): void {
  const partial = path.join(path.dirname(file), partialPrefix(file) + process.pid);
  try {
    fill(partial);
    fs.chmodSync(partial, mode);
    fs.renameSync(partial, file);
  } finally {
    fs.rmSync(partial, { force: true });
  }
}

export function replaceText(file: string, mode: number, content: string | Buffer): void {
  replaceFile(file, mode, (partial) => fs.writeFileSync(partial, content, { flush: true }));
}

/** Removes what a process that was killed in the middle of `replaceFile` has left beside `file`. */
export function removePartialFiles(file: string): void {
  const [folder, prefix] = [path.dirname(file), partialPrefix(file)];
  for (const name of realFiles.list(folder).filter((one) => one.startsWith(prefix))) {
    const pid = name.slice(prefix.length);
    if (/^\d+$/.test(pid) && !isRunning(Number(pid)))
      attempt(() => fs.unlinkSync(path.join(folder, name)));
  }
}

function partialPrefix(file: string): string {
  return `.${path.basename(file)}.antkit-`;
}
