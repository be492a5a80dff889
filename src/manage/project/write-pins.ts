import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import { realFiles } from '../../base/host/real-files.js';
import { decodeText } from '../../base/text/decode.js';
import { entryCount, type Lock } from '../../start/model/lock.js';
import { spellLock } from '../../start/steps/project/lock-file.js';
import { COPY_LIBS_FILE } from '../needs/model/copy-libs.js';
import { removePartialFiles, replaceFile, replaceText } from '../staging/replace-file.js';

/** The bundler fills this in. */
declare const COPY_LIBS_JAR_BASE64: string;

export interface PinFiles {
  file: string;
  /** The conf as it was read, before all the downloads. */
  before: Buffer | undefined;
  after: Buffer;
  lockFile: string;
  /** An empty one removes the file. */
  lock: Lock;
  needsCopyLibs?: boolean;
}

/** Both files are written in full before either takes its place. */
export function writePins(files: PinFiles): void {
  const { file, before, after, lockFile, lock } = files;
  if (String(realFiles.read(file)) !== String(before))
    throw new UserError(
      `${file} was changed meanwhile, so antkit has not written it.`,
      'Run the command again.',
    );
  for (const one of [file, lockFile]) removePartialFiles(followed(one));
  const copyLibs = path.join(file, '..', COPY_LIBS_FILE);
  if (files.needsCopyLibs && !fs.existsSync(copyLibs))
    replaceText(copyLibs, modeFor(copyLibs), Buffer.from(COPY_LIBS_JAR_BASE64, 'base64'));
  const writeConf = (): void => replaceText(followed(file), modeFor(file), after);
  const present = realFiles.read(lockFile);
  if (entryCount(lock) === 0) {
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
