import fs from 'node:fs';
import path from 'node:path';
import type { Archive } from './entry.js';
import { surveyArchive } from './survey.js';
import { unpack } from './unpack.js';
import { UserError } from '../../base/errors/user-error.js';
import { OWN_FOLDER, STOCK_FOLDER } from '../../base/home/layout.js';
import { realFiles } from '../../base/host/real-files.js';
import { listJar } from '../../base/jar/read-jar.js';
import { ANT_JAR, LAUNCHER_JAR } from '../../base/jar/holds-ant.js';
import { readHomesVersion } from '../../base/jar/ant-version.js';
import { isOwnLauncher } from '../../base/host/own-launcher.js';

/** A stock Ant, unpacked in the staging folder. */
export interface Distribution {
  version: string | undefined;
  /** The staged file for each name in the home. */
  files: Map<string, string>;
}

export async function unpackDistribution(archive: Archive, folder: string): Promise<Distribution> {
  const survey = await surveyArchive(archive);
  const [launcherJar] = [...survey.files.keys(), ...survey.links.keys()]
    .filter((name) => `/${name}`.endsWith(`/${LAUNCHER_JAR}`))
    .sort((left, right) => left.length - right.length);
  if (launcherJar === undefined) throw noAntIn(archive.label);

  const names = await unpack(archive, survey, launcherJar.slice(0, -LAUNCHER_JAR.length), folder);
  for (const jar of [LAUNCHER_JAR, ANT_JAR]) {
    if (listJar(realFiles, path.join(folder, jar)) !== undefined) continue;
    const problem = `${archive.label} holds no working Ant: its ${jar} is missing or damaged.`;
    throw new UserError(problem, 'Get a fresh copy of the distribution.');
  }
  const files = stockFiles(folder, names);
  for (const [name, file] of files) if (name.startsWith('bin/')) makeScriptExecutable(file);
  return { version: readHomesVersion(realFiles, folder), files };
}

export function noAntIn(label: string): UserError {
  return new UserError(
    `${label} holds no Ant: it has no ${LAUNCHER_JAR}.`,
    'Use a binary distribution (apache-ant-<version>-bin), or the top folder of one.',
  );
}

/** The source may be a home with antkit in it. Only its Ant is wanted, with the stock scripts. */
function stockFiles(folder: string, names: string[]): Map<string, string> {
  const files = new Map<string, string>();
  for (const name of names.filter((name) => name.split('/')[0]?.toLowerCase() !== OWN_FOLDER)) {
    const isLauncher = name.startsWith('bin/') && isOwnLauncher(path.join(folder, name));
    const stock = isLauncher ? `${STOCK_FOLDER}/${path.posix.basename(name)}` : name;
    if (fs.existsSync(path.join(folder, stock))) files.set(name, path.join(folder, stock));
  }
  return files;
}

/** A zip that was made on Windows has no modes, and Ant itself runs bin/antRun. */
function makeScriptExecutable(file: string): void {
  if (realFiles.read(file, { start: 0, length: 2 })?.toString() === '#!') fs.chmodSync(file, 0o755);
}
