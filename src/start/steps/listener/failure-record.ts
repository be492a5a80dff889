import { UserError } from '../../../base/errors/user-error.js';
import { child } from '../../../base/paths/paths.js';
import { fingerprint } from '../../../base/text/fingerprint.js';
import type { Context } from '../../model/context.js';

const FOLDER = 'tests';
/** FailureRecord.java writes this line, and then one for each test that failed. */
const HEADER = 'format = 1\n';

/** The path of a project's records of tests, without an extension. Undefined with no cache folder. */
export function recordsOf({ host, paths }: Context, buildFile: string): string | undefined {
  const folder = host.cache()?.folder;
  const key = fingerprint(host.files.realPath(buildFile) ?? buildFile);
  return folder && child(paths, folder, FOLDER, key);
}

/** It is known before Java starts whether --failed has anything to run. */
export function requireFailedTests(context: Context, buildFile: string): void {
  const { host } = context;
  const records = recordsOf(context, buildFile);
  if (records === undefined) {
    const { problem = 'there is no cache folder.', remedy = '' } = host.cacheFault() ?? {};
    throw new UserError(`--failed has no record of earlier tests: ${problem}`, remedy);
  }
  const range = { start: 0, length: HEADER.length + 1 };
  const start = host.files.read(`${records}.failed`, range)?.toString('latin1');
  if (start === HEADER) {
    throw new UserError(
      `no test failed in the last recorded build of ${buildFile}, so --failed has nothing to run.`,
      'To run all the tests, leave out --failed.',
    );
  }
  if (start?.startsWith(HEADER)) return;
  throw new UserError(
    start === undefined
      ? `no failed tests are recorded for ${buildFile}, so --failed has nothing to run.`
      : `${records}.failed is damaged, or is from a later antkit.`,
    'Run the tests once with --summary, which records them.',
  );
}
