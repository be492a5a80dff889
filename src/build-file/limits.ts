/** These keep Tab quick on any input. docs/reference/completion.md states them. */
export const TAB_LIMITS = {
  /** Of all build files and property files together. */
  bytes: 1024 * 1024,
  /** Build files and property files, counted each time that one is named. */
  files: 200,
  /** Start and end tags in one file, outside the bodies of its targets. */
  upperTags: 5000,
  targets: 3000,
  properties: 5000,
};

/** For reading a whole build, in all of its sub-builds together. docs/reference/init.md states them. */
export const BUILD_LIMITS = {
  bytes: 16 * 1024 * 1024,
  files: 20_000,
  targets: 200_000,
  properties: 500_000,
  /** Targets and elements as they are run, so a macro's count at each call. */
  elements: 500_000,
  /** Files and folders that file sets and source folders hold. */
  listed: 200_000,
};

export type Limits = Partial<typeof BUILD_LIMITS>;

/** Elements that the goals after the default may take, before the rest of them are read as one. */
export const MOST_FOR_SEPARATE_GOALS = 150_000;

/** Of nested elements, and of calls. */
export const DEEPEST = 200;
/** Characters, with the prefix. */
export const LONGEST_TARGET_NAME = 500;
/** Entities that hold entities. */
export const DEEPEST_ENTITY = 8;
/** Characters that the internal entities of one file may add. */
export const MOST_ENTITY_TEXT = 64 * 1024;
export const LONGEST_ATTRIBUTE = 64 * 1024;
/** Characters in a value once its properties are filled in. */
export const LONGEST_VALUE = 16_384;
