import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../../../base/host/real-files.js';
import { isInside } from './clone.js';
import type { ReadBuild } from './read-build.js';

/** docs/reference/init.md states it. */
const MOST_JARS = 2000;
const OUTPUT_FOLDER = /(^|\/)(build|dist|target|out|store)\//i;

/** A jar that the project has committed. */
export interface CloneJar {
  location: string;
  /** From the project's folder, with forward slashes. */
  path: string;
  /** It lies where a build writes, so `ant clean` may delete it. */
  isOutput: boolean;
}

/** Those below the build file. The ones that no build writes come first. */
export function jarsInClone({ clone, facts }: ReadBuild): CloneJar[] {
  const folder = path.dirname(facts.buildFile);
  const names =
    clone.names ??
    attempt(() => fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })) ??
    [];
  const top = (clone.names && clone.top) ?? folder;
  return names
    .filter((name) => /\.jar$/i.test(name))
    .slice(0, MOST_JARS)
    .map((name) => path.resolve(top, name))
    .filter((location) => isInside(folder, location) && fs.existsSync(location))
    .map((location) => {
      const relative = path.relative(folder, location).replaceAll(path.sep, '/');
      return { location, path: relative, isOutput: OUTPUT_FOLDER.test(relative) };
    })
    .filter((jar) => !/[:;*?]/.test(jar.path))
    .sort((one, other) => Number(one.isOutput) - Number(other.isOutput));
}
