import { ENGINE_FOLDER } from '../../base/home/layout.js';
import { TRACKED_VARIABLES } from '../../base/home/variables.js';
import { engineHome, ownEnvironment } from '../../base/host/own-process.js';
import type { RcFile, Request } from '../model/request.js';

/** The launchers' own variables all start with this. None of them reaches the build. */
const PRIVATE_PREFIX = /^antkit__/i;

/** How the daemon's client gets the shell's variables, so that its environment stays the build's. */
const UNEXPORTED_PREFIX = 'antkit__set_';

/** These change on their way to a Windows program, so the launcher passes on its own values too. */
const CONVERTED_BY_CYGWIN = ['HOME', 'PATH', 'MSYS2_ARG_CONV_EXCL'];

export interface Handover {
  request: Request;
  /** One of the launcher's own variables, by its lower-case name without the prefix. */
  fromLauncher: (name: string) => string | undefined;
}

export function readHandover(shell: Request['shell'], args: string[]): Handover {
  const variables: Record<string, string> = {};
  const facts = new Map<string, string>();
  for (const [name, value] of Object.entries(ownEnvironment())) {
    if (name.startsWith(UNEXPORTED_PREFIX)) variables[name.slice(UNEXPORTED_PREFIX.length)] = value;
    else if (isLaunchersVariable(name))
      facts.set(name.replace(PRIVATE_PREFIX, '').toLowerCase(), value);
    else variables[shell === 'sh' ? name : name.toUpperCase()] = value;
  }
  const fromLauncher = (name: string): string | undefined =>
    facts.get(name.toLowerCase()) || undefined;

  if (shell === 'cygwin') {
    for (const name of CONVERTED_BY_CYGWIN) variables[name] = fromLauncher(`shell_${name}`) ?? '';
  }

  const rcFiles: RcFile[] = [];
  for (let number = 1; number <= Number(fromLauncher('rc_count') ?? 0); number++) {
    const before = TRACKED_VARIABLES.map(
      (name) => [name, fromLauncher(`rc_${number}_${name}`) ?? ''] as const,
    );
    rcFiles.push({ path: fromLauncher(`rc_${number}`) ?? '', before: Object.fromEntries(before) });
  }
  const ownHome = engineHome();
  return {
    request: {
      shell,
      args,
      variables,
      ownHome,
      typedLine: fromLauncher('line'),
      homeAsStarted:
        shell === 'cmd'
          ? fromLauncher('folder')?.slice(0, -ENGINE_FOLDER.length - 1)
          : fromLauncher('home'),
      shellPid: fromLauncher('pid'),
      parentPid: fromLauncher('parent'),
      projectFile: fromLauncher('project'),
      rcFiles,
      extraCertificates: fromLauncher('hidden_NODE_EXTRA_CA_CERTS'),
      writesToTerminal: fromLauncher('stdout') === 'terminal',
      readsTerminalInBackground: false,
      shellRoots: fromLauncher('roots'),
      mountTable: fromLauncher('mounts'),
      isMsys: /^(MINGW|MSYS)/.test(fromLauncher('host') ?? ''),
    },
    fromLauncher,
  };
}

/** The request that the environment alone makes, with no rc file run. */
export function requestFromEnvironment(args: string[]): Request {
  return readHandover(process.platform === 'win32' ? 'cmd' : 'sh', args).request;
}

export function isLaunchersVariable(name: string): boolean {
  return PRIVATE_PREFIX.test(name);
}
