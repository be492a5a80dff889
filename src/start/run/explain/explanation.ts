import { VERSION } from '../../../base/home/version.js';
import { describeOrigin } from '../../model/origin.js';
import { ANTS_LIB, javaArguments, type Origin, type Plan } from '../../model/plan.js';
import type { Request } from '../../model/request.js';
import { quotePosix } from '../../../base/words/quote-posix.js';
import { quoteForCmd } from '../../../base/words/quote-windows.js';
import { maskSecrets, maskWords } from '../../../base/text/mask-secrets.js';
import type { Host } from '../../../base/host/host.js';
import type { Planned } from '../../planner.js';
import { withLinkedJars } from '../../steps/classpath/brought-in.js';
import type { Forecast } from '../daemon/forecast.js';
import { explainDaemon, type DaemonExplanation } from './explain-daemon.js';

interface Sourced {
  origin: { kind: Origin['kind']; description: string };
}

/** The shape of `--explain=json`, as docs/reference/json.md gives it. Fields may only be added. */
export interface Explanation {
  format: 1;
  antkitVersion: string;
  shell: Request['shell'];
  antHome: Sourced & { path: string; version: string | null };
  java: Sourced & { command: string; home: string | null; version: string | null };
  policy: string | null;
  project: string | null;
  antToFetch: string | null;
  jdkToFetch: number | null;
  /** By their paths in a Maven repository. */
  jarsToFetch: string[];
  rcFiles: string[];
  jvmOptions: (Sourced & { text: string })[];
  classpath: (Sourced & {
    path: string;
    kind: 'file' | 'folder' | 'missing';
    inAntsLib: boolean;
    bringsIn: string[];
  })[];
  entry: { kind: 'main' | 'launcher'; reason: string };
  antArguments: (Sourced & { text: string })[];
  environment: { name: string; value: string | null; reason: string }[];
  stdin: Plan['stdin'];
  /** Null unless one is asked for. */
  daemon: DaemonExplanation | null;
  omitted: (Sourced & { text: string; reason: string })[];
  warnings: string[];
  command: string[];
  commandLine: string;
}

/** The plan as it is shown: with its secrets masked, so that it is safe in a bug report. */
export function explain(
  { plan, antVersion }: Planned,
  shell: Request['shell'],
  host: Host,
  forecast?: Forecast,
): Explanation {
  const sourced = ({ origin }: { origin: Origin }): Sourced => ({
    origin: { kind: origin.kind, description: describeOrigin(origin) },
  });
  const words = (list: Plan['jvmOptions']): Explanation['jvmOptions'] =>
    maskWords(list).map((word) => ({ text: word.text, ...sourced(word) }));
  const { java, antHome, entry } = plan;
  const environment = plan.environment.map(({ name, value, reason }) => ({
    name,
    value: value === undefined ? null : maskSecrets(value),
    reason,
  }));
  const command = [java.command, ...maskWords(javaArguments(plan)).map(({ text }) => text)];
  return {
    format: 1,
    antkitVersion: VERSION,
    shell,
    antHome: { path: antHome.path, version: antVersion() ?? null, ...sourced(antHome) },
    java: {
      command: java.command,
      home: java.home ?? null,
      version: java.version?.text ?? null,
      ...sourced(java),
    },
    policy: plan.policyFile ?? null,
    project: plan.projectFile ?? null,
    antToFetch: plan.antToFetch?.version ?? null,
    jdkToFetch: java.toFetch?.major ?? null,
    jarsToFetch: plan.jarsToFetch.map(({ path }) => path),
    rcFiles: plan.rcFiles,
    jvmOptions: words(plan.jvmOptions),
    classpath: withLinkedJars(host.files, plan.classpath).map((item) => ({
      path: item.path,
      kind: item.kind,
      inAntsLib: item.origin === ANTS_LIB,
      bringsIn: item.bringsIn,
      ...sourced(item),
    })),
    entry: { kind: entry.kind, reason: entry.reason },
    antArguments: words(plan.antArguments),
    environment,
    stdin: plan.stdin,
    daemon: explainDaemon(plan, host, forecast),
    omitted: plan.omitted.map((item) => ({
      text: maskOmitted(item.text),
      reason: item.reason,
      ...sourced(item),
    })),
    warnings: plan.warnings.map(maskSecrets),
    command,
    commandLine:
      shell === 'cmd' ? lineForCmd(environment, command) : lineForSh(environment, command),
  };
}

/** A denied ANT_ARGS is shown whole, and may spell a secret in two words. */
function maskOmitted(text: string): string {
  const words = maskWords(text.split(' ').map((word) => ({ text: word })));
  return maskSecrets(words.map((word) => word.text).join(' ')).replace(/(^| )\*{4} [^]*/, '$1****');
}

function lineForSh(changes: Explanation['environment'], command: string[]): string {
  const removed = changes.flatMap(({ name, value }) => (value === null ? ['-u', name] : []));
  const set = changes.flatMap(({ name, value }) =>
    value === null ? [] : `${name}=${quotePosix(value)}`,
  );
  return [
    ...set,
    ...(removed.length > 0 ? ['env', ...removed] : []),
    ...command.map(quotePosix),
  ].join(' ');
}

function lineForCmd(changes: Explanation['environment'], command: string[]): string {
  const set = changes.map(({ name, value }) => `set "${name}=${value ?? ''}" & `);
  return set.join('') + command.map(quoteForCmd).join(' ');
}
