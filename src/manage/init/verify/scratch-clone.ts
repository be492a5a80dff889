import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setImmediate as letSignalsIn } from 'node:timers/promises';
import { UserError } from '../../../base/errors/user-error.js';
import { attempt } from '../../../base/host/real-files.js';
import { runHelper } from '../../../base/host/real-host.js';
import { isInside, type Clone } from '../../needs/analysis/clone.js';

/** docs/reference/init.md states these. */
const MOST_FILES = 200_000;
const MOST_GIGABYTES = 2;
const A_DAY_S = 24 * 60 * 60;
const FILES_BETWEEN_SIGNALS = 200;
/** Git sets these for its hooks, and they would lead it to the real repository. */
export const GIT_VARIABLES = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE'];

type Entry = [name: string, kind: 'file' | 'link' | 'folder'];

/** A copy of what a clone of the project would have, in a temporary folder. */
export class ScratchClone {
  /** The folder that is copied. */
  readonly original: string;
  private readonly entries: Entry[] = [];
  private bytes = 0;
  private parent: string | undefined;

  /** `folder` is the project's. With no repository, all that it holds is copied. */
  constructor(
    private readonly clone: Clone,
    folder: string,
  ) {
    this.original = clone.top ?? folder;
    for (const name of clone.names ?? ['']) this.list(name);
  }

  /** The place in the copy of a file of the project. */
  pathOf(file: string): string {
    const top = path.join(this.parent ?? '', path.basename(this.original) || 'project');
    return path.join(top, path.relative(this.original, file));
  }

  /** The text with the project's paths in place of the copy's. */
  withOriginalPaths(text: string): string {
    return text.replaceAll(this.pathOf(this.original), () => this.original);
  }

  /** Makes the copy anew, as what an earlier build left would mislead the next. */
  async refresh(): Promise<void> {
    this.remove();
    this.parent = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'antkit-verify-')));
    fs.mkdirSync(this.pathOf(this.original));
    if (this.clone.names !== undefined) this.shareHistory();
    const now = Date.now() / 1000;
    for (const [index, [name, kind]] of this.entries.entries()) {
      if (index % FILES_BETWEEN_SIGNALS === 0) await letSignalsIn();
      const from = path.join(this.original, name);
      const to = this.pathOf(from);
      fs.mkdirSync(kind === 'folder' ? to : path.dirname(to), { recursive: true });
      if (kind === 'link') this.copyLink(from, to);
      if (kind !== 'file') continue;
      fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
      // Ant would take a committed class for up to date, and so hide a source that does not compile.
      const time = name.endsWith('.class') ? now - A_DAY_S : now;
      fs.utimesSync(to, time, time);
    }
  }

  remove(): void {
    const { parent } = this;
    if (parent === undefined) return;
    const remove = (): true => {
      fs.rmSync(parent, { recursive: true, force: true, maxRetries: 3 });
      return true;
    };
    if (attempt(remove)) return;
    // The build may have left a folder that cannot be written.
    runHelper('chmod', ['-R', 'u+rwx', parent]);
    attempt(remove);
  }

  private list(name: string): void {
    const file = path.join(this.original, name);
    // Git still lists a file that was deleted and not committed.
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    if (stats?.isDirectory()) {
      this.add([name, 'folder']);
      for (const inner of fs.readdirSync(file))
        if (inner !== '.git') this.list(path.join(name, inner));
    } else if (stats?.isSymbolicLink()) this.add([name, 'link']);
    else if (stats?.isFile()) this.add([name, 'file'], stats.size);
  }

  private add(entry: Entry, size: number = 0): void {
    this.bytes += size;
    const isTooMany = this.entries.push(entry) > MOST_FILES;
    if (!isTooMany && this.bytes <= MOST_GIGABYTES * 1e9) return;
    const limit = isTooMany ? `${MOST_FILES.toLocaleString('en')} files` : `${MOST_GIGABYTES} GB`;
    throw new UserError(
      `${this.original} holds more than the ${limit} that --verify copies.`,
      'Have Git ignore what the build does not need, or run antkit init without --verify and then build by hand.',
    );
  }

  /** Many builds ask Git for their version. With no remote, none can push to the real repository. */
  private shareHistory(): void {
    const copy = this.pathOf(this.original);
    const environment = Object.fromEntries(GIT_VARIABLES.map((name) => [name, undefined]));
    const git = (...words: string[]): boolean =>
      runHelper('git', words, { environment })?.succeeded ?? false;
    if (
      !git(
        'clone',
        '--quiet',
        '--shared',
        '--no-checkout',
        '--origin=origin',
        '--',
        this.original,
        copy,
      )
    )
      return;
    git('-C', copy, 'config', '--remove-section', 'remote.origin');
    git('-C', copy, 'read-tree', 'HEAD');
  }

  /** A link into the project must lead into the copy, or the build would write to the real files. */
  private copyLink(from: string, to: string): void {
    const target = fs.readlinkSync(from);
    const isIntoProject = path.isAbsolute(target) && isInside(this.original, target);
    fs.symlinkSync(isIntoProject ? this.pathOf(target) : target, to);
  }
}
