import { daemonLines } from './explain-daemon.js';
import type { Explanation } from './explanation.js';

const LONGEST_LINE = 90;

export function explanationText(explanation: Explanation): string {
  const { antHome, java, policy, entry, daemon } = explanation;
  const classpath = describeClasspath(explanation.classpath);
  const summary = [
    `Ant     ${antHome.path}, version ${antHome.version ?? 'unknown'}`,
    `        from ${antHome.origin.description}`,
    `Java    ${java.command}, version ${java.version ?? 'unknown'}${explanation.jdkToFetch ? ', to be fetched' : ''}`,
    `        from ${java.origin.description}`,
    `Entry   ${entry.kind === 'main' ? 'Main' : 'Launcher'} (${entry.reason})`,
    ...(policy === null ? [] : [`Policy  ${policy}`]),
    ...(explanation.project === null ? [] : [`Project ${explanation.project}`]),
    ...(daemon ? daemonLines(daemon) : []),
    ...(explanation.stdin === 'null' ? ['Input   none, as this is a background job'] : []),
  ];
  const sections: [string, string[]][] = [
    ['rc files read', explanation.rcFiles.length > 0 ? explanation.rcFiles : ['none']],
    ['JVM options', byOrigin(explanation.jvmOptions)],
    ['Classpath, in lookup order', byOrigin(classpath)],
    ['Jars that the first build will fetch', explanation.jarsToFetch],
    ['Ant arguments', byOrigin(explanation.antArguments)],
    ['Environment', explanation.environment.map(describeChange)],
    [
      'Left out',
      explanation.omitted.flatMap(({ text, reason, origin }) => [
        text,
        `  ${reason} (from ${origin.description})`,
      ]),
    ],
    ['Warnings', explanation.warnings],
  ];
  const blocks = sections
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => [title, ...lines.map((line) => `  ${visible(line)}`)].join('\n'));
  return `${[summary.join('\n'), ...blocks, `Command line\n  ${explanation.commandLine}`].join('\n\n')}\n`;
}

/** Ant's own jars go by name alone, as they are many and all in one folder. */
function describeClasspath(entries: Explanation['classpath']): Explanation['jvmOptions'] {
  const lines: Explanation['jvmOptions'] = [];
  let listedFolder: string | undefined;
  for (const { path, kind, origin, inAntsLib, bringsIn } of entries) {
    const [, folder, name = ''] = /^(.*[\\/])(.*)$/s.exec(path) ?? [];
    const last = lines.at(-1);
    if (last === undefined || !inAntsLib || folder !== listedFolder) {
      lines.push({ text: kind === 'file' ? path : `${path}  (${kind})`, origin });
    } else if (last.text.startsWith('  and ') && last.text.length + name.length < LONGEST_LINE) {
      last.text += `, ${name}`;
    } else lines.push({ text: `  and ${name}`, origin });
    listedFolder = inAntsLib ? folder : undefined;
    for (const linked of bringsIn) lines.push({ text: `  ${name} brings in ${linked}`, origin });
  }
  return lines;
}

function byOrigin(items: Explanation['jvmOptions']): string[] {
  return items.flatMap(({ text, origin }, index) => [
    ...(items[index - 1]?.origin.description === origin.description
      ? []
      : [`from ${origin.description}:`]),
    `  ${text || '(empty)'}`,
  ]);
}

function describeChange({ name, value, reason }: Explanation['environment'][number]): string {
  return `${value === null ? `${name} is removed` : `${name}=${value}`}  (${reason})`;
}

/** A stray line break or carriage return is often the very thing that someone is looking for. */
function visible(line: string): string {
  return line.replace(/\p{Cc}/gu, (character) => JSON.stringify(character).slice(1, -1));
}
