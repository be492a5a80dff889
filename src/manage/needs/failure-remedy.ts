import { LONG_TERM_RELEASES } from '../../start/model/java-releases.js';
import { diagnoseFailure, type BuildError } from './diagnose-failure.js';
import { FAILURE_PATTERNS } from './model/failure-patterns.js';
import { addToConf, type ConfLines } from './model/finding.js';
import { commandFor } from './remedy-text.js';

/** No pin cures these, and their own messages say what to do. */
const WITHOUT_REMEDY = ['full disk', 'input', 'network', 'missing file', 'syntax'];

/** The listener asks for a remedy only if one of these matches. Java reads them as JavaScript does. */
export const PATTERNS_WITH_REMEDIES = FAILURE_PATTERNS.filter(
  ({ cause }) => !WITHOUT_REMEDY.includes(cause),
).map(({ pattern }) => pattern.source);

/** What `init --verify` would try first for one error of a build on that Java. Undefined if nothing. */
export function describeRemedy(text: string, java: number, conf: string): string | undefined {
  const [, file, line] = /^(.+?\.java):(\d+): /.exec(text) ?? [];
  const source = file === undefined ? undefined : { file, line: Number(line) };
  const error: BuildError = { lines: [text], source, tasks: [] };
  const { fault, javas, cures = [] } = diagnoseFailure(error, java);
  const command = (lines: ConfLines): string | undefined => commandFor(addToConf(lines), conf);

  if (fault === 'pins') {
    const { from = 0, to = Infinity } = javas ?? {};
    const allowed = LONG_TERM_RELEASES.filter((one) => one !== java && from <= one && one <= to);
    // The nearest one changes least.
    const other = allowed.find((one) => one > java) ?? allowed.at(-1);
    if (other === undefined) return undefined;
    return `That error comes from running on Java ${java}. To pin Java ${other}, run: ${command({ java: other })}`;
  }
  const [cure] = cures;
  if (cure === undefined) return undefined;
  if (fault !== 'dependency')
    return `The sources are not in the encoding that javac expects. To set it, run: ${command(cure)}`;
  return `A library is missing. To pin it, run: ${command(cure)}\nIf that does not help, run: antkit init --verify`;
}
