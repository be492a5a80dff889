import type { Finding } from '../needs/model/finding.js';

export interface Choice {
  /** As antkit.conf spells it. */
  value: string;
  isKept: boolean;
  reasons: string[];
  /** The finding whose remedy it is. */
  finding?: Finding;
}

/** What failed builds have shown, which a reading could not. */
export interface Lessons {
  /** It takes the place of any other Java, a pinned one too. */
  java?: { major: number; reason: string };
  /** Their remedies come before those of the reading. */
  findings: Finding[];
}

export const NO_LESSONS: Lessons = { findings: [] };

export function kept(value: string): Choice {
  return { value, isKept: true, reasons: ['It is pinned already.'] };
}

export function chosen(value: string, ...reasons: string[]): Choice {
  return { value, isKept: false, reasons };
}
