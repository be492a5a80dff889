import { child } from '../../../base/paths/paths.js';
import type { Context } from '../../model/context.js';

export const INSTALL_ROSETTA = 'softwareupdate --install-rosetta';
export const NATIVE_JAVA_8 =
  'Or install Zulu, Liberica or Corretto, which have a Java 8 for Apple silicon.';

/** Its bin/java is Apple's stub, which starts the Java in JAVA_HOME: with this one, itself for ever. */
export function isMacSystemFolder({ host }: Context, home: string): boolean {
  return host.platform === 'darwin' && /^\/+usr\/*$/.test(host.files.realPath(home) ?? '');
}

export function isApplesStub({ host }: Context, command: string): boolean {
  return host.platform === 'darwin' && host.files.realPath(command) === '/usr/bin/java';
}

/** Every Mac has the stub, with or without a JDK behind it. */
export function isStubWithoutJdk(context: Context, command: string): boolean {
  return isApplesStub(context, command) && !context.host.run(command, ['-fullversion'])?.succeeded;
}

export function isAppleSilicon({ host }: Context): boolean {
  return host.platform === 'darwin' && host.architecture === 'arm64';
}

export function needsRosetta(context: Context, home: string): boolean {
  if (!isAppleSilicon(context)) return false;
  const release = context.host.files.read(child(context.paths, home, 'release'));
  return /^OS_ARCH="?(x86_64|amd64)/m.test(release?.toString() ?? '');
}

/** Only what the system itself says counts: in doubt, Intel's Java is tried. */
export function lacksRosetta({ host }: Context): boolean {
  const answer = host.run('/usr/bin/arch', ['-x86_64', '/usr/bin/true']);
  return answer?.stderr.includes('Bad CPU type') ?? false;
}
