import type { Host } from './host.js';

export function isTerminal(descriptor: number): boolean {
  return process.getBuiltinModule('node:tty').isatty(descriptor);
}

/** True when the terminal's foreground belongs to another job, so a read would suspend us. */
export function isBackgroundJob(host: Host): boolean {
  const [group, foreground] = processGroups(host).map(Number);
  return foreground !== undefined && foreground > 0 && group !== foreground;
}

function processGroups(host: Host): (string | undefined)[] {
  const stat = host.files.read('/proc/self/stat')?.toString();
  if (stat !== undefined) {
    // The fields follow the program's name, which may itself hold spaces and brackets.
    const [, , group, , , foreground] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return [group, foreground];
  }
  const listing = host.run('/bin/ps', ['-o', 'pgid=', '-o', 'tpgid=', '-p', String(process.pid)]);
  return listing?.stdout.trim().split(/\s+/) ?? [];
}
