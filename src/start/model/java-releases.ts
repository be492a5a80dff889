/** Lowest first. */
export const LONG_TERM_RELEASES = [8, 11, 17, 21, 25];
