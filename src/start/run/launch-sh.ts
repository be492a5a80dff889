import { describeFailure } from '../../base/errors/user-error.js';
import { realHost } from '../../base/host/real-host.js';
import { STDOUT, writeOutput } from '../../base/host/write-output.js';
import { pathsFor } from '../model/choose-paths.js';
import { isUsersRcFile } from '../model/request.js';
import { fetchArguments } from './fetch-request.js';
import { prepare } from './prepare.js';
import { allowedRcFiles, readRcFile } from './rc-files.js';
import { readHandover } from './read-request.js';
import { completeShRequest } from './sh-request.js';
import { keepCacheFilled } from './start-filler.js';
import { execScript, fetchScript, printScript, rcScript } from './sh-script.js';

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
  const { request, told } = handover;

  // The launcher asks first about an rc file that it cannot judge by itself.
  const pendingRc = told('pending_rc');
  if (pendingRc !== undefined) {
    const allowed = allowedRcFiles(request, host);
    if (allowed === 'all' || (allowed === 'system' && !isUsersRcFile(pendingRc))) {
      return rcScript(readRcFile(host.files, pathsFor(request, host).fromUser(pendingRc)));
    }
  }

  completeShRequest(handover, host);
  // The launcher's process becomes the build. Cygwin numbers processes in its own way.
  const buildPid = request.shell === 'sh' ? Number(request.shellPid) : undefined;
  const { plan, ...printed } = prepare(request, host);
  if (plan?.antToFetch) return fetchScript(fetchArguments(plan.antToFetch, plan.projectFile));
  keepCacheFilled(host, plan?.startupCache, buildPid);
  // This answer cuts the launcher short, before the point where it tries a daemon.
  const daemonTry =
    pendingRc && plan?.daemon ? 'antkit__pending_rc=$antkit__rc; antkit__try_daemon\n' : '';
  return daemonTry + printScript(printed) + (plan === undefined ? 'exit\n' : execScript(plan));
}
