// Builds that an IDE wrote name each library in a property, whose value only that IDE had.
import path from 'node:path';
import { splitEitherList } from '../../../base/paths/mount-table.js';
import { resolvePath } from '../../../build-file/properties.js';
import { mayBeMade } from '../../../build-file/walk/outputs.js';
import type { Path } from '../../../build-file/walk/paths.js';
import type { Scope } from '../../../build-file/walk/scope.js';
import { withDescendants, type Task } from '../../../build-file/walk/task.js';
import type { Reference } from '../model/facts.js';
import { libraryNamedBy } from '../model/netbeans.js';

/** The references that leave a hole in this path of the task's, or in one of its attributes. */
export function referencesIn(
  task: Task,
  { locations }: Pick<Path, 'locations'>,
  scope: Scope,
): Reference[] {
  const texts = withDescendants(task).flatMap(({ attributes }) => Object.values(attributes));
  const unset = [...[...locations, ...texts].join().matchAll(/\$\{([^${}]+)\}/g)]
    .map(([, property = '']) => ({ property }))
    .filter(({ property }) => libraryNamedBy(property) ?? property.startsWith('file.reference.'));
  const absent = new Set(
    locations.filter(
      (one) => /\.jar$/i.test(one) && !scope.walk.stat(one) && !mayBeMade(one, scope),
    ),
  );
  const set = absent.size === 0 ? [] : holdersOf(absent, task, scope);
  return [...new Map([...unset, ...set].map((one) => [one.property, one])).values()];
}

/** The innermost property that names each of those jars. */
function holdersOf(absent: Set<string>, { basedir }: Task, { properties }: Scope): Reference[] {
  return [...properties.values.entries().keys()].flatMap((property) => {
    const { text = '', written = text, certainty } = properties.get(property) ?? {};
    const namesAJar = /\.jar\s*$/i.test(written) && certainty === 'sure';
    if (!namesAJar || properties.given.has(property)) return [];
    const parts = splitEitherList(text).filter(Boolean);
    if (!parts.some((part) => absent.has(resolvePath(basedir, part)))) return [];
    if (libraryNamedBy(property) !== undefined) return { property };
    // Setting a list would drop its other jars.
    return parts.length === 1 ? { property, fileName: path.win32.basename(text.trim()) } : [];
  });
}
