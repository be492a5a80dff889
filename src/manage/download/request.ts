import http from 'node:http';
import https from 'node:https';
import tls from 'node:tls';
import { HttpProxyAgent } from 'http-proxy-agent';
import { HttpsProxyAgent } from 'https-proxy-agent';
import { UserError, errorCode } from '../../base/errors/user-error.js';
import { VERSION } from '../../base/home/version.js';
import { showAddress } from '../../base/net/address.js';
import { goesDirect, proxyFor } from '../../base/net/proxy-variables.js';
import { trustedCertificates } from './certificates.js';
import { DownloadFailure } from './failure.js';
import { headerFor, loginFor, withoutLogin } from './logins.js';
import { readNetrc } from './netrc.js';
import type { Network } from './network.js';
import { statusFailure, type Exchange } from './status-failure.js';

const MAX_REDIRECTS = 10;
/** 203 is the same from a proxy that may have changed it, which the digest would show. */
const SUCCESS = [200, 203];

export interface Watch {
  signal: AbortSignal;
  /** The request has reached the site, or its proxy. */
  onSent: () => void;
}

/** The successful response for `url`, after any redirects. Each hop chooses its own proxy and login. */
export async function request(
  url: URL,
  network: Network,
  watch: Watch,
): Promise<http.IncomingMessage> {
  let current = url;
  for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
    const exchange = await get(current, network, watch);
    const { statusCode = 0, headers } = exchange.response;
    if (SUCCESS.includes(statusCode)) return exchange.response;
    exchange.response.destroy();
    const isRedirect = [300, 301, 302, 303, 307, 308].includes(statusCode);
    if (!isRedirect || !headers.location || !URL.canParse(headers.location, current.href))
      throw statusFailure(url, exchange);
    const next = followLink(headers.location, current, url);
    if (next.protocol !== 'https:' && next.protocol !== current.protocol) {
      throw new DownloadFailure(
        url,
        `it redirects to the insecure ${showAddress(next)}`,
        'lasting',
      );
    }
    current = next;
  }
  throw new DownloadFailure(url, `more than ${MAX_REDIRECTS} redirects`, 'lasting');
}

/** Where a link in `page` leads. It gets the login of `site` only if it stays in that origin. */
export function followLink(link: string, page: URL, site: URL): URL {
  const url = new URL(link, withoutLogin(page));
  const { username, password } = site;
  return url.origin === site.origin && !url.username
    ? Object.assign(url, { username, password })
    : url;
}

function get(url: URL, network: Network, watch: Watch): Promise<Exchange> {
  const { variables, access } = network;
  const { signal } = watch;
  const isSecure = url.protocol === 'https:';
  const netrc = readNetrc(variables);
  const usualLogin = loginFor(url, netrc);
  const login = access ? access.loginFor(url, usualLogin) : usualLogin;
  let proxy = chooseProxy(url, network);
  const proxyLogin = proxy && headerFor(proxy.url);
  const ca =
    isSecure || proxy?.url.protocol === 'https:' ? trustedCertificates(variables) : undefined;
  const ProxyAgent = isSecure ? HttpsProxyAgent : HttpProxyAgent;
  const forProxy = { ca, signal, headers: proxyLogin ? { 'Proxy-Authorization': proxyLogin } : {} };
  const options = {
    agent: proxy ? new ProxyAgent(withoutLogin(proxy.url), forProxy) : directAgent(url, network),
    headers: {
      'user-agent': `antkit/${VERSION}`,
      // With no such header a server may compress as it likes.
      'accept-encoding': 'identity',
      ...(login && { authorization: login.header }),
    },
    ca,
    signal,
    // Through a proxy, a server named by its IP address would be checked against "localhost".
    checkServerIdentity: (_: string, certificate: tls.PeerCertificate) =>
      tls.checkServerIdentity(url.hostname.replace(/^\[|\]$/g, ''), certificate),
  };
  return new Promise((resolve, reject) => {
    let hasAnswer = false;
    const sent = (isSecure ? https : http)
      .get(withoutLogin(url), options, (response) => {
        hasAnswer = true;
        resolve({ url, response, login, netrc, proxy });
      })
      .on('finish', () => {
        if (!hasAnswer) watch.onSent();
      })
      .on('proxyConnect', ({ statusCode }: { statusCode: number }) => {
        if (statusCode === 200) proxy = undefined;
      })
      .on('error', (error) => {
        // The site may close an idle connection just as it is used again.
        const wasStale = sent.reusedSocket && errorCode(error) === 'ECONNRESET' && !hasAnswer;
        if (wasStale) resolve(get(url, network, watch));
        else reject(error);
      });
  });
}

function directAgent({ protocol, origin }: URL, { agents }: Network): http.Agent | false {
  if (agents === undefined) return false;
  const agent =
    agents.get(origin) ?? new (protocol === 'https:' ? https : http).Agent({ keepAlive: true });
  agents.set(origin, agent);
  return agent;
}

function chooseProxy(url: URL, { variables, access }: Network): Exchange['proxy'] {
  const proxy = proxyFor(variables, url.protocol.slice(0, -1)) ?? access?.proxyFor(url);
  if (proxy === undefined || goesDirect(variables, url)) return undefined;
  if (proxy.url?.protocol.startsWith('http')) return { ...proxy, url: proxy.url };
  throw new UserError(
    `${proxy.variable}, the proxy that is set for ${showAddress(url)}, is not an HTTP proxy's address.`,
    'Set it in the form http://host:port, or unset it.',
  );
}
