// What each Ant added, by its manual and its jars: `task`, `task@attribute` or `task/element`.
import changes from '../data/ant-changes.json' with { type: 'json' };

/** An earlier Ant stops at any of these. */
export const ADDED_IN_ANT = versionsByName(changes.added);

/** Parts of Ant 1.10 that a late 1.9 has too. */
export const BACKPORTED_TO_ANT = versionsByName(changes.backported);

function versionsByName(table: Record<string, string[]>): Map<string, string> {
  return new Map(
    Object.entries(table).flatMap(([version, names]) =>
      names.map((name) => [name, version] as const),
    ),
  );
}
