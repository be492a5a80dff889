import patterns from '../data/failure-patterns.json' with { type: 'json' };

/** What Ant, javac and the JVM print when a build fails. The first that matches counts. */
export const FAILURE_PATTERNS = patterns.map((row) => ({
  ...row,
  pattern: new RegExp(row.pattern),
}));

/** The cause of the first pattern that matches, and the name or number that it picks out. */
export function matchFailure(text: string): { cause: string; value: string } | undefined {
  for (const { cause, pattern } of FAILURE_PATTERNS) {
    const match = pattern.exec(text);
    if (match !== null) return { cause, value: match.slice(1).find(Boolean) ?? '' };
  }
  return undefined;
}
