import { attempt } from '../../base/host/real-files.js';
import { spellWord } from '../../base/words/settings-file.js';
import type { Context } from '../../start/model/context.js';
import { PROJECT_KEYS, type ProjectKey } from '../../start/model/project-keys.js';
import { projectFileAbove, readProject } from '../../start/steps/project/find-project.js';
import { isTrusted } from '../../start/steps/project/ownership.js';
import { resolvePaths } from '../../start/steps/project/project-paths.js';
import { spellValue, type ProjectText } from './project-text.js';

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
  const relative = (path: string): string =>
    native.relative(native.dirname(file), path).replaceAll(native.sep, '/') || '.';
  // A property may name no file above its own antkit.conf.
  const properties = above.properties?.filter(({ kind }) => kind !== 'file');
  const settings = { ...above, ...resolvePaths(context, above, relative), properties };
  const isWanted = ({ name, mayRepeat, goesWith }: ProjectKey): boolean =>
    mayRepeat ? isNew : !text.get(goesWith ?? name);
  const carried = PROJECT_KEYS.filter(isWanted)
    .map((key) => [key.name, spellLines(key, key.valuesIn(settings))] as const)
    .filter(([, values]) => values.length > 0);
  for (const [key, values] of carried) text.replace(key, () => true, values);
  return carried.length > 0 ? { from, keys: carried.map(([key]) => key) } : undefined;
}

function spellLines({ form }: ProjectKey, values: string[]): string[] {
  if (form === 'words') return values.length > 0 ? [values.map(spellWord).join(' ')] : [];
  return form === 'path' ? values.map(spellValue) : values;
}
