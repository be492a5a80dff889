import fs from 'node:fs';
import path from 'node:path';
import { attempt, realFiles } from '../../base/host/real-files.js';
import { realHost } from '../../base/host/real-host.js';

/**
 * Tells whether a running program uses a folder of the cache. It asks the system, so that a start has
 * nothing to record, and builds under antw count too. A JVM holds each jar of its classpath open.
 */
export function findUses(cacheFolder: string): (folder: string) => boolean {
  if (process.platform === 'win32') return hasOpenFile;
  const spellings = [cacheFolder, realFiles.realPath(cacheFolder) ?? cacheFolder];
  const mentions = (realFiles.stat('/proc/self/fd') ? fromProc() : fromPs())
    .filter((text) => spellings.some((spelling) => text.includes(spelling)))
    .join('\n');
  return (folder) =>
    spellings.some((spelling) =>
      mentions.includes(path.join(spelling, path.relative(cacheFolder, folder), path.sep)),
    );
}

/** Every open file, and the words of each JVM, which may not have opened its jars yet. */
function fromProc(): string[] {
  const link = (file: string): string => attempt(() => fs.readlinkSync(file)) ?? '';
  return realFiles
    .list('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      const program = link(`/proc/${pid}/exe`);
      const words = program.endsWith('/java') ? realFiles.read(`/proc/${pid}/cmdline`) : '';
      const open = realFiles.list(`/proc/${pid}/fd`).map((fd) => link(`/proc/${pid}/fd/${fd}`));
      return [program, String(words), ...open];
    });
}

function fromPs(): string[] {
  const listing = realHost().run('/bin/ps', ['-A', '-ww', '-o', 'args='])?.stdout ?? '';
  return listing.split('\n').filter((line) => /(^|\/)java /.test(line));
}

/** Windows refuses even this rename for a file that is open. */
function hasOpenFile(folder: string): boolean {
  const names = attempt(() => fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })) ?? [];
  return names
    .filter((name) => /(\.jar|[\\/]modules|archive)$/.test(name))
    .map((name) => path.join(folder, name))
    .some((file) => attempt(() => fs.renameSync(file, file) ?? true) === undefined);
}
