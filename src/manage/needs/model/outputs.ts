import path from 'node:path';

export interface Output {
  path: string;
  /** What is `compiled` holds only the project's own classes. A `folder` is made empty. */
  kind: 'compiled' | 'copied' | 'resolved' | 'downloaded' | 'folder';
  /** The target to name, if a plain `ant` does not write it. */
  goal?: string;
  /** The address of a download. */
  source?: string;
}

/** The files and folders that a build writes. */
export class Outputs {
  readonly downloads: string[] = [];
  /** The first of each kind, by its own path and by each folder above it. */
  private readonly byPath = new Map<string, Output[]>();
  private readonly byFolderAbove = new Map<string, Output[]>();

  add(output: Output): void {
    if (output.kind === 'downloaded' && output.source) this.downloads.push(output.source);
    if (!addTo(this.byPath, output.path, output)) return;
    // A folder that has the kind has it in all those above, too.
    let folder = output.path;
    while (addTo(this.byFolderAbove, folder, output)) folder = path.dirname(folder);
  }

  /** Those that may put something at this very path. */
  reaching(location: string): Output[] {
    return withParents(location)
      .flatMap((one) => this.byPath.get(one) ?? [])
      .filter(({ kind }) => kind !== 'folder');
  }

  /** Those that may make this folder, or put something into it. */
  touching(folder: string): Output[] {
    return [...this.reaching(folder), ...(this.byFolderAbove.get(folder) ?? [])];
  }
}

function addTo(table: Map<string, Output[]>, key: string, output: Output): boolean {
  const others = table.get(key) ?? [];
  if (others.some(({ kind }) => kind === output.kind)) return false;
  table.set(key, [...others, output]);
  return true;
}

function withParents(location: string): string[] {
  const all = [location];
  for (let one = location; path.dirname(one) !== one;) all.push((one = path.dirname(one)));
  return all;
}
