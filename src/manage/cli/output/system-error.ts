import { UserError, errorCode } from '../../../base/errors/user-error.js';

const DENIED: [string, string] = [
  'permission denied',
  'Run the command as the owner of that folder, or choose another one.',
];
const NOT_A_FOLDER: [string, string] = ['a file is in the way', 'Move it, or choose another path.'];
const FULL: [string, string] = ['the disk is full', 'Free some space and run the command again.'];

const CAUSES: Record<string, [cause: string, remedy: string]> = {
  EACCES: DENIED,
  EPERM: DENIED,
  EROFS: ['the file system is read-only', 'Mount it writable, or choose another folder.'],
  ENOSPC: FULL,
  EDQUOT: FULL,
  EFBIG: ['a file would pass the size limit', 'Raise it (ulimit -f) and run the command again.'],
  ELOOP: ['its links form a loop', 'Fix the links, or choose another path.'],
  ENAMETOOLONG: ['the name is too long', 'Choose a shorter path.'],
  EEXIST: NOT_A_FOLDER,
  ENOTDIR: NOT_A_FOLDER,
  EISDIR: ['a folder is in the way', 'Move it, or choose another path.'],
  ENOENT: ['it does not exist', 'Check the path.'],
  EBUSY: ['it is in use', 'Close the program that holds it and run the command again.'],
};

/** A refusal from the file system is the user's to mend, so it gets a message and no stack. */
export function explainSystemError(error: unknown): unknown {
  const code = errorCode(error);
  const { syscall, path, dest } = (error ?? {}) as NodeJS.ErrnoException & { dest?: string };
  if (code === undefined || syscall === undefined) return error;
  const [cause, remedy] = CAUSES[code] ?? [code, 'Fix that and run the command again.'];
  if (cause === FULL[0] && path === undefined) return new UserError(`${cause}.`, remedy);
  return new UserError(`cannot use ${dest ?? path ?? `a file (${syscall})`}: ${cause}.`, remedy);
}
