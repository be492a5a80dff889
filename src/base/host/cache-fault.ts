import fs from 'node:fs';
import path from 'node:path';
import { quotePosix } from '../words/quote-posix.js';
import type { CacheFault } from './host.js';
import { attempt, realFiles } from './real-files.js';
import { openUserCache, userCacheFolder } from './user-cache.js';

export function cacheFault(): CacheFault | undefined {
  const folder = userCacheFolder();
  if (folder === undefined)
    return useAnother(
      'there is no cache folder, because HOME or XDG_CACHE_HOME is not an absolute path.',
    );
  let nearest = folder;
  while (!realFiles.stat(nearest) && nearest !== path.dirname(nearest))
    nearest = path.dirname(nearest);
  const isUsable = openUserCache() !== undefined;
  const isWritable = realFiles.isWritable(nearest) && realFiles.stat(nearest)?.kind === 'folder';
  if (isUsable && isWritable) return undefined;

  if (nearest !== folder) {
    const cause = isWritable
      ? `${nearest} belongs to another account`
      : `this account cannot write to ${nearest}`;
    return useAnother(`the cache folder ${folder} cannot be created, because ${cause}.`);
  }
  if (isUsable) return useAnother(`the cache folder ${folder} is read-only.`);
  const risk = 'and builds run what they find there';
  if (attempt(() => fs.statSync(folder).uid) !== process.geteuid?.())
    return useAnother(`the cache folder ${folder} belongs to another account, ${risk}.`);
  const command = `chmod go-w ${quotePosix(folder)}`;
  return {
    problem: `its group or others can write to the cache folder ${folder}, ${risk}.`,
    remedy: `Close it with: ${command}`,
    command,
  };
}

function useAnother(problem: string): CacheFault {
  const command =
    process.platform === 'win32'
      ? 'set "LOCALAPPDATA=%TEMP%"'
      : `export ${process.platform === 'darwin' ? 'HOME' : 'XDG_CACHE_HOME'}="$(mktemp -d)"`;
  return {
    problem,
    remedy: `Name a folder that only you can write to. For this shell: ${command}`,
    command,
  };
}
