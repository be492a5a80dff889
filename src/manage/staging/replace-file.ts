import fs from 'node:fs';
import path from 'node:path';

/**
 * Puts a file in place by rename, so that a reader sees the old one or the new one, whole. `fill`
 * creates the file at the path it is given. The mode is set outright, whatever the umask.
 */
export function replaceFile(file: string, mode: number, fill: (partial: string) => void): void {
  const partial = path.join(path.dirname(file), `.${path.basename(file)}.antkit-${process.pid}`);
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
