import fs from 'node:fs';
import path from 'node:path';
import { isFolder } from '../base/host/host.js';
import { realFiles } from '../base/host/real-files.js';
import { DEFAULT_BUILD_FILE, type BuildChoice } from './model/ant-arguments.js';

/** The file that Ant would run: -f wins over -find, and a folder stands for its build.xml. */
export function locateBuildFile({ buildFile, sought }: BuildChoice): string | undefined {
  const named = buildFile ?? (sought ? findUpwards(process.cwd(), sought) : DEFAULT_BUILD_FILE);
  if (named === undefined) return undefined;
  return path.resolve(named, isFolder(realFiles, named) ? DEFAULT_BUILD_FILE : '');
}

function findUpwards(folder: string, name: string): string | undefined {
  const file = path.join(folder, name);
  if (fs.existsSync(file)) return file;
  return path.dirname(folder) === folder ? undefined : findUpwards(path.dirname(folder), name);
}
