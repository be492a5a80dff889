/**
 * How far something is known without running the build.
 * - `maybe`: it hangs on what only a run would show, such as the output of a program.
 * - `optional`: the build asks which Java or which classes it has, and suits itself to the answer;
 *   or it happens only if the user sets a property.
 */
export type Certainty = 'sure' | 'maybe' | 'optional';
export type Doubt = Exclude<Certainty, 'sure'>;
export type Truth = boolean | Doubt;

export function weakest(...certainties: (Certainty | undefined)[]): Certainty {
  if (certainties.includes('optional')) return 'optional';
  return certainties.includes('maybe') ? 'maybe' : 'sure';
}

export function not(truth: Truth): Truth {
  return typeof truth === 'boolean' ? !truth : truth;
}

export function all(truths: Truth[]): Truth {
  if (truths.includes(false)) return false;
  const certainty = weakest(...truths.filter((truth) => typeof truth === 'string'));
  return certainty === 'sure' || certainty;
}
