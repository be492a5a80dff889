/** Why a build would fail, here or in a clone. */
export interface BuildProblem {
  kind: 'java' | 'script' | 'jar' | 'left behind' | 'saxon' | 'hidden junit';
  /** A plain `ant` is sure to fail here. */
  failsNow: boolean;
  text: string;
  /** The options of `antkit pin` that mend it. */
  pin?: string[];
  /** Jars of no known release, to be copied into the project. */
  copy?: string[];
  /** The installed Ant has the jar, and the pinned one does not. */
  isLeftBehind?: boolean;
}
