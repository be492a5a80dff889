import fs from 'node:fs';
import path from 'node:path';
import * as v from 'valibot';
import { OWN_FOLDER } from '../../base/home/layout.js';
import { attempt } from '../../base/host/real-files.js';
import { replaceText } from './replace-file.js';
import { isPresent, makeFolders, removeEmptyFolders } from './folders.js';
import { moveIntoPlace, removeFile } from './move.js';
import { HomePath, readStoredJson } from './stored-json.js';

export const STAGING_FOLDER = `${OWN_FOLDER}/staging`;
const JOURNAL_FILE = `${STAGING_FOLDER}/journal.json`;
const FORMAT = 1;

const Journal = v.object({
  format: v.literal(FORMAT),
  /** In order, at most one for each file. A step with nothing staged removes the file. */
  steps: v.array(v.object({ file: HomePath, staged: v.optional(HomePath) })),
  /** Folders to remove afterwards if they are empty. */
  prune: v.array(HomePath),
});
export type Journal = v.InferOutput<typeof Journal>;

/** The point of no return: from here the change is finished, by this process or by the next. */
export function writeJournal(home: string, content: Omit<Journal, 'format'>): void {
  makeFolders(path.join(home, STAGING_FOLDER));
  const text = JSON.stringify({ format: FORMAT, ...content });
  replaceText(path.join(home, JOURNAL_FILE), 0o644, text);
}

export function hasJournal(home: string): boolean {
  return fs.existsSync(path.join(home, JOURNAL_FILE));
}

/** Carries out the journal, if there is one. Any step may already have been done. */
export function finishJournal(home: string): void {
  const at = (name: string): string => path.join(home, name);
  const remedy = `Delete ${at(STAGING_FOLDER)} and install again.`;
  const journal = readStoredJson(at(JOURNAL_FILE), FORMAT, Journal, remedy);
  if (journal === undefined) return;
  for (const { file, staged } of journal.steps) {
    if (staged === undefined) removeFile(home, at(file));
    else if (isPresent(at(staged))) {
      makeFolders(path.dirname(at(file)));
      moveIntoPlace(home, at(staged), at(file));
    }
  }
  removeEmptyFolders(journal.prune.map(at));
  fs.rmSync(at(JOURNAL_FILE));
}

/** Deletes what was staged, unless a journal still needs it. */
export function discardStaging(home: string): void {
  if (hasJournal(home)) return;
  attempt(() => fs.rmSync(path.join(home, STAGING_FOLDER), { recursive: true, force: true }));
}
