import path from 'node:path';
import { realFiles } from '../../../base/host/real-files.js';
import type { Given } from '../../../start/model/decisions.js';

/** The project as a fresh clone would have it: without what Git ignores, and what lies outside the repository. */
export class Clone {
  /** The top of the repository. Undefined if the build is in none. */
  readonly top: string | undefined;
  /** What was looked for, is on this machine, and would not be in a clone. */
  readonly leftOut = new Set<string>();
  /** As Git lists them, from the top. A submodule or a link is one name. Undefined if Git cannot say. */
  readonly names: string[] | undefined;
  private readonly files = new Set<string>();
  private readonly folders = new Set<string>();
  private readonly tools: string[];
  private readonly home: string | undefined;

  constructor(
    private readonly given: Given,
    private readonly buildFile: string,
  ) {
    const { antHome, replacedAntHome, java, host } = given;
    const javaHome = given.request.variables.JAVA_HOME;
    const tools = [antHome?.path, replacedAntHome, java?.home, javaHome, host.cache()?.folder];
    this.tools = tools.flatMap((folder) => folder || []);
    this.home = host.accountHome();
    this.top = repositoryOf(path.dirname(buildFile));
    const listed = this.git('ls-files', '-z', '--cached', '--others', '--exclude-standard');
    this.names = listed === undefined ? undefined : [...new Set(listed.match(/[^\0]+/g))];
    for (const name of this.names ?? []) this.add(path.resolve(this.top ?? '', name));
    // A repository that ignores the whole project, as one of dotfiles may, is not the project's.
    if (this.names !== undefined && !this.isListed(buildFile))
      [this.top, this.names] = [undefined, undefined];
  }

  /** The opposite of `has`, which also notes the path in `leftOut`. */
  lacks(location: string): boolean {
    const lacks = !this.has(location);
    if (lacks) this.leftOut.add(location);
    return lacks;
  }

  /** Why a clone will not have it, as the end of a sentence. */
  whyLeftOut(location: string): string {
    if (this.top === undefined || !isInside(this.top, location)) return 'lies outside the project';
    const rule = this.ruleThatIgnores(location);
    return rule === undefined ? 'has no file that Git keeps' : `is hidden from Git by ${rule}`;
  }

  /** Such as `.gitignore:3`. The path need not exist. */
  ruleThatIgnores(location: string): string | undefined {
    if (this.top === undefined || !isInside(this.top, location)) return undefined;
    const answer = this.git('check-ignore', '--verbose', '--no-index', '--', location);
    const [, file, line] = /^(.*?):(\d+):[^!]/.exec(answer ?? '') ?? [];
    return file && `${path.relative('', path.resolve(this.top, file))}:${line}`;
  }

  /** For a path that is on this machine. */
  has(location: string): boolean {
    const { top, names, tools, home, buildFile } = this;
    if (top !== undefined && isInside(top, location))
      return names === undefined || this.isListed(location);
    if (isInside(path.dirname(buildFile), location)) return true;
    if (tools.some((folder) => isInside(folder, location))) return true;
    if (top !== undefined) return isInside(location, top);
    // With no repository the project has no known edge, but the account's own settings lie beyond it.
    const fromHome = path.relative(home ?? location, location);
    return !/^(\.[^.]|[^\\/]+$)/.test(fromHome) || realFiles.stat(location)?.kind !== 'file';
  }

  private isListed(location: string): boolean {
    if (this.folders.has(location) || this.files.has(location)) return true;
    for (let above = location; above !== path.dirname(above);) {
      above = path.dirname(above);
      if (this.files.has(above)) return true;
      if (this.folders.has(above)) break;
    }
    // Git does not list its own folder, and the file system may ignore letter case.
    const real = realFiles.realPath(location) ?? location;
    return (
      isInside(path.join(this.top ?? '', '.git'), location) ||
      this.files.has(real) ||
      this.folders.has(real)
    );
  }

  private add(file: string): void {
    this.files.add(file);
    for (let above = path.dirname(file); !this.folders.has(above); above = path.dirname(above))
      this.folders.add(above);
  }

  private git(...words: string[]): string | undefined {
    if (this.top === undefined) return undefined;
    // A monitor is a program that the repository's own settings name, and reading must run none.
    const options = ['-C', this.top, '--git-dir=.git', '-c', 'core.fsmonitor=false'];
    const answer = this.given.host.run('git', [...options, ...words]);
    return answer?.succeeded ? answer.stdout : undefined;
  }
}

/** The nearest folder with a .git, from this one up. */
export function repositoryOf(folder: string): string | undefined {
  if (realFiles.stat(path.join(folder, '.git'))) return folder;
  return path.dirname(folder) === folder ? undefined : repositoryOf(path.dirname(folder));
}

export function isInside(folder: string, file: string): boolean {
  // Most paths are answered here, and `relative` is slow.
  if (file.startsWith(folder + path.sep) && !file.includes('..')) return true;
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}
