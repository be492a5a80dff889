import { UserError } from '../../base/errors/user-error.js';
import { realFiles } from '../../base/host/real-files.js';
import type { Archive, Entry } from './entry.js';
import { tarEntries } from './tar-entries.js';
import { zipEntries } from './zip-entries.js';

export class NotAnArchive extends UserError {}
export class DamagedArchive extends UserError {}

/** By their first bytes. Apache publishes the first two as well. */
const OTHER_FORMATS = {
  '.tar.xz': /^\xfd7zXZ/,
  '.tar.bz2': /^BZh\d/,
  '.tar.zst': /^\(\xb5\/\xfd/,
  '.7z': /^7z\xbc\xaf/,
  'plain .tar': /^.{257}ustar/s,
};

/** Goes by the first bytes and not by the name, which a URL need not have. */
export function openArchive(file: string, label: string): Archive {
  const start = realFiles.read(file, { start: 0, length: 512 })?.toString('latin1') ?? '';
  const read = start.startsWith('PK') ? zipEntries : start.startsWith('\x1f\x8b') && tarEntries;
  if (read) return { label, entries: () => reportingDamage(label, read(file, label)) };
  const [format] = Object.entries(OTHER_FORMATS).find(([, mark]) => mark.test(start)) ?? [];
  if (format !== undefined) {
    throw new NotAnArchive(
      `${label} is a ${format} archive, which antkit cannot read.`,
      'Use the .tar.gz or the .zip of the same release.',
    );
  }
  const looks = /<(!doctype|html|head|body)/i.test(start) ? ': it looks like a web page' : '';
  throw new NotAnArchive(
    `${label} is not an archive${looks}.`,
    "Give the address or path of the .zip or .tar.gz itself. A proxy's sign-in page can also cause this.",
  );
}

/** Anything that a decoder throws is the archive's fault; a system call's error is not. */
export function explainDamage(label: string, error: unknown): unknown {
  if (error instanceof UserError || !(error instanceof Error) || 'syscall' in error) return error;
  return new DamagedArchive(`${label} is damaged: ${error.message}.`, 'Download it again.');
}

async function* reportingDamage(
  label: string,
  entries: AsyncIterable<Entry>,
): AsyncIterable<Entry> {
  try {
    yield* entries;
  } catch (error) {
    throw explainDamage(label, error);
  }
}
