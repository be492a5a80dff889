import type { Plan } from '../../model/plan.js';

export function coldNotice(obstacle: string): string {
  return `antkit: not using the daemon: ${obstacle}.\n`;
}

/** For a build that planning has kept from the daemon. Logs and pipes get it only after --daemon. */
export function plannedNotice({ daemon }: Plan, isWatched: () => boolean): string {
  if (daemon === undefined || !('obstacle' in daemon)) return '';
  const isUpToTheBuild = daemon.hasSteppedAside === true || daemon.needsTerminal === true;
  const isWorthALine = daemon.isExplicit || (isUpToTheBuild && isWatched());
  return isWorthALine ? coldNotice(daemon.obstacle) : '';
}
