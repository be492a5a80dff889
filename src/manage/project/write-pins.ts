import fs from 'node:fs';
import { UserError } from '../../base/errors/user-error.js';
import { realFiles } from '../../base/host/real-files.js';
import { decodeText } from '../../base/text/decode.js';
import type { Lock } from '../../start/model/lock.js';
import { spellLock } from '../../start/steps/project/lock-file.js';
import { removePartialFiles, replaceFile, replaceText } from '../staging/replace-file.js';

export interface PinFiles {
  file: string;
  /** The conf as it was read, before all the downloads. */
  before: Buffer | undefined;
  after: Buffer;
  lockFile: string;
  /** An empty one removes the file. */
  lock: Lock;
}

/** Both files are written in full before either takes its place. */
export function writePins({ file, before, after, lockFile, lock }: PinFiles): void {
  if (String(realFiles.read(file)) !== String(before))
    throw new UserError(`${file} was changed meanwhile, and is left so.`, 'Run the command again.');
  for (const one of [file, lockFile]) removePartialFiles(followed(one));
  const writeConf = (): void => replaceText(followed(file), modeFor(file), after);
  const present = realFiles.read(lockFile);
  if (lock.jars.length + lock.jdks.length === 0) {
    writeConf();
    fs.rmSync(lockFile, { force: true });
  } else if (present && decodeText(present).text === spellLock(lock)) writeConf();
  else {
    replaceFile(followed(lockFile), modeFor(lockFile), (partial) => {
      fs.writeFileSync(partial, spellLock(lock), { flush: true });
      writeConf();
    });
  }
}

function followed(file: string): string {
  return realFiles.realPath(file) ?? file;
}

function modeFor(file: string): number {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  return stats ? stats.mode & 0o777 : 0o666 & ~process.umask();
}
