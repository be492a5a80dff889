// Chooses the long tests that CI runs for one commit. The choice rotates, so every test runs on every Java in time.
import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { ROOT } from './build/folders.js';

/** One file in so many is left out. */
const GROUPS = 3;
/** The folders outside src/ that have tests of their own, and the end-to-end tests of the planner. */
const TESTED_BY: [changed: RegExp, tests: string][] = [
  [/^launchers\/(wrapper|download)\//, 'test/wrapper/'],
  [/^launchers\/(?!wrapper\/|download\/)/, 'test/launchers/'],
  [/^(installers|launchers\/download)\//, 'test/installers/'],
  [/^(docs\/|examples\/|README\.md)/, 'test/docs/'],
  [/^src\/start\//, 'test/end-to-end/'],
];

export interface Commit {
  id: string;
  /** Paths from the top of the project. */
  changedFiles: string[];
}

export interface Sample {
  /** Each test that has a list of Javas picks one by this number. */
  turn: number;
  /** They test what the commit changed, so they run whatever the turn. */
  forChanges: string[];
  leftOut: string[];
}

/** A merge counts with all that it brings in. Outside Git there is no commit, and the turn is 0. */
export async function lastCommit(): Promise<Commit> {
  const show = ['show', '--first-parent', '--no-renames', '--name-only', '--format=%H'];
  const { stdout } = await execa('git', show, { cwd: ROOT, reject: false });
  const [id = '0', ...changedFiles] = (stdout ?? '').split('\n').filter(Boolean);
  return { id, changedFiles };
}

export function chooseSample(tests: string[], { id, changedFiles }: Commit): Sample {
  const turn = parseInt(id.slice(0, 8), 16);
  const forChanges = tests.filter((test) => changedFiles.some((file) => isTestOf(test, file)));
  const leftOut = tests
    .toSorted()
    .filter((test, index) => (index + turn) % GROUPS === 0 && !forChanges.includes(test));
  return { turn, forChanges, leftOut };
}

export function describeSample({ turn, forChanges, leftOut }: Sample): string {
  const list = (tests: string[]): string => tests.map((test) => `\n  ${test}`).join('') || ' none';
  return [
    `This commit's sample of the long tests has the number ${turn}. It also picks each test's Java.`,
    `Run because they test what the commit changed:${list(forChanges)}`,
    `Left out this time:${list(leftOut)}`,
  ].join('\n');
}

function isTestOf(test: string, file: string): boolean {
  if (file.startsWith('test/support/')) {
    const imported = `support/${path.posix.basename(file, '.ts')}.js`;
    return fs.readFileSync(path.join(ROOT, test), 'utf8').includes(imported);
  }
  // A test is named for the file of src/ that it tests, or for the folder that it lies in.
  const folder = path.posix.dirname(test).replace(/^test/, 'src');
  const [subject] = path.posix.basename(test).split('.');
  const tested = subject === path.posix.basename(folder) ? `${folder}/` : `${folder}/${subject}.`;
  return (
    file === test ||
    file.startsWith(tested) ||
    TESTED_BY.some(([changed, tests]) => changed.test(file) && test.startsWith(tests))
  );
}
