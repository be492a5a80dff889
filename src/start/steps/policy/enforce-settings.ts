import { UserError } from '../../../base/errors/user-error.js';
import { splitJavaOptions } from '../../../base/words/split-java.js';
import type { Context } from '../../model/context.js';
import type { Decisions, Given } from '../../model/decisions.js';
import { variableWord } from '../../model/origin.js';
import { byAntkit, wordsFrom } from '../../model/plan.js';
import { denies, type Policy, type Source } from '../../model/policy.js';
import { isUsersRcFile, setting, withoutSettings } from '../../model/request.js';
import { isSwitchedOn } from '../../model/switch.js';
import { JVM_OPTION_VARIABLES } from '../java/jvm-variables.js';
import { ignore } from './denial.js';
import { sortJvmOptions } from './jvm-option-rules.js';
import { policyPath, presetsOf } from './presets.js';

const VARIABLES: [Source, string[]][] = [
  ['classpath', ['CLASSPATH', 'LOCALCLASSPATH', 'OPT_JAR_LIST']],
  ['opts', ['ANT_OPTS', ...JVM_OPTION_VARIABLES]],
  ['args', ['ANT_ARGS']],
];

const SWITCHES: [Source, string][] = [
  ['daemon', 'ANTKIT_DAEMON'],
  ['opts', 'ANTKIT_PROXY'],
];

/** Takes the denied variables out of the request, and out of the build's environment. */
export function enforceSettings(given: Given): Partial<Decisions> {
  const { request, notes, policy } = given;
  if (policy === undefined) return {};
  reportRcFiles(given, policy);
  const denied: string[] = [];
  for (const [name, value] of overruledVariables(given, policy)) {
    const word = variableWord(request, name);
    if (word === undefined) continue;
    denied.push(name);
    ignore(given, name, word);
    notes.environment.push({ name, value, alwaysExport: false, reason: 'policy' });
  }
  return { request: withoutSettings(request, denied), presets: presetsOf(given, policy) };
}

/** Each with the value that the build gets in its place, if any. */
function overruledVariables(context: Context, policy: Policy): Map<string, string | undefined> {
  const { request, host, paths } = context;
  const remove = (name: string): [string, undefined] => [name, undefined];
  const pin = (name: string, folder: string): [string, string][] => {
    const value = setting(request, name);
    const isSame =
      value && host.files.realPath(paths.fromUser(value)) === host.files.realPath(folder);
    return value === undefined || isSame ? [] : [[name, paths.forJava(folder)]];
  };
  const javaHome = policy.javaHome && policyPath(context, policy, policy.javaHome);
  return new Map<string, string | undefined>([
    ...VARIABLES.flatMap(([source, names]) => (denies(policy, source) ? names.map(remove) : [])),
    ...SWITCHES.filter(
      ([source, name]) => denies(policy, source) && isSwitchedOn(request, name, 'off'),
    ).map(([, name]) => remove(name)),
    // The JVM reads these itself, so one that holds a denied option has to go whole.
    ...JVM_OPTION_VARIABLES.filter((name) => holdsDeniedOption(context, policy, name)).map(remove),
    // Another home would be a way to bring in any jar.
    ...pin('ANT_HOME', policy.home),
    ...(javaHome ? [remove('JAVACMD'), remove('ANTKIT_JAVA'), ...pin('JAVA_HOME', javaHome)] : []),
  ]);
}

function holdsDeniedOption(context: Context, policy: Policy, name: string): boolean {
  const texts = splitJavaOptions(setting(context.request, name) ?? '');
  const words = wordsFrom({ kind: 'variable', name }, texts);
  return sortJvmOptions(context, policy, words).denied.length > 0;
}

function reportRcFiles(context: Context, policy: Policy): void {
  const { rcFiles, skippedRcFiles = [] } = context.request;
  if (!denies(policy, 'rc')) return;
  for (const text of skippedRcFiles)
    ignore(context, text, { text, origin: byAntkit('an rc file') });
  const ran = rcFiles.find(({ path }) => isUsersRcFile(path));
  if (ran === undefined) return;
  throw new UserError(
    `${ran.path} has run, but ${policy.file} denies rc files.`,
    `Start the ant in ${policy.home} itself, or add --noconfig.`,
  );
}
