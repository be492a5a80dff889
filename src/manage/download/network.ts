import type { Agent } from 'node:http';
import { UserError, WRONG_USAGE } from '../../base/errors/user-error.js';
import { parseAddress, showAddress } from '../../base/net/address.js';
import type { Proxy, Variables } from '../../base/net/proxy-variables.js';
import type { ProjectSettings, Sites } from '../../start/model/project.js';
import { setting, type Request } from '../../start/model/request.js';
import { sitesInForce } from '../../start/model/sites.js';
import type { Reporter } from '../user/reporter.js';
import type { Login } from './logins.js';

/** What every download needs: the user's sites, proxies and certificates, and someone to tell. */
export interface Network {
  variables: Variables;
  reporter: Reporter;
  /** Where many small files are fetched: the connections that are kept open, by origin. */
  agents?: Map<string, Agent>;
  /** The sites in antkit.conf that no variable overrides. */
  projectsSites?: Sites;
  access?: Access;
  /** The first byte may take minutes. */
  isForLargeFile?: boolean;
}

/** Logins and proxies from another tool's settings. */
export interface Access {
  /** `usual` is the login from the address or from .netrc. */
  loginFor: (url: URL, usual: Login | undefined) => Login | undefined;
  /** Asked only if no variable names a proxy. */
  proxyFor: (url: URL) => Proxy | undefined;
}

/** The request has what the rc files set, and the environment has what a launcher hides from it. */
export function networkFor(
  request: Request,
  reporter: Reporter,
  project?: ProjectSettings,
): Network {
  const variables: Variables = (name) =>
    name === 'NODE_EXTRA_CA_CERTS'
      ? (request.extraCertificates ?? process.env[name])
      : setting(request, name);
  return { variables, reporter, projectsSites: sitesInForce(request, project) };
}

export function withOpenConnections(network: Network): Network {
  return { ...network, agents: new Map() };
}

/** Undefined if the variable turns the site off. */
export function siteIn({ variables }: Network, variable: string, usual: string): URL | undefined {
  const address = variables(variable)?.trim() || usual;
  return address === 'off' ? undefined : parseSite(address, variable);
}

export function parseSite(text: string, source: string): URL {
  const url = /^file:/i.test(text) ? fileAddress(text) : parseAddress(text);
  if (url && /^(https?|file):$/.test(url.protocol)) return url;
  throw new UserError(
    `${source} is "${showAddress(text)}", which is not an http, https or file: address.`,
    'Give one such as https://mirror.example.org/apache, or file:///mnt/share for a folder.',
    WRONG_USAGE,
  );
}

/** The login and the query, which may be a token, stay. */
export function inside(site: URL, name: string): URL {
  const url = new URL(site);
  url.pathname = site.pathname.replace(/\/*$/, '/') + name;
  return url;
}

/** Only Windows has folders on another host. Elsewhere `file://mnt/x` has lost a slash. */
function fileAddress(text: string): URL | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url?.host && process.platform !== 'win32' ? undefined : url;
}
