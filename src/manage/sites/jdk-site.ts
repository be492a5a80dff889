import * as v from 'valibot';
import { UserError } from '../../base/errors/user-error.js';
import { attempt } from '../../base/host/real-files.js';
import { compareVersions } from '../../base/jar/ant-version.js';
import { showAddress } from '../../base/net/address.js';
import type { JdkSystem } from '../../start/steps/project/jdk-store.js';
import type { Digest } from '../download/digest.js';
import { downloadText, listFolder } from '../download/download-text.js';
import { DownloadFailure } from '../download/failure.js';
import { inside, type Network } from '../download/network.js';
import { followLink } from '../download/request.js';

export const ADOPTIUM = 'https://api.adoptium.net/';
const SHA_256 = /\b[0-9a-f]{64}\b/i;

const optionalText = v.nullish(v.string());
const ANSWER = v.array(
  v.object({
    binary: v.object({
      os: optionalText,
      architecture: optionalText,
      image_type: optionalText,
      package: v.nullish(
        v.object({ name: optionalText, link: v.string(), checksum: optionalText }),
      ),
    }),
  }),
);

export interface JdkPackage {
  url: URL;
  digest: Digest;
}

/** The latest Temurin of that version, by Adoptium's API. A folder may instead hold the files under Adoptium's names. */
export async function findJdkPackage(
  site: URL,
  major: number,
  system: JdkSystem,
  network: Network,
): Promise<JdkPackage | undefined> {
  const url = inside(site, `v3/assets/latest/${major}/hotspot`);
  const wanted = { ...system, image_type: 'jdk' };
  for (const [name, value] of Object.entries({ ...wanted, vendor: 'eclipse' }))
    url.searchParams.set(name, value);
  const assets = await downloadText(url, network, (text) => readAnswer(url, text)).catch(
    (error) => {
      const isAbsent =
        error instanceof DownloadFailure && (error.status === 404 || site.protocol === 'file:');
      if (isAbsent) return [];
      throw error;
    },
  );
  // A mirror of plain files ignores the query.
  const found = assets.find(
    ({ binary }) =>
      binary.package &&
      Object.entries(wanted).every(
        ([name, value]) => (binary[name as keyof typeof wanted] ?? value) === value,
      ),
  )?.binary.package;
  if (!found)
    return site.protocol === 'file:' ? findInFolder(site, major, system, network) : undefined;

  const { name, link, checksum } = found;
  const isInFolder =
    site.protocol === 'file:' && name && (await listFolder(site, network)).includes(name);
  const address = isInFolder
    ? inside(site, encodeURIComponent(name))
    : attempt(() => followLink(link, url, site));
  if (!address || ![site.protocol, 'http:', 'https:'].includes(address.protocol))
    throw new DownloadFailure(url, 'its link to the JDK is no http or https address', 'lasting');
  return withDigest(address, checksum, showAddress(url));
}

async function findInFolder(
  site: URL,
  major: number,
  { os, architecture }: JdkSystem,
  network: Network,
): Promise<JdkPackage | undefined> {
  const pattern = new RegExp(
    `^OpenJDK${major}U?-jdk_${architecture}_${os}_hotspot_(.+)\\.(?:tar\\.gz|zip)$`,
  );
  const version = (name: string): string =>
    pattern.exec(name)?.[1]?.replace(/_\d+$/, '').match(/\d+/g)?.join('.') ?? '';
  const names = await listFolder(site, network);
  const name = names
    .filter((one) => pattern.test(one))
    .sort((a, b) => compareVersions(version(a), version(b)))
    .at(-1);
  if (name === undefined) return undefined;
  const digestName = [`${name}.sha256`].find((one) => names.includes(one)) ?? `${name}.sha256.txt`;
  const source = inside(site, digestName);
  const text = names.includes(digestName) ? await downloadText(source, network, String) : '';
  return withDigest(inside(site, name), text, showAddress(source));
}

function withDigest(url: URL, text: string | null | undefined, source: string): JdkPackage {
  const hex = SHA_256.exec(text ?? '')?.[0].toLowerCase();
  if (hex !== undefined) return { url, digest: { hex, source } };
  throw new UserError(
    `there is no SHA-256 for ${showAddress(url)} in ${source}.`,
    'A JDK that cannot be checked is refused. Have the site publish its checksum.',
  );
}

function readAnswer(url: URL, text: string): v.InferOutput<typeof ANSWER> {
  const json = attempt((): unknown => JSON.parse(text));
  const { success, output } = v.safeParse(ANSWER, json);
  if (success) return output;
  if (json === undefined && text.trimStart().startsWith('['))
    throw new DownloadFailure(url, 'the reply was cut off', 'passing');
  const remedy =
    "Set ANTKIT_JDK_SITE to a mirror of Adoptium's API. A proxy's sign-in page can also cause this.";
  throw new DownloadFailure(url, "the reply is not one of Adoptium's API", 'lasting', remedy);
}
