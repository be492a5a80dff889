import path from 'node:path';
import { wrapperRefusals } from '../project/wrapper/limits.js';
import { isOwnWrapper } from '../project/wrapper/write-wrapper.js';
import type { Setup } from './examine.js';
import type { Finding } from './finding.js';
import { editFile } from './fixes.js';
import { quote } from '../paste.js';

/** What would stop a teammate who has only antw. */
export function checkWrapper({ context }: Setup): Finding[] {
  const { host, project } = context;
  const script = project && path.join(project.file, '..', 'antw');
  if (!project || !script || !isOwnWrapper(script)) return [];
  const { file } = project;
  const inGit = ['-C', path.dirname(script)];
  const isUnixHost = host.platform !== 'win32';
  const faults: [isThere: unknown, problem: string, fix: string][] = [
    [
      !project.antSha512,
      `${script} will refuse to run: ${file} needs both ant and ant-sha512.`,
      'antkit wrapper',
    ],
    [
      host.files.read(script)?.includes('\r\n'),
      `${script} has CRLF line ends, so Unix cannot start it.`,
      'antkit wrapper',
    ],
    [
      isUnixHost && !host.files.isExecutable(script),
      `${script} has lost its run bit.`,
      `chmod +x ${quote(script)}`,
    ],
    [
      host.run('git', [...inGit, 'ls-files', '--stage', 'antw'])?.stdout.startsWith('100644'),
      `Git has ${script} without its run bit, so ./antw will not start in a clone.`,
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
