import { STATUS_CODES, type IncomingMessage } from 'node:http';
import { showAddress } from '../../base/net/address.js';
import { DownloadFailure, type FailureKind } from './failure.js';
import type { Login } from './logins.js';
import type { Netrc } from './netrc.js';

/** One request, and who may have answered it. */
export interface Exchange {
  url: URL;
  response: IncomingMessage;
  login: Login | undefined;
  netrc: Netrc;
  /** Unless a tunnel was opened through it, after which only the site speaks. */
  proxy?: { url: URL; variable: string };
}

/** What a status other than success means for the download of `asked`, by RFC 9110. */
export function statusFailure(asked: URL, exchange: Exchange): DownloadFailure {
  const { statusCode: status = 0, headers } = exchange.response;
  const waitMs = retryAfterMs(headers['retry-after'], headers.date);
  const said = `HTTP ${status} ${STATUS_CODES[status] ?? ''}`.trim();
  const refusal = describeRefusal(status, exchange);
  const failure = refusal
    ? new DownloadFailure(asked, `${refusal.reason} (${said})`, refusal.kind, refusal.remedy)
    : new DownloadFailure(asked, said, kindOf(status, waitMs));
  return Object.assign(failure, { status, waitMs });
}

function kindOf(status: number, waitMs: number | undefined): FailureKind {
  if ([404, 410].includes(status)) return 'missing';
  if ([501, 505].includes(status)) return 'lasting';
  const isPassing = status >= 500 || [202, 206, 408, 421, 425, 429].includes(status);
  return isPassing || (status === 413 && waitMs !== undefined) ? 'passing' : 'refused';
}

function describeRefusal(
  status: number,
  { url, login, netrc, proxy }: Exchange,
): { reason: string; remedy: string; kind: FailureKind } | undefined {
  if (status === 511)
    return {
      reason: 'the network wants a sign-in',
      remedy: 'Sign in with a browser.',
      kind: 'lasting',
    };
  const isCertain = status === 407 || url.protocol === 'https:';
  const ofProxy = proxy && {
    name: `the proxy ${proxy.url.host}`,
    remedy: `Give the proxy's login as ${proxy.variable}=http://USER:PASSWORD@${proxy.url.host}, ask its administrator to allow the site, or list the site in no_proxy.`,
  };
  if (ofProxy && isCertain && [401, 403, 407].includes(status)) {
    const verb =
      status === 403
        ? 'refuses access'
        : proxy.url.username
          ? 'refuses the login'
          : 'wants a login';
    return { reason: `${ofProxy.name} ${verb}`, remedy: ofProxy.remedy, kind: 'lasting' };
  }
  if (status === 407) {
    const remedy = 'Name it as HTTP_PROXY=http://USER:PASSWORD@HOST:PORT.';
    return { reason: 'a proxy on the way wants a login', remedy, kind: 'lasting' };
  }
  if (status !== 401 && status !== 403) return undefined;

  const host = showAddress(url).includes('@') ? 'HOST' : url.hostname;
  const remedy = [
    ...(login?.remedy ? [login.remedy] : []),
    `Give the login in ${netrc.file}, as "machine ${host} login USER password PASSWORD". If a variable names the site, you can also put the login there, as ${url.protocol}//USER:PASSWORD@${host}.`,
    ...(netrc.fault ? [`${netrc.file} was not read in full: ${netrc.fault}.`] : []),
    ...(ofProxy && status === 403 ? [ofProxy.remedy] : []),
  ].join('\n');
  const site = host === 'HOST' ? 'the site' : url.host;
  if (status === 401) {
    // Each further try could bring the account nearer to being locked.
    const reason = login
      ? `${site} refuses the login from ${login.source}`
      : `${site} wants a login`;
    return { reason, remedy, kind: 'lasting' };
  }
  // A bucket that may not be listed also says this of a file that it lacks, so another address may do.
  return {
    reason: `${ofProxy ? `${ofProxy.name} or ` : ''}${site} refuses access`,
    remedy,
    kind: 'refused',
  };
}

/** Seconds, or a date by the server's own clock. */
function retryAfterMs(value: string | undefined, now: string | undefined): number | undefined {
  if (value === undefined) return undefined;
  const ms = /^\d+$/.test(value)
    ? Number(value) * 1000
    : Date.parse(value) - (Date.parse(now ?? '') || Date.now());
  return Number.isNaN(ms) ? undefined : Math.max(ms, 0);
}
