import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import type { Archive, Entry } from './entry.js';
import { LONGEST_PATH, checkLimits } from './limits.js';

export interface Survey {
  /** The size of each plain file, by name. */
  files: Map<string, number>;
  /** The entry that each link points to, by name. */
  links: Map<string, string>;
  /** Which of those are symbolic. */
  symlinks: Set<string>;
}

/** Reads every name and size before anything is written, and refuses what is unsafe or too large. */
export async function surveyArchive({ label, entries }: Archive): Promise<Survey> {
  const survey: Survey = { files: new Map(), links: new Map(), symlinks: new Set() };
  const totals = { bytes: 0, entries: 0 };
  for await (const entry of entries()) {
    totals.entries += 1;
    totals.bytes += entry.size;
    checkLimits(label, totals);
    if (entry.name.length > LONGEST_PATH) throw unsafe(label, entry, 'has too long a name');
    if (leavesFolder(entry.name)) throw unsafe(label, entry, 'points outside the target folder');
    if (entry.kind === 'special') throw unsafe(label, entry, 'is a device or a pipe');
    if (entry.kind === 'file') survey.files.set(plainName(entry.name), entry.size);
    else if (entry.kind !== 'folder') {
      survey.links.set(plainName(entry.name), await linkedName(label, entry));
      if (entry.kind === 'symlink') survey.symlinks.add(plainName(entry.name));
    }
  }
  return survey;
}

export function plainName(name: string): string {
  return path.posix.normalize(name.replaceAll('\\', '/')).replace(/\/$/, '');
}

/** Judged by the rules of Unix and of Windows at once, where a colon names a drive or a stream. */
function leavesFolder(name: string): boolean {
  if (process.platform === 'win32' && name.includes(':')) return true;
  return /^([\\/]|[a-z]:)|\0|(^|[\\/])\.\.([\\/]|$)/i.test(name);
}

export function unsafe(label: string, { name }: { name: string }, fault: string): UserError {
  return new UserError(
    `${label} is unsafe: its entry ${JSON.stringify(name.slice(0, 200))} ${fault}.`,
    'No release of Ant or Java has such an entry. Get the archive from a source that you trust.',
  );
}

async function linkedName(label: string, entry: Entry): Promise<string> {
  const target = (await entry.linkTarget()).replaceAll('\\', '/');
  if (target.length > LONGEST_PATH) throw unsafe(label, entry, 'links to too long a name');
  const from = entry.kind === 'symlink' ? path.posix.dirname(plainName(entry.name)) : '.';
  const name = plainName(path.posix.join(from, target));
  if (path.win32.isAbsolute(target) || leavesFolder(name)) {
    throw unsafe(label, entry, 'is a link that points outside the target folder');
  }
  return name;
}
