import type { Doubt } from './certainty.js';
import type { Element } from './element.js';
import type { LimitedReader } from './limited-reader.js';
import { LONGEST_TARGET_NAME } from './limits.js';
import { targetNames, type Naming } from './prefixes.js';

export interface Target {
  element: Element;
  /** What an `<include>` puts before its name, and before those that it depends on. */
  prefix: string;
  /** Set if Ant may not import its file. */
  doubt?: Doubt;
}

export type Targets = ReadonlyMap<string, Target>;

/** One of the files of a project. */
export interface Part {
  root: Element;
  naming: Naming;
  projectName: string;
  doubt: Doubt | undefined;
}

/** In Ant's order: all of a file's own targets, then those that its tasks bring in. */
export function gatherTargets(parts: Part[], reader: LimitedReader): Targets {
  const targets = new Map<string, Target>();
  for (const { root, naming, projectName, doubt } of parts) {
    for (const element of root.children) {
      const { name } = element.attributes;
      if (!name || !isTarget(element)) continue;
      for (const full of targetNames(naming, projectName, name)) {
        // An imported target's second name goes to the last that claims it.
        const isTaken = targets.has(full) && (naming.mode !== 'import' || full === name);
        if (isTaken || full.length > LONGEST_TARGET_NAME) continue;
        if (!reader.take('targets')) return targets;
        const prefix = naming.mode === 'include' ? full.slice(0, -name.length) : '';
        targets.set(full, { element, prefix, doubt });
      }
    }
  }
  return targets;
}

export function isTarget({ tag }: Element): boolean {
  return tag === 'target' || tag === 'extension-point';
}
