/**
 * How far something is known without running the build.
 * - `maybe`: it hangs on what only a run would show, such as the output of a program.
 * - `optional`: the build asks which Java or which classes it has, and suits itself to the answer;
 *   or it happens only if the user sets a property.
 */
export type Certainty = 'sure' | 'maybe' | 'optional';
export type Doubt = Exclude<Certainty, 'sure'>;

export function weakest(...all: (Certainty | undefined)[]): Certainty {
  if (all.includes('optional')) return 'optional';
  return all.includes('maybe') ? 'maybe' : 'sure';
}
