import fs from 'node:fs';
import path from 'node:path';
import { commandLines, idsInProc } from '../../base/host/processes.js';
import { attempt, realFiles } from '../../base/host/real-files.js';

/**
 * Tells whether a running program uses a folder of the cache. It asks the system, so that a start has
 * nothing to record, and builds under antw count too. A JVM holds each jar of its classpath open.
 */
export function findUses(cacheFolder: string): (folder: string) => boolean {
  if (process.platform === 'win32') return hasOpenFile;
  const spellings = [cacheFolder, realFiles.realPath(cacheFolder) ?? cacheFolder];
  // A JVM may not have opened its jars yet.
  const jvms = commandLines().filter((line) => /(^|\/)java /.test(line));
  const mentions = [...jvms, ...filesInProc()]
    .filter((text) => spellings.some((spelling) => text.includes(spelling)))
    .join('\n');
  return (folder) =>
    spellings.some((spelling) =>
      mentions.includes(path.join(spelling, path.relative(cacheFolder, folder), path.sep)),
    );
}

/** Each one's program, and every file that it has open. */
function filesInProc(): string[] {
  return idsInProc()
    .flatMap((pid) => {
      const descriptors = realFiles.list(`/proc/${pid}/fd`).map((fd) => `fd/${fd}`);
      return ['exe', ...descriptors].map((name) => `/proc/${pid}/${name}`);
    })
    .map((link) => attempt(() => fs.readlinkSync(link)) ?? '');
}

/** Windows refuses even this rename for a file that is open. */
function hasOpenFile(folder: string): boolean {
  const names = attempt(() => fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })) ?? [];
  return names
    .filter((name) => /(\.jar|[\\/]modules|archive)$/.test(name))
    .map((name) => path.join(folder, name))
    .some((file) => attempt(() => fs.renameSync(file, file) ?? true) === undefined);
}
