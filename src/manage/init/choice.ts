export interface Choice {
  /** As antkit.conf spells it. */
  value: string;
  isKept: boolean;
  reasons: string[];
}

/** What is to be said besides the choices. */
export interface Remarks {
  /** What could not be worked out, or could not be met. */
  doubts: string[];
  /** Where a pin that is kept cannot do the build. */
  warnings: string[];
}

export function kept(value: string): Choice {
  return { value, isKept: true, reasons: ['It is pinned already.'] };
}

export function chosen(value: string, ...reasons: string[]): Choice {
  return { value, isKept: false, reasons };
}
