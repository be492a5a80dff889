import * as v from 'valibot';
import { UserError } from '../../base/errors/user-error.js';
import { attempt } from '../../base/host/real-files.js';
import { compareVersions } from '../../base/jar/ant-version.js';
import { showAddress } from '../../base/net/address.js';
import type { WantedJdk } from '../../start/model/project.js';
import { DEFAULT_SITES, SITE_VARIABLES } from '../../start/model/sites.js';
import type { JdkSystem } from '../../start/steps/project/jdk-store.js';
import type { Digest } from '../download/digest.js';
import { downloadText, listFolder } from '../download/download-text.js';
import { DownloadFailure, isMissing } from '../download/failure.js';
import { inside, siteIn, type Network } from '../download/network.js';
import { followLink } from '../download/request.js';

const SHA_256 = /\b[0-9a-f]{64}\b/i;
const FILE_NAME = /^OpenJDK(\d+)U?-jdk_([^_]+)_([^_]+)_hotspot_(.+)\.(?:tar\.gz|zip)$/;
export const ANOTHER_JDK_SITE = 'Name another site in ANTKIT_JDK_SITE.';

const optionalText = v.nullish(v.string());
const ANSWER = v.array(
  v.object({
    release_name: optionalText,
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

/** What a mirror leaves out is undefined. */
export interface JdkPackage extends Partial<JdkSystem> {
  /** Such as jdk-17.0.9+9, or jdk8u412-b08. */
  release?: string;
  name?: string;
  /** Each throws if the site has no usable one. */
  url: () => URL;
  digest: () => Promise<Digest>;
}

export function jdkSite(network: Network): URL {
  const usual = network.projectsSites?.['jdk-site'] ?? DEFAULT_SITES['jdk-site'];
  const site = siteIn(network, SITE_VARIABLES['jdk-site'], usual);
  if (site === undefined) throw new UserError('ANTKIT_JDK_SITE is off.', ANOTHER_JDK_SITE);
  return site;
}

/**
 * The latest Temurin of that version, for one system or for each, by Adoptium's API. A folder may
 * instead hold the files under Adoptium's names.
 */
export async function latestJdkPackages(
  site: URL,
  major: number,
  system: JdkSystem | undefined,
  network: Network,
): Promise<JdkPackage[]> {
  const url = inside(site, `v3/assets/latest/${major}/hotspot`);
  for (const [name, value] of Object.entries({ ...system, image_type: 'jdk', vendor: 'eclipse' }))
    url.searchParams.set(name, value);
  const isFolder = site.protocol === 'file:';
  const assets = await downloadText(url, network, (text) => readAnswer(url, text)).catch(
    (error) => {
      if (isMissing(error) || (error instanceof DownloadFailure && isFolder)) return [];
      throw error;
    },
  );
  const names = isFolder ? await listFolder(site, network) : [];
  const listed = assets.flatMap(({ release_name: release, binary }): JdkPackage[] => {
    if (!binary.package || (binary.image_type ?? 'jdk') !== 'jdk') return [];
    const { name, link, checksum } = binary.package;
    const address = (): URL =>
      name && names.includes(name)
        ? inside(site, encodeURIComponent(name))
        : linked(link, url, site);
    return [
      {
        os: binary.os ?? undefined,
        architecture: binary.architecture ?? undefined,
        release: release ?? undefined,
        name: name ?? undefined,
        url: address,
        digest: () => Promise.resolve(digestIn(checksum, address(), url)),
      },
    ];
  });
  // A mirror of plain files ignores the query.
  return [...listed, ...inFolder(site, names, major, network)].filter(
    ({ os, architecture }) =>
      !system ||
      ((os ?? system.os) === system.os &&
        (architecture ?? system.architecture) === system.architecture),
  );
}

/** The address of one release, which unlike the latest stays the same. */
export function releaseAddress(release: string, { os, architecture }: JdkSystem): string {
  return `v3/binary/version/${release}/${os}/${architecture}/jdk/hotspot/normal/eclipse`;
}

/** For `8+`, the long-term releases too, up to 21: the first that Temurin has for every system. */
export function versionsFor({ major, orLater }: WantedJdk): number[] {
  const next = [8, 11, 17].find((release) => release > major) ?? major + 4 - ((major - 17) % 4);
  return orLater ? [major, ...versionsFor({ major: next, orLater: next < 21 })] : [major];
}

function linked(link: string, page: URL, site: URL): URL {
  const address = attempt(() => followLink(link, page, site));
  if (address && [site.protocol, 'http:', 'https:'].includes(address.protocol)) return address;
  throw new DownloadFailure(page, 'its link to the JDK is not an http or https address', 'lasting');
}

/** The latest first. */
function inFolder(site: URL, names: string[], major: number, network: Network): JdkPackage[] {
  const numbers = (version: string): string =>
    version.replace(/_\d+$/, '').match(/\d+/g)?.join('.') ?? '';
  return names
    .map((name) => FILE_NAME.exec(name) ?? [])
    .filter(([, found]) => Number(found) === major)
    .sort((a, b) => compareVersions(numbers(b[4] ?? ''), numbers(a[4] ?? '')))
    .map(([name = '', , processor = '', os, version = '']) => {
      const digestName = names.includes(`${name}.sha256`) ? `${name}.sha256` : `${name}.sha256.txt`;
      const [url, source] = [inside(site, name), inside(site, digestName)];
      const read = async (): Promise<string> =>
        names.includes(digestName) ? downloadText(source, network, String) : '';
      return {
        os,
        name,
        architecture: processor === 'x86-32' ? 'x32' : processor,
        release:
          major === 8 ? `jdk${version.replace('b', '-b')}` : `jdk-${version.replace('_', '+')}`,
        url: () => url,
        digest: async () => digestIn(await read(), url, source),
      };
    });
}

function digestIn(text: string | null | undefined, url: URL, source: URL): Digest {
  const hex = SHA_256.exec(text ?? '')?.[0].toLowerCase();
  if (hex !== undefined) return { hex, source: showAddress(source) };
  throw new UserError(
    `there is no SHA-256 for ${showAddress(url)} in ${showAddress(source)}.`,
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
