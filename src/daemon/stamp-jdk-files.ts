import path from 'node:path';
import { isFolder } from '../base/host/host.js';
import { realFiles } from '../base/host/real-files.js';
import { stampOfJdkFile, type JdkFiles } from '../daemon-link/jdk-files.js';
import type { DaemonConfig } from '../daemon-link/config.js';

const IN_JAVA_HOME = ['conf', 'lib/security', 'lib/tzdb.dat'];
/** Java 8 has no conf, and its javac is kept from build to build. */
const IN_JAVA_8_RUNTIME = [
  'security',
  'tzdb.dat',
  'ext',
  'endorsed',
  'net.properties',
  'jaxp.properties',
  'stax.properties',
  'content-types.properties',
  '../../lib/tools.jar',
];
const ELSEWHERE = ['/etc/mime.types', '/etc/crypto-policies/back-ends/java.config'];
/** As in -Djavax.net.ssl.trustStore=FILE, or -Djava.security.properties==file:FILE. */
const JDK_PROPERTY = /^-D((?:javax?|jdk|sun|com\.sun|content)\.[^=]+)==?(?:file:(?:\/\/)?)?(.+)/s;
const READ_AFRESH = ['jdk.net.hosts.file', 'java.util.logging.config.file'];
/** From Java 20 the JVM warns at its start if that folder is missing. */
const CHECKS_TMPDIR = 20;

/** The files that a JVM reads only once, as they stand before it starts. */
export function stampJdkFiles(config: DaemonConfig): JdkFiles {
  const { javaHome, javaMajor, effectiveOptions, record, environment } = config;
  const named = effectiveOptions.flatMap((option) => {
    const [, property = '', value] = JDK_PROPERTY.exec(option) ?? [];
    const isIgnored =
      property === 'java.io.tmpdir' ? javaMajor < CHECKS_TMPDIR : READ_AFRESH.includes(property);
    return value === undefined || isIgnored ? [] : [path.resolve(record.folder, value)];
  });
  const runtime = isFolder(realFiles, path.join(javaHome, 'jre')) ? 'jre' : '.';
  const names =
    javaMajor === 8 ? IN_JAVA_8_RUNTIME.map((name) => `${runtime}/lib/${name}`) : IN_JAVA_HOME;
  const own = names.flatMap((name) => withAllBelow(path.join(javaHome, name)));
  const security = own.filter((file) => file.endsWith('java.security'));
  const files = new Set([
    ...own,
    // These two count as soon as they are there.
    path.join(javaHome, runtime, 'lib', 'security', 'jssecacerts'),
    path.join(javaHome, 'conf', 'jaxp.properties'),
    ...ELSEWHERE,
    path.join(environment.HOME ?? '/', '.mime.types'),
    ...named,
  ]);
  const including = new Set([...security, ...named.filter((file) => isSecurityFile(config, file))]);
  for (const file of including) {
    for (const included of includedBy(file)) [files, including].forEach((set) => set.add(included));
  }
  return Object.fromEntries([...files].map((file) => [file, stampOfJdkFile(file)]));
}

function withAllBelow(file: string): string[] {
  if (!isFolder(realFiles, file)) return [file];
  return realFiles.list(file).flatMap((name) => withAllBelow(path.join(file, name)));
}

function isSecurityFile({ effectiveOptions }: DaemonConfig, file: string): boolean {
  return effectiveOptions.some(
    (option) =>
      option.startsWith('-Djava.security.properties=') && option.endsWith(path.basename(file)),
  );
}

/** From Java 24 a file of security properties can include others. */
function includedBy(file: string): string[] {
  const text = realFiles.read(file)?.toString('latin1') ?? '';
  return [...text.matchAll(/^[ \t]*include[ \t=:]+(\S.*?)\s*$/gm)].map(([, name = '']) =>
    path.resolve(file, '..', name),
  );
}
