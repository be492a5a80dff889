import { UserError } from '../../base/errors/user-error.js';
import { showAddress } from '../../base/net/address.js';

/** `missing`: not at this address, but perhaps at another. `passing`: worth another try. `lasting`: neither. */
export type FailureKind = 'missing' | 'passing' | 'lasting';

export const CHECK_ADDRESS = 'Check the address, and HTTPS_PROXY if you are behind a proxy.';

export class DownloadFailure extends UserError {
  /** Undefined if no server answered. */
  status?: number;
  /** How long the server asks to be left alone. */
  waitMs?: number;

  constructor(
    url: URL,
    reason: string,
    readonly kind: FailureKind,
    remedy: string = CHECK_ADDRESS,
  ) {
    super(`cannot download ${showAddress(url)}: ${reason}.`, remedy);
  }
}

export function isMissing(error: unknown): error is DownloadFailure {
  return error instanceof DownloadFailure && error.kind === 'missing';
}

/** Undefined where the site has answered, and lacks the file. */
export async function unlessMissing<Result>(
  download: Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await download;
  } catch (error) {
    if (isMissing(error)) return undefined;
    throw error;
  }
}

export function networkFailure(url: URL, error: NodeJS.ErrnoException): DownloadFailure {
  const code = error.code ?? '';
  if (/CERT|SIGNATURE/.test(code)) {
    const remedy = "If you trust it, name its authority's certificate in NODE_EXTRA_CA_CERTS.";
    return new DownloadFailure(
      url,
      `its certificate is refused (${error.message})`,
      'lasting',
      remedy,
    );
  }
  // The message names the host, which may then be a piece of a login.
  const message = showAddress(url).includes('@') ? '' : error.message.trim();
  const reason = code === 'ECONNRESET' ? 'the connection was cut off' : message || code;
  return new DownloadFailure(url, reason, code === 'ENOTFOUND' ? 'lasting' : 'passing');
}
