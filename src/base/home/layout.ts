/** Where antkit keeps its files, relative to ANT_HOME. The launchers get these names from here. */
export const OWN_FOLDER = 'antkit';
export const ENGINE_FOLDER = `${OWN_FOLDER}/engine`;
export const STOCK_FOLDER = `${OWN_FOLDER}/stock`;
/** The Ant that the home held at first, as far as an upgrade has replaced it. */
export const ORIGINAL_FOLDER = `${OWN_FOLDER}/original`;
export const RECEIPT_FILE = `${OWN_FOLDER}/receipt.json`;
export const POLICY_FILE = `${OWN_FOLDER}/policy.conf`;
export const LOCK_FILE = `${OWN_FOLDER}/lock.json`;

/** The engine as plain JavaScript, for hosts that have Node but no binary. */
export const SCRIPT_ENGINE = 'antkit.cjs';
/** The commands that starting a build does not need. A binary carries this file inside it. */
export const MANAGEMENT_BUNDLE = 'antkit-manage.cjs';
/** What a press of Tab needs, and no more. It is carried in the same way. */
export const COMPLETION_BUNDLE = 'antkit-complete.cjs';
/** The daemon's supervisor, with the Java worker in it. */
export const DAEMON_BUNDLE = 'antkit-daemon.cjs';
export const LAZY_BUNDLES = [MANAGEMENT_BUNDLE, COMPLETION_BUNDLE, DAEMON_BUNDLE];
/** The code inside Ant that --summary, --tests and --failed need. Traces.java knows its name. */
export const LISTENER_JAR = 'antkit-listener.jar';
/** One line beside the script engine: the Node that installed it. */
export const NODE_PATH_FILE = 'node-path';

export function binaryName(platform: string, arch: string): string {
  if (platform === 'win32') return `antkit-win-${arch}.exe`;
  return `antkit-${platform === 'darwin' ? 'macos' : platform}-${arch}`;
}
