import fs from 'node:fs';
import path from 'node:path';
import { PROJECT_FILE, type Project } from '../../start/model/project.js';
import { isInside } from '../needs/analysis/clone.js';
import type { ReadBuild } from '../needs/analysis/read-build.js';

/** The nearest folder with a build.xml or an antkit.conf, from here up to the top of the repository. */
export function projectFolder(): string | undefined {
  const names = ['build.xml', PROJECT_FILE];
  return foldersInRepository(process.cwd()).find((folder) =>
    names.some((name) => fs.existsSync(path.join(folder, name))),
  );
}

/** For a module that imports files from above it: the folder of the build that those belong to. */
export function rootOfModule({ facts, given }: ReadBuild): string | undefined {
  const folder = path.dirname(facts.buildFile);
  const isSetUp = given.project !== undefined && path.dirname(given.project.file) === folder;
  const outer = [...facts.imports].filter((file) => !isInside(folder, file));
  if (isSetUp || outer.length === 0 || folder !== process.cwd()) return undefined;
  return foldersInRepository(folder)
    .slice(1)
    .find(
      (above) =>
        fs.existsSync(path.join(above, 'build.xml')) && outer.some((file) => isInside(above, file)),
    );
}

/** The conf in force, unless a clone would not have it. */
export function projectFileFor(buildFile: string, project: Project | undefined): string {
  const folders = foldersInRepository(path.dirname(buildFile));
  const isShared = project !== undefined && folders.includes(path.dirname(project.file));
  return isShared ? project.file : path.join(path.dirname(buildFile), PROJECT_FILE);
}

function foldersInRepository(folder: string): string[] {
  const isTop = path.dirname(folder) === folder || fs.existsSync(path.join(folder, '.git'));
  return isTop ? [folder] : [folder, ...foldersInRepository(path.dirname(folder))];
}
