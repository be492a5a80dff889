import type { Host } from '../../base/host/host.js';
import { isBackgroundJob } from '../../base/host/terminal.js';
import { allowedRcFiles } from './rc-files.js';
import type { Handover } from './read-request.js';

/** Adds what the sh launcher cannot tell by itself, once it has run all the rc files that it may. */
export function completeShRequest({ request, fromLauncher }: Handover, host: Host): void {
  const pendingRc = fromLauncher('pending_rc');
  if (pendingRc && allowedRcFiles(request, host) === 'system') request.skippedRcFiles = [pendingRc];
  request.readsTerminalInBackground =
    request.shell === 'sh' && fromLauncher('stdin') === 'terminal' && isBackgroundJob(host);
}
