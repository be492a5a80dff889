import fs from 'node:fs';
import { VERSION } from '../../../base/home/version.js';
import { editionOf, identityOf } from '../../../base/host/file-identity.js';
import { engineFile } from '../../../base/host/own-process.js';
import { attempt, realFiles } from '../../../base/host/real-files.js';
import { isTerminal } from '../../../base/host/terminal.js';
import { fingerprint } from '../../../base/text/fingerprint.js';
import type { Identity } from '../../../daemon-link/registry.js';
import type { DaemonPlan } from '../../model/plan.js';

/** What a cold JVM would have inherited from this call. */
export interface Caller {
  environment: Record<string, string | undefined>;
  /** The shell's `ulimit -a`. Node has raised one of them by now. */
  limits?: string;
  limitsProcessorTime?: boolean;
  /** Doctor asks on behalf of its own caller, whose outputs these are. It cannot tell that caller's limits. */
  doctorsOutputs?: string;
}

/** The shell changes these from one command to the next. */
const SHELL_COUNTERS = ['_', 'OLDPWD', 'SHLVL'];
/** Each build in cmd is given its own. */
export const COMMAND_LINE_VARIABLE = 'ANT_CMD_LINE_ARGS';
const LIMITS = 'its limits';
const UNKNOWN = '?';
const LINUX_STATUS = /^(Umask|Cap\w+|NoNewPrivs|Seccomp|Cpus_allowed|Mems_allowed):.*/gm;
const LINUX_LINKS = ['ns/mnt', 'ns/net', 'ns/pid', 'ns/user', 'ns/uts', 'ns/ipc'];

/** A daemon serves only the calls that agree in all of it. */
export function identify(daemon: DaemonPlan, caller: Caller): Identity {
  const isWindows = process.platform === 'win32';
  const ignored = isWindows ? [...SHELL_COUNTERS, COMMAND_LINE_VARIABLE] : SHELL_COUNTERS;
  const variables = Object.entries(caller.environment)
    .filter(([name, value]) => value !== undefined && !ignored.includes(name))
    .sort();
  const parts = Object.entries({
    'its antkit': [VERSION, engineFile(), editionOf(engineFile())],
    'its Java, Ant or JVM options': daemon.identity,
    'its folder': [process.cwd(), identityOf('.')],
    'where its output goes': caller.doctorsOutputs ?? outputTraits(),
    [LIMITS]: caller.limits,
    ...(isWindows
      ? { 'whether it is elevated': isElevated() }
      : { 'its umask, groups, priority or container': unixTraits() }),
  });
  const identity = Object.fromEntries(
    [...parts, ...variables].map(([name, value]) => [name, fingerprint(JSON.stringify([value]))]),
  );
  return caller.doctorsOutputs === undefined ? identity : { ...identity, [LIMITS]: UNKNOWN };
}

export function keyOf(identity: Identity): string {
  return fingerprint(JSON.stringify(identity));
}

/** The names of the parts that differ. Undefined for a daemon that does not tell. */
export function differences(call: Identity, daemon: Identity | undefined): string[] | undefined {
  return (
    daemon &&
    Object.keys({ ...call, ...daemon }).filter(
      (name) => call[name] !== daemon[name] && call[name] !== UNKNOWN,
    )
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

/** Only an elevated process may list the folder of the registry's files. Asking whoami would take a process. */
function isElevated(): boolean {
  return attempt(() => fs.readdirSync(`${process.env.SystemRoot}\\System32\\config`)) !== undefined;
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
