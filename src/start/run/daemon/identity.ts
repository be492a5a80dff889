import fs from 'node:fs';
import { VERSION } from '../../../base/home/version.js';
import { engineFile } from '../../../base/host/own-process.js';
import { attempt, realFiles } from '../../../base/host/real-files.js';
import { isTerminal } from '../../../base/host/terminal.js';
import { fingerprint } from '../../../base/text/fingerprint.js';
import type { DaemonPlan } from '../../model/plan.js';

/** What a cold JVM would have inherited from this call. */
export interface Caller {
  environment: Record<string, string | undefined>;
  /** The shell's `ulimit -a`. Node has raised one of them by now. */
  limits?: string;
}

/** The shell changes these from one command to the next. */
const SHELL_COUNTERS = ['_', 'OLDPWD', 'SHLVL'];
const LINUX_STATUS = /^(Umask|Cap\w+|NoNewPrivs|Seccomp|Cpus_allowed|Mems_allowed):.*/gm;
const LINUX_LINKS = ['ns/mnt', 'ns/net', 'ns/pid', 'ns/user', 'ns/uts', 'ns/ipc'];

/** A JVM cannot change any of this, so a daemon serves only the calls that agree in all of it. */
export function daemonKey(daemon: DaemonPlan, { environment, limits }: Caller): string {
  const variables = Object.entries(environment)
    .filter(([name, value]) => value !== undefined && !SHELL_COUNTERS.includes(name))
    .sort();
  return fingerprint(
    JSON.stringify([
      [VERSION, engineFile(), editionOf(engineFile())],
      daemon.identity,
      [process.cwd(), identityOf('.')],
      variables,
      limits,
      outputTraits(),
      process.platform === 'win32' ? [] : unixTraits(),
    ]),
  );
}

/** `o` and `e` for an output that is a terminal, and `m` if both go to one place, where their order shows. */
export function outputTraits(): string {
  const [out, err] = [1, 2].map((descriptor) =>
    attempt(() => fs.fstatSync(descriptor, { bigint: true })),
  );
  const [o, e] = [1, 2].map(isTerminal);
  const isSameFile = out?.ino && out.ino === err?.ino && out.dev === err.dev;
  const isMerged = process.platform === 'win32' && o && e ? true : isSameFile;
  return `-${o ? 'o' : ''}${e ? 'e' : ''}${isMerged ? 'm' : ''}`;
}

/** Changes when another file or folder takes the name. */
export function identityOf(file: string): string | undefined {
  const stats = attempt(() => fs.statSync(file, { bigint: true }));
  return stats && `${stats.dev}:${stats.ino}`;
}

/** Changes when the file is written to, too. */
export function editionOf(file: string): string | undefined {
  const stats = attempt(() => fs.statSync(file, { bigint: true }));
  return stats && `${stats.dev}:${stats.ino}:${stats.size}:${stats.mtimeNs}`;
}

function unixTraits(): unknown[] {
  const ofLinux = (name: string): string | undefined =>
    realFiles.read(`/proc/self/${name}`)?.toString();
  return [
    [process.umask(), process.getegid?.(), process.getgroups?.()],
    process.getBuiltinModule('node:os').getPriority(),
    identityOf('/'),
    ofLinux('status')?.match(LINUX_STATUS),
    ofLinux('cgroup'),
    LINUX_LINKS.map((link) => attempt(() => fs.readlinkSync(`/proc/self/${link}`))),
  ];
}
