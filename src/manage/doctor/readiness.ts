import path from 'node:path';
import { realFiles } from '../../base/host/real-files.js';
import { launcherIn, runQuietly } from '../user/users-request.js';

/** Why `ant` could not start a build in this fresh installation, if it could not. It starts no JVM. */
export async function reasonNotReady(home: string): Promise<string | undefined> {
  const launcher = launcherIn(home);
  // Install has just made it executable.
  if (!realFiles.isExecutable(launcher)) {
    return `${path.dirname(launcher)} lies on a file system that is mounted noexec.\nMount it with exec, or install into a home elsewhere.`;
  }
  const { succeeded, stderr } = await runQuietly(launcher, ['--explain=json'], { ANT_HOME: home });
  return succeeded ? undefined : stderr.replace(/^antkit: |^ {2}/gm, '');
}
