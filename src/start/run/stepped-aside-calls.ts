import type { Host } from '../../base/host/host.js';
import { isBareProperty } from '../model/options.js';
import type { Handover } from './read-request.js';

/**
 * The calls for which the daemon has stepped aside, a line each, as launchers/sh/parts/daemon.sh spells
 * them. For these the launcher starts no client, which would cost a cold build a tenth. It is only a hint.
 */
const CALLS_FILE = 'daemons/aside';
const MOST_LINES = 32;

export function noteSteppedAside(
  host: Host,
  { request, fromLauncher }: Handover,
  isAside: boolean,
): void {
  const call = fromLauncher('call');
  const mayBeSecret = request.args.some(isBareProperty);
  if (call === undefined || call.includes('\n') || (isAside && mayBeSecret)) return;
  if (isAside === (fromLauncher('stepped_aside') === 'true')) return;
  const cache = host.cache();
  const others = (cache?.read(CALLS_FILE) ?? '')
    .split('\n')
    .filter((line) => line && line !== call);
  const lines = [...(isAside ? [call] : []), ...others].slice(0, MOST_LINES);
  cache?.write(CALLS_FILE, lines.map((line) => `${line}\n`).join(''));
}
