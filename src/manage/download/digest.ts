import fs from 'node:fs';
import { UserError } from '../../base/errors/user-error.js';
import { decodeText } from '../../base/text/decode.js';
import { hashFile } from './hash-file.js';
import { downloadText } from './download-text.js';
import { DownloadFailure } from './failure.js';
import type { Network } from './network.js';

const DIGEST = /\b[0-9a-f]{128}\b|\b(?:[0-9a-f]{8}\s+){15}[0-9a-f]{8}\b/gi;
const MAX_DIGEST_FILE_BYTES = 64 * 1024;
const TAMPERED = 'It is damaged or was tampered with. Get it from another source.';

export class WrongDigest extends UserError {}

export interface Digest {
  /** A SHA-512 or, by its length, a SHA-256 or SHA-1. */
  hex: string;
  /** Where it came from, for the message if it does not match. */
  source: string;
  /** A likelier cause of that than tampering, and its remedy. */
  advice?: string;
  /** In its place, where the digest may be that of the same release in another format. */
  adviceForOneFormat?: string;
}

export function readDigestFile(file: string, archiveName: string): string | undefined {
  if (fs.statSync(file).size > MAX_DIGEST_FILE_BYTES) return undefined;
  return findDigest(decodeText(fs.readFileSync(file)).text, archiveName);
}

/** The digest published beside `archive`. */
export function downloadDigest(archive: URL, network: Network): Promise<string> {
  const url = new URL(archive);
  url.pathname += '.sha512';
  return downloadText(url, network, (text) => {
    const hex = findDigest(text, archive.pathname.replace(/.*\//, ''));
    if (hex !== undefined) return hex;
    const kind = /^[0-9a-f]{1,127}$/i.test(text) ? 'passing' : 'missing';
    throw new DownloadFailure(url, 'it is not a SHA-512 checksum of that archive', kind);
  });
}

export function checkDigest(file: string, label: string, { hex, source, advice }: Digest): void {
  const bits = hex.length === 40 ? 1 : hex.length * 4;
  const actual = hashFile(file, `sha${bits}`);
  if (actual === hex) return;
  throw new WrongDigest(
    `${label} does not match the SHA-${bits} checksum from ${source}.`,
    `Expected ${hex}\nbut got  ${actual}\n${advice ?? TAMPERED}`,
  );
}

/** Reads a bare digest, or the output of sha512sum, of BSD's sha512 or of gpg --print-md, for one file or several. */
function findDigest(text: string, archiveName: string): string | undefined {
  const several = (text.match(DIGEST) ?? []).length > 1;
  // gpg spreads one file's digest over lines that start with spaces.
  const entries = several
    ? text.split(/\n(?=\S)/).filter((entry) => entry.split(/[\s*():/\\]+/).includes(archiveName))
    : [text];
  return entries[0]?.match(DIGEST)?.[0].replace(/\s/g, '').toLowerCase();
}
