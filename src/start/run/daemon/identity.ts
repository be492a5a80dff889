import fs from 'node:fs';
import { VERSION } from '../../../base/home/version.js';
import { editionOf, identityOf } from '../../../base/host/file-identity.js';
import { engineFile } from '../../../base/host/own-process.js';
import { attempt, realFiles } from '../../../base/host/real-files.js';
import { fingerprint } from '../../../base/text/fingerprint.js';
import type { Identity } from '../../../daemon-link/registry.js';
import {
  CHANGES_WITH_EACH_CALL,
  READ_BY_JAVA_ITSELF,
  type Variables,
} from '../../../daemon-link/variables.js';
import type { DaemonPlan } from '../../model/plan.js';

/** What a cold JVM would have inherited from this call. */
export interface Caller {
  environment: Variables;
  /** The shell's `ulimit -a`. Node has raised one of them by now. */
  limits?: string;
  limitsProcessorTime?: boolean;
  /** Doctor or `daemon status` asks for its own caller, and was not told that one's limits. */
  hasUnknownLimits?: boolean;
}

const LIMITS = 'its limits';
const UNKNOWN = '?';
const LINUX_STATUS = /^(Umask|Cap\w+|NoNewPrivs|Seccomp|Cpus_allowed|Mems_allowed):.*/gm;
const LINUX_LINKS = ['ns/mnt', 'ns/net', 'ns/pid', 'ns/user', 'ns/uts', 'ns/ipc'];

/** A daemon serves only the calls that agree in all of it. */
export function identify(daemon: DaemonPlan, caller: Caller): Identity {
  const isWindows = process.platform === 'win32';
  const picksDaemon = (name: string): boolean =>
    daemon.usesNativeCode ? !CHANGES_WITH_EACH_CALL.test(name) : READ_BY_JAVA_ITSELF.test(name);
  const variables = Object.entries(caller.environment)
    .filter(([name, value]) => value !== undefined && picksDaemon(name))
    .sort();
  const parts = Object.entries({
    'its antkit': [VERSION, engineFile(), editionOf(engineFile())],
    'its Java, Ant or JVM options': daemon.identity,
    'its folder': [process.cwd(), identityOf('.')],
    [LIMITS]: caller.limits,
    ...(isWindows
      ? { 'whether it is elevated': isElevated() }
      : { 'its umask, groups, priority or container': unixTraits() }),
  });
  const identity = Object.fromEntries(
    [...parts, ...variables].map(([name, value]) => [name, fingerprint(JSON.stringify([value]))]),
  );
  return caller.hasUnknownLimits ? { ...identity, [LIMITS]: UNKNOWN } : identity;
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

/** With systemd, a terminal gives each tab a control group, which sets no limit. */
export function withoutTabsScope(controlGroups: string): string {
  return controlGroups.replace(/\/(vte|tmux|ptyxis)-spawn-[\w-]+\.scope$/gm, '');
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
    withoutTabsScope(ofLinux('cgroup') ?? ''),
    LINUX_LINKS.map((link) => attempt(() => fs.readlinkSync(`/proc/self/${link}`))),
  ];
}
