import { UserError } from '../../../base/errors/user-error.js';
import { DEFAULT_SITES } from '../../../start/model/sites.js';
import { parseSite } from '../../download/network.js';
import { WITHOUT_SETTINGS, type Entry, type MavenSettings } from './settings-file.js';

const CENTRAL = 'central';

/** A mirror or a repository. Its id leads to its login. */
export interface Repository {
  id: string | undefined;
  url: URL;
}

/** What Maven would ask in Central's place, if anything. */
export function standInForCentral(settings: MavenSettings): Repository | undefined {
  const { file, mirrors, repositories } = settings;
  const redefined = repositories.find(({ id }) => id === CENTRAL);
  const address = redefined?.url ?? DEFAULT_SITES['maven-site'];
  const chosen =
    mirrors.find(({ mirrorOf }) => mirrorOf === CENTRAL) ??
    mirrors.find(({ mirrorOf = '' }) => coversCentral(mirrorOf, address)) ??
    redefined;
  if (chosen === undefined) return undefined;
  const { id, url = '', blocked } = chosen;
  if (blocked === 'true') {
    throw new UserError(
      `${file} blocks Maven Central, with its mirror "${id ?? ''}".`,
      `Add a mirror of central to that file. ${WITHOUT_SETTINGS}`,
    );
  }
  const unset = unsetProperty(chosen, 'url');
  if (unset !== undefined) {
    throw new UserError(
      `the <url> of "${id ?? ''}" in ${file} uses ${unset}, which is not set.`,
      `Set it. ${WITHOUT_SETTINGS}`,
    );
  }
  return { id, url: parseSite(url, `the <url> of "${id ?? ''}" in ${file}`) };
}

/** A `${...}` that nothing replaced. In a password only `${env.X}` counts, as the rest may be its own text. */
export function unsetProperty(entry: Entry, name: string): string | undefined {
  return (name === 'password' ? /\$\{env\.\w+\}/ : /\$\{[\w.-]+\}/).exec(entry[name] ?? '')?.[0];
}

/** Maven's rules for `mirrorOf`. It takes a space after a comma for a part of the name. */
function coversCentral(mirrorOf: string, address: string): boolean {
  const isExternal = !/^(file:|https?:\/\/(localhost|127\.0\.0\.1)([:/]|$))/i.test(address);
  let isCovered = false;
  for (const pattern of mirrorOf.split(',')) {
    if (pattern === `!${CENTRAL}`) return false;
    if (pattern === CENTRAL) return true;
    isCovered ||=
      pattern === '*' ||
      (pattern === 'external:*' && isExternal) ||
      (pattern === 'external:http:*' && isExternal && /^http:/i.test(address));
  }
  return isCovered;
}
