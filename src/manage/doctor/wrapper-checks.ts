import path from 'node:path';
import { attempt } from '../../base/host/real-files.js';
import { formatFor } from '../../start/model/project.js';
import { usableLock } from '../../start/steps/project/lock-file.js';
import { lockBeside } from '../../start/steps/project/locked-jars.js';
import { fittingJdks } from '../project/pin-for-wrapper.js';
import { wrapperRefusals } from '../project/wrapper/limits.js';
import { isOwnWrapper, outdatedWrappers } from '../project/wrapper/write-wrapper.js';
import type { Setup } from './examine.js';
import type { Finding } from './finding.js';
import { editFile } from './fixes.js';
import { quote } from '../user/paste.js';

/** What would stop a teammate who has only antw. */
export function checkWrapper({ context }: Setup): Finding[] {
  const { host, project } = context;
  const script = project && path.join(project.file, '..', 'antw');
  if (!project || !script || !isOwnWrapper(script)) return [];
  const { file } = project;
  const lockedJdks = attempt(() => usableLock(host.files, lockBeside(context, file)))?.jdks ?? [];
  const inGit = ['-C', path.dirname(script)];
  const isUnixHost = host.platform !== 'win32';
  const faults: [isThere: unknown, problem: string, fix: string][] = [
    [
      !project.antSha512,
      `${script} will refuse to run: ${file} needs both ant and ant-sha512.`,
      'antkit wrapper',
    ],
    [
      project.jars.length > 0 && outdatedWrappers(path.dirname(file), 'jars').length > 0,
      `${script} is from an earlier antkit, and will refuse the jar lines of ${file}.`,
      'antkit wrapper',
    ],
    [
      formatFor(project) > 2 && outdatedWrappers(path.dirname(file)).length > 0,
      `${script} is from an earlier antkit, and will refuse the newer lines of ${file}.`,
      'antkit wrapper',
    ],
    [
      lockedJdks.length > 0 && project.java && fittingJdks(project, lockedJdks).length === 0,
      `${script} cannot fetch Java ${project.java}: the lock file has the JDKs of another version.`,
      'antkit wrapper',
    ],
    [
      host.files.read(script)?.includes('\r\n'),
      `${script} has CRLF line ends, so Unix cannot start it.`,
      'antkit wrapper',
    ],
    [
      isUnixHost && !host.files.isExecutable(script),
      `${script} is not executable.`,
      `chmod +x ${quote(script)}`,
    ],
    [
      host.run('git', [...inGit, 'ls-files', '--stage', 'antw'])?.stdout.startsWith('100644'),
      `Git has ${script} as a file that is not executable, so ./antw will not start in a clone.`,
      `git ${inGit.map(quote).join(' ')} add --chmod=+x antw`,
    ],
    ...wrapperRefusals(file, host.files.read(file) ?? Buffer.alloc(0)).map(
      ({ problem }): [boolean, string, string] => [true, problem, editFile(context, file)],
    ),
  ];
  return faults
    .filter(([isThere]) => isThere)
    .map(([, problem, fix]) => ({ check: 'wrapper', severity: 'warning', problem, fix }));
}
