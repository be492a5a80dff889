import { UserError } from '../../base/errors/user-error.js';
import { showAddress } from '../../base/net/address.js';

/**
 * `missing`: the site says that there is no such file. `refused`: the site will not say. Another address
 * may do for either. `passing`: worth another try. `lasting`: neither.
 */
export type FailureKind = 'missing' | 'refused' | 'passing' | 'lasting';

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

/** Whether it is worth asking the same site for the file at another address. */
export function mayBeElsewhere(error: unknown): error is DownloadFailure {
  return error instanceof DownloadFailure && ['missing', 'refused'].includes(error.kind);
}

/** An error that sums up the failures of several downloads. */
export class SeveralFailures extends UserError {
  constructor(
    problem: string,
    remedy: string,
    readonly failures: DownloadFailure[],
  ) {
    super(problem, remedy);
  }
}

/** The answer in which a site declined to serve a file. A refusal says nothing about what the site has. */
export function refusalIn(error: unknown): DownloadFailure | undefined {
  if (error instanceof SeveralFailures) return error.failures.find(refusalIn);
  if (!(error instanceof DownloadFailure) || error.kind === 'missing') return undefined;
  const { status = 0 } = error;
  return status >= 400 && status < 500 ? error : undefined;
}

/** For a pin that could go on without this download, as it does when no site is in reach. */
export function stopIfRefused(error: UserError, wayRound: string): void {
  if (refusalIn(error) === undefined) return;
  throw new UserError(error.problem, `${error.remedy}\nNo file was changed. ${wayRound}`);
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
    const remedy =
      'If you trust it, name the certificate of its certificate authority in NODE_EXTRA_CA_CERTS.';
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
