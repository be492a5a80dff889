import path from 'node:path';
import type { Command } from 'commander';
import { PROJECT_KEYS } from '../../../start/model/project-keys.js';
import type { Diagnosis } from '../../doctor/diagnose.js';
import type { Finding } from '../../doctor/finding.js';
import { type Project } from '../../../start/model/project.js';
import { daemonLines } from '../../../start/run/explain/explain-daemon.js';
import { paint } from '../output/colour.js';
import { examples } from '../output/examples.js';
import { resolveInstalledHome } from '../../install/resolve-home.js';
import { antHomeOption } from '../output/ant-home.js';

export function addDoctor(program: Command): void {
  program
    .command('doctor')
    .description('find what would make a build fail or misbehave, even when Ant will not start')
    .addOption(antHomeOption('the home to examine (default: the one that this antkit lies in)'))
    .option('--json', 'print the result as one JSON object')
    .addHelpText('after', examples('antkit doctor'))
    .action(async ({ antHome, json }: { antHome?: string; json?: boolean }) => {
      const home = antHome === undefined ? undefined : resolveInstalledHome(antHome);
      const diagnosis = await (await import('../../doctor/diagnose.js')).diagnose(home);
      console.log(json ? JSON.stringify(diagnosis, null, 2) : describe(diagnosis));
      if (!diagnosis.ok) process.exitCode = 1;
    });
}

function describe({ ant, java, project, daemon, checked, findings }: Diagnosis): string {
  const summary = [
    `Ant   ${ant ? `${ant.toFetch ? 'to be fetched' : ant.home}, version ${ant.version ?? 'unknown'}` : 'not found'}`,
    `Java  ${java ? `${java.toFetch ? 'to be fetched' : java.command}, version ${java.version ?? 'unknown'}` : 'not found'}`,
    ...(project ? describeProject(project) : []),
    ...(daemon ? daemonLines(daemon) : []),
  ];
  const count = (severity: Finding['severity']): string => {
    const number = findings.filter((finding) => finding.severity === severity).length;
    return `${number} ${severity}${number === 1 ? '' : 's'}`;
  };
  const verdict =
    findings.length === 0
      ? paint('green', 'No problems found.')
      : `${count('error')}, ${count('warning')}.`;
  const last = `${verdict} ${describeChecks(checked)}`;
  return [summary.join('\n'), ...findings.map(describeFinding), last].join('\n\n');
}

function describeChecks({ trialBuild, buildFile }: Diagnosis['checked']): string {
  const setUp = `Doctor checked the set-up${trialBuild ? ' and started Ant' : ''}`;
  if (buildFile === null) return `${setUp}. There is no build file here to read.`;
  return `${setUp}. It read ${path.basename(buildFile)}, but has not run the build. To run it, use: antkit init --verify`;
}

function describeFinding({ severity, problem, fix }: Finding): string {
  const label = paint(severity === 'error' ? 'red' : 'yellow', `${severity}:`);
  return `${label} ${problem.replaceAll('\n', '\n  ')}\n  fix: ${paint('bold', fix)}`;
}

function describeProject(project: Project): string[] {
  const { file, hides } = project;
  const lines = PROJECT_KEYS.filter(({ goesWith }) => goesWith === undefined).flatMap(
    ({ name, form, valuesIn }) => {
      const value = valuesIn(project).join(form === 'words' ? ' ' : ', ');
      return value ? `        ${name} = ${value}` : [];
    },
  );
  return [`From  ${file}${hides ? `, which hides ${hides}` : ''}`, ...lines];
}
