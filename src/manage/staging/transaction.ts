import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../../base/errors/user-error.js';
import { attempt } from '../../base/host/real-files.js';
import { isPresent, makeFolders, missingFolders } from './folders.js';
import { STAGING_FOLDER, finishJournal, writeJournal } from './journal.js';

/**
 * A set of changes to a home, made in the order given. Everything that takes time or disk space
 * happens in the staging folder; `commit` only renames. The caller holds the installer mutex.
 */
export class Transaction {
  private readonly steps = new Map<string, string | undefined>();
  private scratchCount = 0;

  constructor(readonly home: string) {}

  /** An unused path on the home's own volume. It is cleared away afterwards. */
  scratch(): string {
    makeFolders(path.join(this.home, STAGING_FOLDER));
    return path.join(this.home, STAGING_FOLDER, String(this.scratchCount++));
  }

  put(name: string, staged: string): void {
    this.steps.set(name, staged);
  }

  putText(name: string, mode: number, content: string | Buffer): void {
    const staged = this.scratch();
    fs.writeFileSync(staged, content, { flush: true });
    fs.chmodSync(staged, mode);
    this.put(name, staged);
  }

  /** Returns the staged copy. */
  putCopy(name: string, mode: number, source: string): string {
    const staged = this.scratch();
    fs.copyFileSync(source, staged, fs.constants.COPYFILE_FICLONE);
    fs.chmodSync(staged, mode);
    this.put(name, staged);
    return staged;
  }

  putLink(name: string, target: string): void {
    const staged = this.scratch();
    fs.symlinkSync(target, staged);
    this.put(name, staged);
  }

  remove(name: string): void {
    this.steps.set(name, undefined);
  }

  /** Where the content that `name` will have lies now, or undefined if it will not exist. */
  locate(name: string): string | undefined {
    const file = path.join(this.home, name);
    return this.steps.has(name) ? this.steps.get(name) : isPresent(file) ? file : undefined;
  }

  names(): string[] {
    return [...this.steps.keys()];
  }

  /** The folders that `commit` will have to make. */
  newFolders(): string[] {
    const parents = [...this.steps]
      .filter(([, staged]) => staged !== undefined)
      .map(([name]) => path.dirname(path.join(this.home, name)));
    const missing = [...new Set(parents)].flatMap(missingFolders);
    return [...new Set(missing)].map((folder) => this.nameOf(folder));
  }

  commit(prune: string[]): void {
    for (const name of this.steps.keys()) checkChangeable(path.join(this.home, name));
    const steps = [...this.steps].map(([file, staged]) => ({
      file,
      staged: staged && this.nameOf(staged),
    }));
    writeJournal(this.home, { steps, prune });
    finishJournal(this.home);
  }

  private nameOf(file: string): string {
    return path.relative(this.home, file).replaceAll(path.sep, '/');
  }
}

/** Finds now, while nothing has changed, what would stop the renames half way. */
function checkChangeable(file: string): void {
  const folder = path.dirname(missingFolders(path.dirname(file))[0] ?? file);
  const stats = attempt(() => fs.lstatSync(file));
  if (!fs.statSync(folder).isDirectory()) throw inTheWay(folder, 'a file', 'a folder');
  if (stats?.isDirectory()) throw inTheWay(file, 'a folder', 'a file');
  fs.accessSync(folder, fs.constants.W_OK);
  // Windows refuses even this rename for a jar that a running build holds open.
  if (process.platform === 'win32' && stats) fs.renameSync(file, file);
}

function inTheWay(place: string, found: string, needed: string): UserError {
  return new UserError(`${place} is ${found}, where antkit needs ${needed}.`, 'Move it away.');
}
