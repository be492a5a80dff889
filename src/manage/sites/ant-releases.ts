import { compareVersions } from '../../base/jar/ant-version.js';

/** For examples, and for a site with no index. Nothing depends on its being the newest. */
export const RECENT_ANT = '1.10.18';

/** These lines have ended. */
export const LAST_OF_EARLIER_LINES = ['1.6.5', '1.7.1', '1.8.4', '1.9.16'];

/** What antkit 0.2 took when no version was named. A mirror, or a script's --sha512, may still be for that one. */
const EARLIER_DEFAULT = '1.10.17';

/** The versions to try, in order, when none is named. */
export function defaultVersions(listed: string | undefined, hasDigest: boolean): string[] {
  const newer = listed && compareVersions(listed, RECENT_ANT) > 0 ? [listed] : [];
  return hasDigest
    ? [EARLIER_DEFAULT, ...newer, RECENT_ANT]
    : [...newer, RECENT_ANT, EARLIER_DEFAULT];
}
