import fs from 'node:fs';
import path from 'node:path';
import { attempt, realFiles } from '../base/host/real-files.js';
import type { Candidate } from './model/suggestion.js';

/** docs/reference/completion.md states it. */
const MOST_ENTRIES = 50_000;
const TESTS_SOURCE = /^(Test[^.]*|[^.]+(?:Tests?|TestCase|IT|Suite))\.(?:java|groovy|scala|kt)$/;
const NOT_SOURCES = /^\.|^node_modules$/;
const PACKAGE = /^\s*package\s+([\w.]+)/m;
const HEAD_OF_A_SOURCE = { start: 0, length: 8192 };

/** The classes under `folder` that are named like tests. A word that starts like a package gets them in full. */
export function listTestClasses(folder: string, current: string): Candidate[] {
  const wantsPackage = /^\p{Ll}/u.test(current);
  const words = testSources(folder).map(({ file, name }) => {
    const head = wantsPackage ? realFiles.read(file, HEAD_OF_A_SOURCE)?.toString() : undefined;
    const packageName = PACKAGE.exec(head ?? '')?.[1];
    return packageName === undefined ? name : `${packageName}.${name}`;
  });
  return [...new Set(words)].sort().map((word) => ({ word, description: '' }));
}

/** Shallow folders come first, and no link is followed. */
function testSources(top: string): { file: string; name: string }[] {
  const found = [];
  const folders = [top];
  let entriesSeen = 0;
  for (const folder of folders) {
    for (const entry of attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? []) {
      if (++entriesSeen > MOST_ENTRIES) return found;
      const name = TESTS_SOURCE.exec(entry.name)?.[1];
      if (name !== undefined) found.push({ file: path.join(folder, entry.name), name });
      else if (entry.isDirectory() && !NOT_SOURCES.test(entry.name))
        folders.push(path.join(folder, entry.name));
    }
  }
  return found;
}
