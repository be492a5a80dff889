import { UserError } from '../../../base/errors/user-error.js';
import { showAddress } from '../../../base/net/address.js';
import { DEFAULT_SITES, SITE_VARIABLES } from '../../../start/model/sites.js';
import { siteIn, withOpenConnections, type Network } from '../../download/network.js';
import { standInForCentral } from './central-mirror.js';
import { accessFrom, repositoryAt } from './settings-access.js';
import { readMavenSettings, type MavenSettings } from './settings-file.js';

const VARIABLE = SITE_VARIABLES['maven-site'];

export interface MavenSite {
  site: URL;
  /** For requests to that site. */
  network: Network;
  /** The settings.xml that named the site, if one did. */
  settingsFile?: string;
}

/**
 * The variable's site, or else the project's, or else Maven's mirror of Central, or else Central.
 * `what` is for the message if the site is turned off.
 */
export function chooseMavenSite(usersNetwork: Network, what: string): MavenSite {
  const network = withOpenConnections(usersNetwork);
  const { variables, reporter, projectsSites } = network;
  const projectsSite = projectsSites?.['maven-site'];
  const named = siteIn(network, VARIABLE, projectsSite ?? DEFAULT_SITES['maven-site']);
  if (named === undefined) {
    throw new UserError(
      `${what} cannot be fetched: ${VARIABLE} is off.`,
      'Unset it to use Maven Central, or set it to a mirror or a file: folder.',
    );
  }
  const isFromVariable = Boolean(variables(VARIABLE)?.trim());
  const settings = isFromVariable ? settingsAbout(named, network) : readMavenSettings(variables);
  if (settings === undefined) return { site: named, network };

  const mirror = isFromVariable || projectsSite ? undefined : standInForCentral(settings);
  const access = accessFrom(settings, mirror ?? repositoryAt(settings, named), !!mirror, reporter);
  if (mirror === undefined) return { site: named, network: { ...network, access } };
  reporter.say(`Using Maven's mirror ${showAddress(mirror.url)} from ${settings.file}`);
  return { site: mirror.url, network: { ...network, access }, settingsFile: settings.file };
}

/** A user who names a site may do so to get round Maven's settings. So they count only if they name it too. */
function settingsAbout(site: URL, { variables, reporter }: Network): MavenSettings | undefined {
  try {
    const settings = readMavenSettings(variables);
    return settings && repositoryAt(settings, site) ? settings : undefined;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    reporter.warn(`going on without Maven's settings: ${error.problem}`);
    return undefined;
  }
}
