import fs from 'node:fs';
import path from 'node:path';
import type { Command } from 'commander';
import { realHost } from '../../../base/host/real-host.js';
import { newContext } from '../../../start/model/context.js';
import { PROJECT_FILE } from '../../../start/model/project.js';
import { requestFromEnvironment } from '../../../start/run/read-request.js';
import { projectFileAbove, readProject } from '../../../start/steps/project/find-project.js';
import { isTrusted } from '../../../start/steps/project/ownership.js';
import { examples } from '../output/examples.js';
import { terminalReporter as reporter } from '../output/terminal-reporter.js';

export function addWrapper(program: Command): void {
  program
    .command('wrapper')
    .description(
      'write antw and antw.cmd beside antkit.conf, so that a clone builds with nothing installed',
    )
    .option('--force', "replace another tool's antw, and keep it as antw.bak")
    .addHelpText('after', examples('antkit wrapper'))
    .action(runWrapper);
}

async function runWrapper({ force = false }): Promise<void> {
  const { pin } = await import('../../project/pin.js');
  const { pinWarnings } = await import('../../project/pin-warnings.js');
  const { lacksLockedJdk } = await import('../../project/pin-for-wrapper.js');
  const { addWrapperTo } = await import('../../project/add-wrapper.js');
  const { usersRequest } = await import('../../user/users-request.js');
  const { refuseOthersFiles } = await import('../../project/wrapper/write-wrapper.js');
  const context = newContext(requestFromEnvironment([]), realHost());
  const here = path.resolve(PROJECT_FILE);
  const above = fs.existsSync(here) ? undefined : projectFileAbove(context, here);
  const file = above && isTrusted(context, above, path.resolve('build.xml')) ? above : here;
  const folder = path.dirname(file);
  if (!force) refuseOthersFiles(folder);

  let project = fs.existsSync(file) ? readProject(context, file) : undefined;
  if (project?.antSha512 === undefined) {
    ({ project } = await pin({ file, forWrapper: true }, ['ant'], reporter, true));
    console.log(`${file} pins Ant ${project.ant}.`);
  } else if (lacksLockedJdk(context, project)) await pin({ file, forWrapper: true }, [], reporter);
  else {
    const { request } = await usersRequest(['-f', folder]);
    for (const warning of pinWarnings(request, project)) reporter.warn(warning);
  }
  addWrapperTo(project, reporter);
}
