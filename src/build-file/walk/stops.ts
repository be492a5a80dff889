import { weakest, type Certainty } from '../certainty.js';
import type { Place } from '../element.js';
import type { Scope } from './scope.js';

/** Something that makes Ant itself stop, whatever its tasks would do. */
export type Stop = Place & {
  kind:
    | 'malformed XML'
    | 'missing import'
    | 'missing target'
    | 'circular targets'
    | 'missing build file';
  /** The parser's message, the target's name, or the file's name as the build gives it. */
  detail: string;
  /** The file that is missing. */
  path?: string;
  /** The first goal that gets there. Undefined for a plain `ant`. */
  goal: string | undefined;
  /** `sure` if Ant fails there, unless it has failed before. */
  certainty: Certainty;
};

/** Notes a stop once, unless a later goal is surer to reach it. */
export function noteStop(
  scope: Pick<Scope, 'walk' | 'goal' | 'certainty'>,
  { file, line }: Place,
  cause: Pick<Stop, 'kind' | 'detail' | 'path'>,
  ...doubts: Certainty[]
): void {
  const { stops } = scope.walk;
  const certainty = weakest(scope.certainty, ...doubts);
  const key = JSON.stringify([file, line, cause]);
  const earlier = stops.get(key)?.certainty;
  if (earlier === undefined || weakest(earlier, certainty) !== certainty)
    stops.set(key, { file, line, ...cause, goal: scope.goal, certainty });
}
