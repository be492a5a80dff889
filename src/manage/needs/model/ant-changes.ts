import added from '../data/ant-changes.json' with { type: 'json' };

/**
 * The Ant that added each `task`, `task@attribute` or `task/element`, by its manual and its lists of
 * tasks. An earlier Ant stops at any of these.
 */
export const ADDED_IN_ANT = new Map(
  Object.entries(added).flatMap(([version, names]) =>
    names.map((name) => [name, version] as const),
  ),
);
