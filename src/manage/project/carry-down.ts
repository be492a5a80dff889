import { attempt } from '../../base/host/real-files.js';
import type { Context } from '../../start/model/context.js';
import { spellPin, wantedJdk } from '../../start/model/project.js';
import { projectFileAbove, readProject } from '../../start/steps/project/find-project.js';
import { isTrusted } from '../../start/steps/project/ownership.js';
import { resolvePaths } from '../../start/steps/project/project-paths.js';
import { spellValue, spellWord, type ProjectText } from './project-text.js';

/**
 * Files do not merge, so one in a subfolder gets the pins that it lacks from the one that it hides.
 * A new one gets the options and jars too, so that builds there go on as before.
 */
export function carryDown(
  context: Context,
  file: string,
  text: ProjectText,
  isNew: boolean,
): { from: string; keys: string[] } | undefined {
  const { native } = context.paths;
  const from = projectFileAbove(context, file);
  if (from === undefined || !isTrusted(context, from, native.join(file, '..', 'build.xml')))
    return undefined;
  const above = attempt(() => readProject(context, from));
  if (above === undefined) return undefined;
  const jdk = wantedJdk(above);
  const relative = (path: string): string =>
    native.relative(native.dirname(file), path).replaceAll(native.sep, '/') || '.';
  const { jvmOptions, antArguments, lib } = resolvePaths(context, above, relative);
  const line = (words: string[]): string[] =>
    words.length > 0 ? [words.map(spellWord).join(' ')] : [];
  const carried = Object.entries({
    ...(above.ant &&
      !text.get('ant') && {
        ant: [above.ant],
        'ant-sha512': above.antSha512 ? [above.antSha512] : [],
      }),
    ...(jdk && !text.get('java') && { java: [spellPin(jdk)] }),
    ...(isNew && {
      'jvm-options': line(jvmOptions),
      'ant-arguments': line(antArguments),
      lib: lib.map(spellValue),
      jar: above.jars,
    }),
  }).filter(([, values]) => values.length > 0);
  for (const [key, values] of carried) text.replace(key, () => true, values);
  return carried.length > 0 ? { from, keys: carried.map(([key]) => key) } : undefined;
}
