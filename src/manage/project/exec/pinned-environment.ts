import fs from 'node:fs';
import path from 'node:path';
import which from 'which';
import { UserError } from '../../../base/errors/user-error.js';
import { realHost } from '../../../base/host/real-host.js';
import { decideTools } from '../../../start/planner.js';
import { fetchTools } from '../../store/fetch-pins.js';
import type { Reporter } from '../../user/reporter.js';
import { hasAntkit, usersRequest } from '../../user/users-request.js';

/** The statuses that a shell gives. */
const NOT_FOUND = 127;
const NOT_EXECUTABLE = 126;

export type Environment = Record<string, string> & { PATH: string };

/** The variables under which `command` finds the JDK and the Ant that `ant` would use here. Both are fetched if need be. */
export async function pinnedEnvironment(command: string, reporter: Reporter): Promise<Environment> {
  const { request, launcherFailure } = await usersRequest([]);
  if (launcherFailure !== undefined) throw new UserError('ant does not start:', launcherFailure);
  await fetchTools(decideTools(request, realHost()), reporter);
  const { java, antHome, notes } = decideTools(request, realHost());
  for (const warning of notes.warnings) reporter.warn(warning);

  // antkit's own `ant` adds the project's jars and options, which Ant's script knows nothing of.
  const homeOfScript = hasAntkit(request.ownHome) ? request.ownHome : antHome?.path;
  const bins = [java?.home, homeOfScript].flatMap((home) => (home ? path.join(home, 'bin') : []));
  const environment = {
    ...(java?.home && { JAVA_HOME: java.home }),
    ...(antHome && { ANT_HOME: antHome.path }),
    PATH: [...bins, process.env.PATH ?? []].flat().join(path.delimiter),
  };
  requireProgram(command, environment.PATH);
  return environment;
}

function requireProgram(command: string, searchPath: string): void {
  if (which.sync(command, { path: searchPath, nothrow: true }) !== null) return;
  if (command.includes('/') && fs.existsSync(command)) {
    throw new UserError(
      `cannot run ${command}: it is not an executable file.`,
      'Make it executable with chmod +x, or name the program that reads it.',
      NOT_EXECUTABLE,
    );
  }
  const shell = process.platform === 'win32' ? 'cmd /c "..."' : "sh -c '...'";
  throw new UserError(
    `cannot run ${command}: there is no such program${command.includes('/') ? '' : ' in the JDK or on PATH'}.`,
    `Check its name. For a shell's own command or a whole command line, run: antkit exec ${shell}`,
    NOT_FOUND,
  );
}
