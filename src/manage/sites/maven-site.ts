import fs from 'node:fs';
import { realFiles } from '../../base/host/real-files.js';
import { listJar } from '../../base/jar/read-jar.js';
import { showAddress } from '../../base/net/address.js';
import { moduleFolder, type Coordinates } from '../../start/model/coordinates.js';
import type { Digest } from '../download/digest.js';
import { cutOff, saveFile } from '../download/download-file.js';
import { downloadText, listFolder } from '../download/download-text.js';
import { DownloadFailure, unlessMissing } from '../download/failure.js';
import { inside, type Network } from '../download/network.js';
import { withRetries } from '../download/retries.js';

export const ANOTHER_MAVEN_SITE = 'name another site in ANTKIT_MAVEN_SITE';

/** Saves the jar at `url` as `file`. Its digest is for the caller to check. */
export function downloadJar(url: URL, file: string, network: Network): Promise<void> {
  return withRetries(network, async () => {
    const { hasLength } = await saveFile(url, file, network);
    if (listJar(realFiles, file) !== undefined) return flush(file);
    const start = realFiles.read(file, { start: 0, length: 512 })?.toString('latin1') ?? '';
    if (!hasLength && 'PK'.startsWith(start.slice(0, 2))) throw cutOff(url);
    const isPage = /<(!doctype|html|head|body)/i.test(start);
    const remedy = isPage
      ? "A proxy's sign-in page can cause this. Sign in, or"
      : 'Its checksum does not match, so do not trust it. Have the site fixed, or';
    const reason = `it is ${isPage ? 'a web page' : 'damaged'}, and not a jar`;
    throw new DownloadFailure(url, reason, 'lasting', `${remedy} ${ANOTHER_MAVEN_SITE}.`);
  });
}

/** Every repository has a SHA-1 beside each file, unless it was put together by hand. */
export async function publishedSha1(jar: URL, network: Network): Promise<Digest | undefined> {
  const url = new URL(jar);
  url.pathname += '.sha1';
  const text = await unlessMissing(downloadText(url, network, String));
  const hex = /\b[0-9a-f]{40}\b/i.exec(text ?? '')?.[0].toLowerCase();
  return hex === undefined ? undefined : { hex, source: showAddress(url) };
}

/** In no order. A folder that mvn has filled has no list of its own, so its names are taken. */
export async function listedVersions(
  site: URL,
  jar: Coordinates,
  network: Network,
): Promise<string[]> {
  const folder = inside(site, moduleFolder(jar));
  const listed = await unlessMissing(
    downloadText(inside(folder, 'maven-metadata.xml'), network, (text) =>
      Array.from(text.matchAll(/<version>\s*([^<\s]+)\s*<\/version>/g), ([, one = '']) => one),
    ),
  );
  const names = listed ?? (await listFolder(folder, network)).filter((name) => /^\d/.test(name));
  return [...new Set(names)].filter((name) => /^\w[\w.+-]*$/.test(name));
}

/** A power cut must not leave a jar of the right size and the wrong bytes. */
function flush(file: string): void {
  const descriptor = fs.openSync(file, 'r+');
  fs.fsyncSync(descriptor);
  fs.closeSync(descriptor);
}
