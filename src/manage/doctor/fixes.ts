import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../../base/host/real-files.js';
import { maskSecrets } from '../../base/text/mask-secrets.js';
import { quotePosix } from '../../base/words/quote-posix.js';
import { quoteWindows } from '../../base/words/quote-windows.js';
import type { Given } from '../../start/model/decisions.js';
import { variableOrigin } from '../../start/model/origin.js';
import { denies } from '../../start/model/policy.js';
import { fitsPin } from '../../start/model/project.js';
import { setting } from '../../start/model/request.js';
import { describeJava } from '../../start/steps/java/describe-java.js';
import {
  fittingJdks,
  installCommand,
  installCommandFor,
  type InstalledJdk,
} from '../../start/steps/java/installed-jdks.js';
import { searchPath } from '../../start/steps/java/programs.js';
import { repairOption } from '../install/ant-source.js';
import { putFirstOnPath } from '../install/user-path/path-command.js';
import { pinCommand } from '../needs/remedy-text.js';
import { appendLine, assign, inTurn, openEditor, quote, rename, say } from '../user/paste.js';

// Each fix either works for this account under this policy, or says whom to ask.

/** Sets the variable, or empties it. */
export function setVariable(given: Given, name: string, value: string): string {
  const { request, policy } = given;
  const rcFile = rcFileThatSets(given, name);
  // The report may be shared, and a command with a masked value could not be pasted.
  if (maskSecrets(value) !== value) return editFile(given, rcFile ?? usualRcFile(given));
  if (policy && name === 'ANT_OPTS' && denies(policy, 'opts')) {
    return asOwner(given, policy.file, appendLine(policy.file, `jvm-options = ${value}`));
  }
  // A change in the shell would be lost on a variable that an rc file sets, so it goes there.
  if (rcFile === undefined) return assign(name, value);
  const line =
    request.shell === 'cmd' ? `set "${name}=${value}"` : `export ${name}=${quotePosix(value)}`;
  return asOwner(given, rcFile, appendLine(rcFile, line));
}

/** Makes `words` the whole of ANT_OPTS, ANT_ARGS or one of the JVM's own variables. */
export function setWords(given: Given, name: string, words: string[]): string {
  return setVariable(given, name, spellWords(given, words));
}

export function addJvmOptions(given: Given, words: string[]): string {
  const present = setting(given.request, 'ANT_OPTS') ?? '';
  return setVariable(given, 'ANT_OPTS', `${present} ${spellWords(given, words)}`.trim());
}

export function editFile(given: Given, file: string): string {
  return asOwner(given, file, openEditor(file));
}

/** Renames rather than deletes, so that it can be undone. */
export function setAside(given: Given, files: string[]): string {
  const command = inTurn(files.map((file) => rename(file, `${file}.off`)));
  const closed = files
    .map((file) => path.dirname(file))
    .find((folder) => !given.host.files.isWritable(folder));
  return closed === undefined ? command : asOwner(given, closed, command);
}

export function reinstall(given: Given, home = given.request.ownHome, more = ''): string {
  return asOwner(given, home, `antkit install --ant-home ${quote(home)}${more}`);
}

/** Fetches the home's own version of Ant again. */
export function repairAnt(given: Given, home = given.request.ownHome): string {
  return reinstall(given, home, ` ${repairOption(home)}`);
}

export function pinIn(given: Given, file: string, options: string[]): string {
  return asOwner(given, file, pinCommand(file, options));
}

/** Where antkit will not fetch it. */
export function getJdk(given: Given, major: number): string {
  const ways = given.policy
    ? ''
    : ', or set ANTKIT_JDK_SITE to a mirror or a file: folder that has it';
  return (
    installCommandFor(given, major) ??
    say(
      `No package here has Java ${major}. Unpack it from https://adoptium.net and set JAVA_HOME to it${ways}.`,
    )
  );
}

export function useAnotherJdk(
  given: Given,
  suits: (jdk: InstalledJdk) => boolean = () => true,
): string {
  const { request, policy, project } = given;
  const jdks = fittingJdks(given).filter(suits);
  const wanted = setting(request, 'JAVACMD') === undefined ? given.wantedJava : undefined;
  const jdk = jdks.find(({ major }) => !wanted || fitsPin(wanted, major));
  if (wanted && jdk === undefined) {
    const other = given.java && jdks[0]?.major;
    if (!other) return getJdk(given, wanted.major);
    return project && setting(request, 'ANTKIT_JAVA') === undefined
      ? pinIn(given, project.file, ['--java', String(other)])
      : setVariable(given, 'ANTKIT_JAVA', String(other));
  }
  if (jdk === undefined) return installCommand(given);
  const onPath = searchPath(given, 'java');
  const origin = { kind: 'variable', name: 'PATH' } as const;
  const isOnPath = !onPath || describeJava(given, { command: onPath, origin }).home === jdk.home;
  const forPath = isOnPath ? [] : [putFirstOnPath(path.join(jdk.home, 'bin'))];
  if (policy?.javaHome !== undefined) {
    const pin = `antkit lock --ant-home ${quote(policy.home)} --java-home ${quote(jdk.home)}`;
    return asOwner(given, policy.file, inTurn([pin, ...forPath]));
  }
  return inTurn([
    ...(setting(request, 'JAVACMD') ? [setVariable(given, 'JAVACMD', '')] : []),
    setVariable(given, 'JAVA_HOME', jdk.home),
    ...forPath,
  ]);
}

/** `command`, if this account may change `file`. */
export function asOwner({ host }: Given, file: string, command: string): string {
  if (host.files.stat(file) === undefined || host.files.isWritable(file)) return command;
  const uid = attempt(() => fs.statSync(file).uid);
  const account =
    host.platform === 'win32' ? undefined : host.run('/usr/bin/id', ['-nu', String(uid)]);
  const owner = account?.succeeded ? account.stdout.trim() : 'the administrator';
  return say(`Ask ${owner}, who can change ${file}, to run: ${command}`);
}

function spellWords({ request }: Given, words: string[]): string {
  return words
    .map((word) => (request.shell === 'cmd' ? quoteWindows(word) : quotePosix(word)))
    .join(' ');
}

function rcFileThatSets({ request }: Given, name: string): string | undefined {
  const origin = variableOrigin(request, name);
  return origin.kind === 'variable' ? origin.rcFile : undefined;
}

function usualRcFile({ request }: Given): string {
  const { HOME, USERPROFILE } = request.variables;
  return request.shell === 'cmd' ? `${USERPROFILE}\\antrc_pre.bat` : `${HOME}/.antrc`;
}
