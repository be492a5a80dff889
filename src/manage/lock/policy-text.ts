import { UserError, WRONG_USAGE } from '../../base/errors/user-error.js';
import { setKey } from './set-key.js';
import { POLICY_FORMAT, type Rules } from '../../start/model/policy.js';

/** An empty `javaHome` removes the pin. */
export type PolicyChanges = Partial<Pick<Rules, 'deny' | 'javaHome' | 'allowLib'>>;

const LATER_SOURCES = `#   daemon     the resident JVM of ANTKIT_DAEMON and --daemon
#   project    a project's antkit.conf
`;

export const NEW_POLICY = `# The policy of this Ant. Every start of bin/ant, ant.bat and ant.cmd obeys it.
# Edit it, or deploy your own: it takes effect at once. A mistake here stops all builds, so try
# "ant --explain" afterwards. A path is absolute, or relative to ANT_HOME.
format = ${POLICY_FORMAT}

# What users may not add, separated by commas:
#   rc         their rc files
#   user-lib   their ~/.ant/lib
#   classpath  CLASSPATH, LOCALCLASSPATH, -cp, and JVM options that load code
#   lib        -lib, except under an allow-lib folder
#   main       -main
#   opts       ANT_OPTS, and the JVM's own option variables
#   args       ANT_ARGS
#   java       JAVACMD and JAVA_HOME; this needs a java-home
${LATER_SOURCES}deny =

# The one JDK that every build uses.
java-home =

# A folder that -lib may name even when lib is denied. Repeat the line for more.
allow-lib =

# A folder or jar for every build, searched just before ANT_HOME/lib. Repeat the line for more.
lib =

# Options for every JVM, before the user's own. For example:
#   jvm-options = -Dhttp.proxyHost=proxy.example.com "-Dhttp.nonProxyHosts=localhost|*.example.com"
jvm-options =

# Arguments for every Ant, before the user's own.
ant-arguments =
`;

/** Whether `text` is all that a lock, of this antkit or of 0.1, writes for these rules. */
export function isAsLockWroteIt(text: string, rules: Rules): boolean {
  const written = changePolicy(NEW_POLICY, rules);
  return text === written || text === written.replace(LATER_SOURCES, '');
}

/** Rewrites the lines of the changed keys, and keeps every other line and comment. */
export function changePolicy(text: string, { deny, javaHome, allowLib }: PolicyChanges): string {
  let changed = text.endsWith('\n') ? text : `${text}\n`;
  if (deny) changed = setKey(changed, 'deny', [deny.join(', ')]);
  if (javaHome !== undefined) changed = setKey(changed, 'java-home', [spellPath(javaHome)]);
  if (allowLib) changed = setKey(changed, 'allow-lib', allowLib.map(spellPath));
  return changed;
}

function spellPath(path: string): string {
  if (/[\r\n]/.test(path)) {
    throw new UserError(
      `${JSON.stringify(path)} holds a line break, which a policy cannot.`,
      'Rename the folder.',
      WRONG_USAGE,
    );
  }
  return /#|^["']|\s$/.test(path) ? `"${path}"` : path;
}
