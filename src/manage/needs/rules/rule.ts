import type { JavaChoice } from '../analysis/choose-java.js';
import type { ReadBuild } from '../analysis/read-build.js';
import type { Finding } from '../model/finding.js';

/** The tools that a build is judged on. */
export interface Tools {
  /** The Java that is pinned or in use. */
  present: number | undefined;
  /** The Java that would suit the build best. */
  choice: JavaChoice;
  /** The one of those two that jars must run on. */
  java: number;
  /** The Ant that is pinned or in use. */
  ant: string | undefined;
  /** init is about to pin Ant and Java, so every clone will run on these. */
  isPinning: boolean;
}

export type Rule = (build: ReadBuild, tools: Tools) => Finding[];

/** The first of those that have the same key. */
export function firstOfEach<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => !seen.has(keyOf(item)) && seen.add(keyOf(item)));
}
