import { UserError } from '../../../base/errors/user-error.js';
import { child } from '../../../base/paths/paths.js';
import type { Context } from '../../model/context.js';
import { enclosingHomes, noteCorrection, strayCharacters } from '../../model/corrected-setting.js';
import { describeSetting, variableOrigin } from '../../model/origin.js';
import { byAntkit, type FoundJava } from '../../model/plan.js';
import { setting } from '../../model/request.js';
import { suggestJava } from './installed-jdks.js';
import { isApplesStub, isMacSystemFolder, isStubWithoutJdk } from './macos.js';
import { findProgram, javaInHome, searchPath } from './programs.js';

const ONLY_A_STUB = "is Apple's stub, with no JDK behind it";

export function findJava(context: Context): FoundJava {
  const found =
    fromJavaCommand(context) ?? fromJavaHome(context) ?? fromMacOs(context) ?? fromPath(context);
  if (found !== undefined) return found;
  const onPath = searchPath(context, 'java')
    ? `the java on PATH ${ONLY_A_STUB}`
    : 'there is no java on PATH';
  throw new UserError(
    `no Java found: JAVACMD and JAVA_HOME name none, and ${onPath}.`,
    suggestJava(context),
  );
}

function fromJavaCommand(context: Context): FoundJava | undefined {
  const { request } = context;
  const value = setting(request, 'JAVACMD');
  if (value === undefined) return undefined;
  const isBareName = !/[\\/]/.test(value);
  const command = isBareName ? searchPath(context, value) : findProgram(context, value);
  const home = setting(request, 'JAVA_HOME');
  // The stub goes by JAVA_HOME, so that has to be put right.
  if (command && home && isApplesStub(context, command) && meansMacSystem(context, home))
    return undefined;
  const reason = 'JAVACMD comes first';
  if (home)
    context.notes.omitted.push({
      text: home,
      origin: variableOrigin(request, 'JAVA_HOME'),
      reason,
    });
  if (command !== undefined && !isStubWithoutJdk(context, command))
    return { command, origin: variableOrigin(request, 'JAVACMD') };
  const fault = command ? ONLY_A_STUB : isBareName ? 'is not on PATH' : 'is not an executable file';
  throw new UserError(
    `${describeSetting(request, 'JAVACMD')} ${fault}.${strayCharacters(context, value)}`,
    `Set JAVACMD to a java program, with any options in ANT_OPTS, or unset it.\n${suggestJava(context)}`,
  );
}

function fromJavaHome(context: Context): FoundJava | undefined {
  const { request, paths, notes } = context;
  const value = setting(request, 'JAVA_HOME');
  if (value === undefined) return undefined;
  const origin = variableOrigin(request, 'JAVA_HOME');
  if (meansMacSystem(context, value)) return { command: behindApplesStub(context), origin };
  const given = paths.fromUser(value);
  const macBundleHome = child(paths, given, 'Contents', 'Home');
  for (const home of [given, ...enclosingHomes(paths, given), macBundleHome]) {
    const command = javaInHome(context, home);
    if (command === undefined) continue;
    if (home !== given) noteCorrection(context, 'JAVA_HOME', home);
    return { command, origin };
  }

  const problem = `${describeSetting(request, 'JAVA_HOME')} holds no Java: it has no bin/java.${strayCharacters(context, value)}`;
  // The stock ant.bat falls back on PATH here; the stock sh script stops.
  const fallback = request.shell === 'cmd' ? fromPath(context) : undefined;
  if (fallback === undefined) throw new UserError(problem, suggestJava(context));
  notes.warnings.push(`${problem} Using ${fallback.command} from PATH.`);
  notes.omitted.push({ text: value, origin, reason: 'holds no Java' });
  return fallback;
}

function meansMacSystem(context: Context, value: string): boolean {
  const given = context.paths.fromUser(value);
  return [given, ...enclosingHomes(context.paths, given)].some((home) =>
    isMacSystemFolder(context, home),
  );
}

function behindApplesStub(context: Context): string {
  const jdk = macsOwnJdk(context);
  if (jdk === undefined) {
    const named = describeSetting(context.request, 'JAVA_HOME');
    throw new UserError(
      `${named} holds no Java: /usr/bin/java ${ONLY_A_STUB}.`,
      suggestJava(context),
    );
  }
  noteCorrection(context, 'JAVA_HOME', jdk.home);
  return jdk.command;
}

function macsOwnJdk(context: Context): { home: string; command: string } | undefined {
  if (context.host.platform !== 'darwin') return undefined;
  const answer = context.host.run('/usr/libexec/java_home', []);
  const home = answer?.succeeded ? answer.stdout.trim() : undefined;
  const command = home && javaInHome(context, home);
  return command ? { home, command } : undefined;
}

function fromMacOs(context: Context): FoundJava | undefined {
  const command = macsOwnJdk(context)?.command;
  return command === undefined ? undefined : { command, origin: byAntkit("macOS's java_home") };
}

function fromPath(context: Context): FoundJava | undefined {
  const command = searchPath(context, 'java');
  if (command === undefined || isStubWithoutJdk(context, command)) return undefined;
  const here = context.request.shell === 'cmd' ? findProgram(context, 'java.exe') : undefined;
  if (here !== undefined && here.toLowerCase() !== command.toLowerCase()) {
    context.notes.warnings.push(
      `using ${command} from PATH, where Ant's own ant.bat would run ${here}. Set JAVA_HOME or JAVACMD to choose.`,
    );
  }
  return { command, origin: { kind: 'variable', name: 'PATH' } };
}
