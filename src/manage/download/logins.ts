import { toBytes } from '../../base/text/bytes.js';
import type { Netrc } from './netrc.js';

export interface Login {
  header: string;
  /** Where it was written, for the message if it is refused. */
  source: string;
  /** What to check there, if it is refused. */
  remedy?: string;
}

/** The address's own login, or else its host's in .netrc, which may also supply a password alone. */
export function loginFor(url: URL, netrc: Netrc): Login | undefined {
  const user = decode(url.username);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  const entry = url.password
    ? undefined
    : netrc.entries.find(
        ({ machine, login, password }) =>
          machine === host &&
          password !== undefined &&
          (user.length === 0 || login === undefined || toBytes(login).equals(user)),
      );
  if (entry === undefined) {
    const header = headerFor(url);
    return header === undefined ? undefined : { header, source: 'its address' };
  }
  const name = user.length > 0 ? user : toBytes(entry.login ?? '');
  return { header: basic(name, toBytes(entry.password ?? '')), source: netrc.file };
}

export function headerFor({ username, password }: URL): string | undefined {
  return username || password ? basic(decode(username), decode(password)) : undefined;
}

/** Node and the proxy agents would decode a login strictly, and throw on a bare "%". */
export function withoutLogin(url: URL): URL {
  return Object.assign(new URL(url), { username: '', password: '' });
}

export function basic(user: Buffer, password: Buffer): string {
  return `Basic ${Buffer.concat([user, Buffer.from(':'), password]).toString('base64')}`;
}

/** As in curl, a "%" that starts no escape stands for itself. */
function decode(text: string): Buffer {
  const bytes = text.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return Buffer.from(bytes, 'latin1');
}
