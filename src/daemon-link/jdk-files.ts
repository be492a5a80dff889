import { isFolder } from '../base/host/host.js';
import { realFiles } from '../base/host/real-files.js';
import { editionOf } from '../base/host/file-identity.js';

/** Files that a JVM reads only once, such as java.security and trust stores, each with its stamp. */
export type JdkFiles = Record<string, string>;

/** Of a folder, only that it is there counts. */
export function stampOfJdkFile(file: string): string {
  return isFolder(realFiles, file) ? 'folder' : (editionOf(file) ?? 'missing');
}

/** Why the JVM that started with these can serve no more builds, if it cannot. */
export function changedJdkFile(files: JdkFiles = {}): string | undefined {
  const changed = Object.keys(files).find((file) => stampOfJdkFile(file) !== files[file]);
  return changed && `${changed} changed, which Java reads only once`;
}
