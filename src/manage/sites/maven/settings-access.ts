import { UserError } from '../../../base/errors/user-error.js';
import { parseAddress, parseServerAddress } from '../../../base/net/address.js';
import type { Proxy } from '../../../base/net/proxy-variables.js';
import { basic, type Login } from '../../download/logins.js';
import type { Access } from '../../download/network.js';
import type { Reporter } from '../../user/reporter.js';
import { unsetProperty, type Repository } from './central-mirror.js';
import type { Entry, MavenSettings } from './settings-file.js';

/** Base64 in braces from Maven 3, which allows a note around it, or a bracket in braces from Maven 4. */
const ENCRYPTED = /(^|[^\\$])\{([A-Za-z0-9+/]{20,}={0,2}|\[.*)\}/s;
const USUAL_PROXY_PORT = '8080';

/** The mirror or repository of the settings that `site` is, or lies in. One with a login comes first. */
export function repositoryAt(settings: MavenSettings, site: URL): Repository | undefined {
  const folderOf = ({ origin, pathname }: URL): string => origin + pathname.replace(/\/*$/, '/');
  const holders = [...settings.mirrors, ...settings.repositories].flatMap(({ id, url = '' }) => {
    const address = parseAddress(url);
    return address && folderOf(site).startsWith(folderOf(address)) ? { id, url: address } : [];
  });
  return holders.find(({ id }) => serverFor(settings, id)) ?? holders[0];
}

/**
 * The login of `repository`, for its own host alone, and Maven's proxies. A login in .netrc wins, unless
 * the settings chose the site too.
 */
export function accessFrom(
  settings: MavenSettings,
  repository: Repository | undefined,
  isSiteFromSettings: boolean,
  reporter: Reporter,
): Access {
  const { file } = settings;
  const told = new Set<string>();
  const once = (tell: (message: string) => void, message: string): void => {
    if (!told.has(message)) tell(message);
    told.add(message);
  };
  const credentials = (
    entry: Entry,
    what: string,
    instead: string,
  ): [string, string] | undefined => {
    const { username, password = '' } = entry;
    const unset = unsetProperty(entry, 'username') ?? unsetProperty(entry, 'password');
    if (unset)
      once(
        reporter.warn,
        `${what} in ${file} uses ${unset}, which is not set. So no login is sent.`,
      );
    if (unset || username === undefined) return undefined;
    if (!ENCRYPTED.test(password)) return [username, password];
    throw new UserError(
      `the password of ${what} in ${file} is encrypted, and antkit cannot decrypt it.`,
      `Write it there as \${env.NAME}, and set that variable. Or ${instead}.`,
    );
  };

  const loginFor = (url: URL, usual: Login | undefined): Login | undefined => {
    const server = repository && serverFor(settings, repository.id);
    if (server === undefined || url.origin !== repository?.url.origin) return usual;
    const givesWay = !isSiteFromSettings || url.username || ENCRYPTED.test(server.password ?? '');
    if (usual && givesWay) return usual;
    const what = `the server "${server.id}"`;
    const instead = `put the login in ~/.netrc, as "machine ${url.hostname} login USER password PASSWORD"`;
    const found = credentials(server, what, instead);
    if (found === undefined) return usual;
    once(reporter.say, `Using the login of ${what} in ${file}`);
    return {
      header: basic(Buffer.from(found[0]), Buffer.from(found[1])),
      source: file,
      remedy: `Check the username and the password of ${what} in ${file}.`,
    };
  };

  const proxyFor = (url: URL): Proxy | undefined => {
    const proxy = proxyEntryFor(settings, url);
    if (proxy === undefined) return undefined;
    const place = `${proxy.host}:${proxy.port ?? USUAL_PROXY_PORT}`;
    const address = parseServerAddress(place, 'http://');
    if (address === undefined)
      throw new UserError(`a proxy in ${file} has no usable host and port.`, 'Fix that <proxy>.');
    const variable = `${url.protocol.slice(0, -1)}_proxy`;
    const instead = `set ${variable}=http://USER:PASSWORD@${address.host}`;
    const [username = '', password = ''] =
      credentials(proxy, `the proxy ${address.host}`, instead)?.map(encodeURIComponent) ?? [];
    once(reporter.say, `Using the proxy ${address.host} from ${file}`);
    return { variable, url: Object.assign(address, { username, password }) };
  };
  return { loginFor, proxyFor };
}

function serverFor({ servers }: MavenSettings, wanted: string | undefined): Entry | undefined {
  return servers.find(({ id }) => id !== undefined && id === wanted);
}

/** The first active one for the address's protocol. For https, one for http will do. */
function proxyEntryFor({ proxies }: MavenSettings, url: URL): Entry | undefined {
  const usable = proxies.filter(
    ({ active = 'true', host, nonProxyHosts = '' }) =>
      active.toLowerCase() === 'true' && host && !isListed(url.hostname, nonProxyHosts),
  );
  const withProtocol = (wanted: string): Entry | undefined =>
    usable.find(({ protocol = 'http' }) => protocol.toLowerCase() === wanted);
  return withProtocol(url.protocol.slice(0, -1)) ?? withProtocol('http');
}

function isListed(host: string, nonProxyHosts: string): boolean {
  return nonProxyHosts.split(/[|,]/).some((entry) => {
    const pieces = entry.trim().split(/\*+/);
    const pattern = pieces.map((piece) => piece.replace(/[^\w-]/g, '\\$&')).join('.*');
    return new RegExp(`^${pattern}$`, 'i').test(host);
  });
}
