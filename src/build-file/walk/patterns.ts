import { wildcardMatcher } from '../../base/words/glob.js';
import { passesGuards } from './conditions.js';
import type { Scope } from './scope.js';
import { certaintyOf, type Task } from './task.js';

/** The includes and excludes of a file set. Paths are given as their names, from the set's folder. */
export interface Patterns {
  written: { include: string[]; exclude: string[] };
  takes(names: string[]): boolean;
  mayTakeFrom(folder: string[]): boolean;
  /** False if a selector, a file of patterns or a doubtful property has a say. */
  isKnown: boolean;
}

type Segment = '**' | ((name: string) => boolean);

/** What `<javac>` holds besides its patterns and selectors. */
const NOT_SELECTORS = /^(src|\w*path|extdirs|compilerarg)$/;

export function patternsOf(set: Task, { references, properties }: Scope): Patterns {
  const written: Patterns['written'] = { include: [], exclude: [] };
  const seen = new Set<Task>();
  let isKnown = true;
  const gather = (holder: Task | undefined): void => {
    if (holder === undefined) isKnown = false;
    if (holder === undefined || seen.has(holder)) return;
    seen.add(holder);
    const { includes, excludes, includesfile, excludesfile } = holder.attributes;
    written.include.push(...(includes?.match(/[^,\s]+/g) ?? []));
    written.exclude.push(...(excludes?.match(/[^,\s]+/g) ?? []));
    isKnown &&= certaintyOf(holder, 'includes', 'excludes') === 'sure';
    isKnown &&= holder === set || holder.doubt === undefined;
    isKnown &&= (includesfile ?? excludesfile) === undefined;
    for (const child of holder.children) {
      const [tag, { refid, name = '' }] = [child.tag.toLowerCase(), child.attributes];
      if (tag === 'patternset') gather(refid === undefined ? child : references.get(refid));
      else if (tag === 'include' || tag === 'exclude') {
        const counts = child.doubt ?? passesGuards(child, properties);
        isKnown &&= typeof counts === 'boolean' && certaintyOf(child, 'name') === 'sure';
        // In doubt, a file is left out.
        if (counts === true || (counts && tag === 'exclude')) written[tag].push(name);
      } else isKnown &&= NOT_SELECTORS.test(tag);
    }
  };
  gather(set);

  const includes = (written.include.length > 0 ? written.include : ['**']).map(compile);
  const excludes = written.exclude.map(compile);
  const matches = (pattern: Segment[], names: string[]): boolean =>
    placesAfter(pattern, names).has(pattern.length);
  return {
    written,
    isKnown,
    takes: (names) =>
      includes.some((one) => matches(one, names)) && !excludes.some((one) => matches(one, names)),
    mayTakeFrom: (names) =>
      includes.some((one) => [...placesAfter(one, names)].some((at) => at < one.length)),
  };
}

function compile(pattern: string): Segment[] {
  return pattern
    .replace(/[\\/]$/, '/**')
    .split(/[\\/]+/)
    .filter(Boolean)
    .map((segment) => (segment === '**' ? segment : wildcardMatcher(segment)));
}

/** Each place in the pattern that these names can lead to. */
function placesAfter(pattern: Segment[], names: string[]): Set<number> {
  const passStars = (places: Set<number>): Set<number> => {
    for (const at of places) if (pattern[at] === '**') places.add(at + 1);
    return places;
  };
  let places = passStars(new Set([0]));
  for (const name of names) {
    const next = new Set<number>();
    for (const at of places) {
      const segment = pattern[at];
      if (segment === '**') next.add(at);
      else if (segment?.(name)) next.add(at + 1);
    }
    places = passStars(next);
  }
  return places;
}
