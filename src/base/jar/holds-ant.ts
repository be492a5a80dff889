import { isFile, type FileSystem } from '../host/host.js';

export const ANT_JAR = 'lib/ant.jar';
export const LAUNCHER_JAR = 'lib/ant-launcher.jar';

/** Whether `folder` is the top of an Ant installation. */
export function holdsAnt(files: FileSystem, folder: string): boolean {
  return isFile(files, `${folder}/${LAUNCHER_JAR}`);
}
