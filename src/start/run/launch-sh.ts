import { describeFailure } from '../../base/errors/user-error.js';
import { realHost } from '../../base/host/real-host.js';
import { STDOUT, writeOutput } from '../../base/host/write-output.js';
import { pathsFor } from '../model/choose-paths.js';
import { isUsersRcFile } from '../model/request.js';
import { noteSteppedAside } from './stepped-aside-calls.js';
import { plannedNotice } from './daemon/notices.js';
import { nextFetch } from './fetch-request.js';
import { prepare } from './prepare.js';
import { allowedRcFiles, readRcFile } from './rc-files.js';
import { readHandover } from './read-request.js';
import { completeShRequest } from './sh-request.js';
import { keepCacheFilled } from './start-cache-fill.js';
import { daemonTryScript, execScript, fetchScript, printScript, rcScript } from './sh-script.js';

/**
 * Answers the sh launcher with code to evaluate. Even a failure is an answer, with status 0: any
 * other status tells the launcher that the engine does not run on this host.
 */
export function launchSh(args: string[]): void {
  writeOutput(STDOUT, answerOrFailure(args));
  // Node's orderly shutdown would keep the build waiting for some milliseconds.
  process.exit(0);
}

function answerOrFailure(args: string[]): string {
  try {
    return answer(args);
  } catch (error) {
    const { message, exitStatus } = describeFailure(error);
    return `${printScript({ stderr: message })}exit ${exitStatus}\n`;
  }
}

function answer(args: string[]): string {
  const host = realHost();
  const handover = readHandover(host.platform === 'win32' ? 'cygwin' : 'sh', args);
  const { request, fromLauncher } = handover;

  // The launcher asks first about an rc file that it cannot judge by itself.
  const pendingRc = fromLauncher('pending_rc');
  if (pendingRc !== undefined) {
    const allowed = allowedRcFiles(request, host);
    if (allowed === 'all' || (allowed === 'system' && !isUsersRcFile(pendingRc))) {
      return rcScript(readRcFile(host.files, pathsFor(request, host).fromUser(pendingRc)));
    }
  }

  completeShRequest(handover, host);
  // The launcher's process becomes the build. Cygwin numbers processes in its own way.
  const buildPid = request.shell === 'sh' ? Number(request.shellPid) : undefined;
  const { plan, mayUseDaemon, stdout, stderr } = prepare(request, host);
  const fetch = plan && nextFetch(plan);
  if (fetch) return fetchScript(fetch);
  keepCacheFilled(host, plan?.startupCache, buildPid);
  if (plan?.daemon && 'obstacle' in plan.daemon && plan.daemon.hasSteppedAside)
    noteSteppedAside(host, handover, true);
  // The launcher has not tried a daemon if this answer cuts it short, or if its list is out of date.
  const isUntried = pendingRc !== undefined || fromLauncher('stepped_aside') === 'true';
  const daemonTry = mayUseDaemon && isUntried ? daemonTryScript(pendingRc !== undefined) : '';
  const notice = plan ? plannedNotice(plan, () => fromLauncher('stderr') === 'terminal') : '';
  const printed = printScript({ stdout, stderr: stderr + notice });
  const cleanUp = request.projectFile ? 'unset antkit__project\n' : '';
  return daemonTry + printed + cleanUp + (plan === undefined ? 'exit\n' : execScript(plan));
}
