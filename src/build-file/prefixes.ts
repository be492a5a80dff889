/** How the targets of a file are named. These rules are those of Ant's ImportTask. */
export interface Naming {
  mode: 'main' | 'import' | 'include';
  prefix?: string;
  separator: string;
}

export const MAIN_FILE: Naming = { mode: 'main', separator: '.' };

// Ant's own marker. It shows in the target names of an included project that has no name.
const PROJECT_NAME = 'USE_PROJECT_NAME_AS_TARGET_PREFIX';

/** The prefixes of nested includes add up. An import without `as` inherits the outer one. */
export function nestedNaming(
  outer: Naming,
  mode: 'import' | 'include',
  as: string | undefined,
  separator: string = '.',
): Naming {
  if (mode === 'import') return { mode, separator, prefix: as ?? outer.prefix };
  const start = outer.prefix === undefined ? '' : outer.prefix + outer.separator;
  return { mode, separator, prefix: start + (as ?? PROJECT_NAME) };
}

export function withProjectName(naming: Naming, name: string | undefined): Naming {
  if (!name || naming.mode !== 'include' || !naming.prefix?.endsWith(PROJECT_NAME)) return naming;
  return { ...naming, prefix: naming.prefix.replaceAll(PROJECT_NAME, () => name) };
}

/** An imported target has its own name and a prefixed one; an included target only the second. */
export function targetNames(naming: Naming, projectName: string, target: string): string[] {
  if (naming.mode === 'main') return [target];
  const prefix = naming.prefix || projectName;
  const prefixed = prefix ? [prefix + naming.separator + target] : [];
  return naming.mode === 'import' ? [target, ...prefixed] : prefixed;
}
