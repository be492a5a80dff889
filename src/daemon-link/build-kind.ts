/** Tells which earlier builds are like this one. */
export interface BuildKind {
  buildFile: string;
  targets: string;
  /** It and those that it names, each with a stamp. */
  buildFiles: Record<string, string>;
  /** Fingerprints: of Java, its options and the classpath; and of all the arguments. */
  setup: string;
  call: string;
}
