/** Settings whose history the launchers record, so that a message can name the rc file. */
export const TRACKED_VARIABLES = [
  'ANT_HOME',
  'JAVA_HOME',
  'JAVACMD',
  'ANT_OPTS',
  'ANT_ARGS',
  'CLASSPATH',
  'LOCALCLASSPATH',
] as const;

/** Everything that counts when an sh rc file sets it without `export`. */
export const SHELL_VARIABLES = [
  ...TRACKED_VARIABLES,
  'HOME',
  'PATH',
  'JIKESPATH',
  'usejikes',
  'rpm_mode',
  'OPT_JAR_LIST',
  'CLASSPATH_OVERRIDE',
  'ANTKIT_JAVA',
  'ANTKIT_ENTRY',
  'ANTKIT_TUNING',
  'ANTKIT_DAEMON',
  'ANTKIT_DAEMON_IDLE',
  'ANTKIT_SUMMARY',
  'ANTKIT_INCREMENTAL',
  'ANTKIT_PROXY',
  'ANTKIT_COLOR',
  'NO_COLOR',
  'ANTKIT_ANT_DOWNLOAD_SITE',
  'ANTKIT_ANT_ARCHIVE_SITE',
  'ANTKIT_JDK_SITE',
  'ANTKIT_MAVEN_SITE',
  'ANTKIT_DOWNLOAD_TIMEOUT',
  'NETRC',
  ...['http', 'https', 'all', 'no'].flatMap((name) => [
    `${name}_proxy`,
    `${name.toUpperCase()}_PROXY`,
  ]),
] as const;

/** Meant for the user's own Node programs. A bad value would stop the engine before line one. */
export const NODE_VARIABLES = [
  'NODE_OPTIONS',
  'NODE_CHANNEL_FD',
  'NODE_COMPILE_CACHE',
  'NODE_DEBUG',
  'NODE_DEBUG_NATIVE',
  'NODE_ICU_DATA',
  'NODE_V8_COVERAGE',
  'OPENSSL_CONF',
] as const;

/** A build needs no certificates, and Node would load them at every start. */
export const LAUNCH_HIDDEN_VARIABLES = [...NODE_VARIABLES, 'NODE_EXTRA_CA_CERTS'] as const;
