import { child } from '../../../base/paths/paths.js';
import { foldersUpFrom } from '../../model/build-file.js';
import type { Context } from '../../model/context.js';
import type { Java } from '../../model/plan.js';
import { fingerprint } from '../../../base/text/fingerprint.js';
import { WITHOUT_JVM_OPTIONS } from './jvm-variables.js';
import { parseJavaVersion } from './release-file.js';

// jenv, asdf, mise and SDKMAN put a shim on PATH that picks a JDK by these.
const SELECTING_VARIABLE = /^(JAVA_HOME|PATH|JAVA_VERSION|JENV_.*|ASDF_.*|MISE_.*)$/;
const PROJECT_PINS = ['.java-version', '.tool-versions', '.sdkmanrc', 'mise.toml', '.mise.toml'];
const USER_PINS = ['.jenv/version', '.tool-versions', '.config/mise/config.toml'];
const DAY_MS = 24 * 60 * 60 * 1000;

/** Asks the program itself. The answer is kept for a day, or until what chose the JDK changes. */
export function probeJava(
  context: Context,
  command: string,
  program: string,
  usesCache: boolean,
): Pick<Java, 'home' | 'version'> {
  const cache = usesCache ? context.host.cache() : undefined;
  const name = `java/${fingerprint(selectionKey(context, command, program))}.txt`;
  const today = `day = ${Math.floor(Date.now() / DAY_MS)}\n`;
  let answer = cache?.read(name);
  if (!answer?.startsWith(today) || !answer.endsWith('\n')) {
    answer = ask(context, command);
    if (answer !== undefined) cache?.write(name, today + answer);
  }
  const home = /^java\.home = (.+?)(?:[\\/]jre)?$/m.exec(answer ?? '')?.[1];
  const version = parseJavaVersion(/^java\.version = (.+)$/m.exec(answer ?? '')?.[1], 'probe');
  return { home, version };
}

function ask({ host }: Context, command: string): string | undefined {
  // Java 6 and older do not know the first form.
  for (const args of [['-XshowSettings:properties', '-version'], ['-version']]) {
    const output = host.run(command, args, { environment: WITHOUT_JVM_OPTIONS });
    if (output === undefined) return undefined;
    if (!output.succeeded) continue;
    const text = `${output.stderr}\n${output.stdout}`;
    const version = /^\S+ version "([^"]+)"/m.exec(text)?.[1] ?? 'unknown';
    const home = /^\s*(java\.home = [^\r\n]+)/m.exec(text)?.[1] ?? '';
    return `java.version = ${version}\n${home}\n`;
  }
  return undefined;
}

function selectionKey(context: Context, command: string, program: string): string {
  const { request, host, paths } = context;
  const pins = USER_PINS.map((pin) => child(paths, request.variables.HOME ?? '/', pin));
  for (const folder of foldersUpFrom(context, host.cwd))
    pins.push(...PROJECT_PINS.map((pin) => child(paths, folder, pin)));
  return JSON.stringify([
    command,
    [program, ...pins].flatMap((file) => {
      const facts = host.files.stat(file);
      return facts ? [file, facts.size, facts.modifiedMs] : [];
    }),
    Object.entries(request.variables).filter(([name]) => SELECTING_VARIABLE.test(name)),
  ]);
}
