// The folders in which JDKs are installed side by side. antw and antw.cmd get their lists from here.

export const UNIX_PARENTS = [
  '/usr/lib/jvm',
  '/usr/java',
  '/opt/java',
  '/Library/Java/JavaVirtualMachines',
];

/** Homebrew registers no JDK. Each is in <prefix>/opt/openjdk@17/libexec, on a Mac as a bundle in there. */
export const HOMEBREW_PREFIXES = ['/opt/homebrew', '/usr/local', '/home/linuxbrew/.linuxbrew'];
export const HOMEBREW_FORMULA = 'openjdk';
export const HOMEBREW_BUNDLE = 'openjdk.jdk';

/** Under Program Files. */
export const WINDOWS_VENDORS = ['Java', 'Eclipse Adoptium', 'Microsoft', 'Zulu', 'Amazon Corretto'];

export const USER_PARENTS = [
  '.sdkman/candidates/java',
  '.asdf/installs/java',
  '.local/share/mise/installs/java',
  'AppData/Local/mise/installs/java',
  // IntelliJ downloads into these two.
  '.jdks',
  'Library/Java/JavaVirtualMachines',
];

/** Variables that move a version manager's folder. */
export const MOVED_PARENTS = {
  SDKMAN_DIR: 'candidates/java',
  ASDF_DATA_DIR: 'installs/java',
  MISE_DATA_DIR: 'installs/java',
  XDG_DATA_HOME: 'mise/installs/java',
};

/** A CI tool cache holds Java_<vendor>_jdk/<version>/<processor>. */
export const TOOL_CACHE_VARIABLES = ['RUNNER_TOOL_CACHE', 'AGENT_TOOLSDIRECTORY'];
export const USUAL_TOOL_CACHE = '/opt/hostedtoolcache';

/** A build with none of these can do without a compiler. The last two may lead to one that cannot. */
export const COMPILING_TASKS = ['javac', 'javadoc', 'javah', 'rmic', 'groovyc', 'subant', 'ant'];
