import type { Agent } from 'node:http';
import { UserError, WRONG_USAGE } from '../../base/errors/user-error.js';
import { parseAddress, showAddress } from '../../base/net/address.js';
import type { Variables } from '../../base/net/proxy-variables.js';
import { setting, type Request } from '../../start/model/request.js';
import type { Reporter } from '../user/reporter.js';

/** What every download needs: the user's sites, proxies and certificates, and someone to tell. */
export interface Network {
  variables: Variables;
  reporter: Reporter;
  /** Where many small files are fetched: the connections that are kept open, by origin. */
  agents?: Map<string, Agent>;
}

/** The request has what the rc files set, and the environment has what a launcher hides from it. */
export function networkFor(request: Request, reporter: Reporter): Network {
  const variables: Variables = (name) =>
    name === 'NODE_EXTRA_CA_CERTS'
      ? (request.extraCertificates ?? process.env[name])
      : setting(request, name);
  return { variables, reporter };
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
