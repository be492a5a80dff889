import fs from 'node:fs';
import path from 'node:path';
import { realHost } from '../../base/host/real-host.js';
import { newContext } from '../../start/model/context.js';
import { LOCK_FILE } from '../../start/model/lock.js';
import { PROJECT_FILE, type Project } from '../../start/model/project.js';
import { requestFromEnvironment } from '../../start/run/read-request.js';
import { quote } from '../user/paste.js';
import type { Reporter } from '../user/reporter.js';
import { ignoredByGit, libsToCommit } from './uncommitted.js';
import { wrapperRefusals } from './wrapper/limits.js';
import { writeWrapper } from './wrapper/write-wrapper.js';

/** Writes antw and antw.cmd beside the project's conf, and says what to commit. */
export function addWrapperTo(project: Project, reporter: Reporter): void {
  const { file } = project;
  const folder = path.dirname(file);
  const context = newContext(requestFromEnvironment([]), realHost());
  const names = [
    ...writeWrapper(folder, reporter),
    PROJECT_FILE,
    ...(fs.existsSync(path.join(folder, LOCK_FILE)) ? [LOCK_FILE] : []),
  ];
  if (project.antSha512 === undefined)
    reporter.warn(
      `antw will refuse to run until ${file} has an ant-sha512. Run antkit wrapper again when a site can be reached.`,
    );
  for (const { problem } of wrapperRefusals(file, fs.readFileSync(file))) reporter.warn(problem);

  const ignored = ignoredByGit(context, project);
  const isIgnored = (name: string): boolean =>
    ignored.some((one) => `${one}/`.startsWith(`${name}/`));
  const plain = [...names, ...libsToCommit(context, project)].filter((name) => !isIgnored(name));
  const spell = (list: string[]): string =>
    list.map((name) => quote(name.replace(/^-/, './-'))).join(' ');
  reporter.say(
    [
      `Wrote antw and antw.cmd in ${folder}. Commit these, from that folder:`,
      `  git add ${spell(plain)}`,
      ...(ignored.length > 0 ? [`  git add -f ${spell(ignored)}`] : []),
      // Git on Windows would not see the run bit.
      '  git add --chmod=+x antw',
    ].join('\n'),
  );
}
