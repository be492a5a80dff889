import path from 'node:path';
import { realFiles } from '../../../base/host/real-files.js';
import { compareVersions } from '../../../base/jar/ant-version.js';
import { decodeXml } from '../../../build-file/decode-xml.js';
import { versionOfJar } from '../analysis/jar-index.js';
import type { ReadBuild } from '../analysis/read-build.js';
import { FIRST_IVY_WITH_HTTPS, OLD_CENTRAL, withNewCentral } from '../model/central.js';
import type { OldAddress } from '../model/facts.js';
import { addToConf, advise, findingAt, type Finding, type Remedy } from '../model/finding.js';
import { jarsOf, libraryOf } from '../model/libraries.js';
import { isEveryday } from '../model/need.js';
import { printable, spellNeed } from '../model/wording.js';
import { firstOfEach, type Tools } from './rule.js';

const IVY = libraryOf('org/apache/ivy/');
const REFUSED = 'Maven Central has refused http since 2020.';

export function oldAddressFindings(build: ReadBuild, { java }: Tools): Finding[] {
  const addresses = build.facts.oldAddresses.filter(({ certainty }) => certainty !== 'optional');
  const findings = addresses.map((address) => {
    const { property, isIvys } = address;
    const caution = property?.fixesOthers
      ? ` Setting ${printable(property.name)} also fixes the other properties in its value, so change that line when they change.`
      : '';
    const cause = `${spellNeed(address)} uses an http address of Maven Central. ${REFUSED}${caution}`;
    const finding = findingAt(address, 'address', cause, remedyFor(address, java));
    return { ...finding, isOnlyElsewhere: isIvys && hasIvyCache(build) };
  });
  return firstOfEach(findings, ({ remedy }) => JSON.stringify(remedy));
}

/** An old Ivy that is left to its own address for Central. A pinned Ivy comes before the build's. */
export function oldIvyFindings(build: ReadBuild, { java }: Tools): Finding[] {
  const { facts, classes } = build;
  const need = facts.resolutions.find(
    ({ usesIvysAddress, certainty }) => usesIvysAddress && certainty !== 'optional',
  );
  if (need === undefined || classes.isToBeFetched(IVY)) return [];
  const locations = facts.jars
    .filter(({ library }) => library.name === IVY.name)
    .flatMap(({ paths }) => paths.flatMap((one) => one.locations));
  const jar =
    classes.onAntsClasspath(IVY.marks)?.path ??
    classes.holderIn({ locations }, IVY.marks) ??
    facts.outputs.downloads.find((source) => IVY.file?.test(path.posix.basename(source)));
  const version = jar && versionOfJar(jar);
  if (!version || compareVersions(version, FIRST_IVY_WITH_HTTPS) >= 0) return [];
  const cause = `${spellNeed(need)} runs on Ivy ${version}, whose own address for Maven Central is http. ${REFUSED}`;
  const remedy = addToConf({ jars: jarsOf(IVY, java), takesNewest: true });
  const risk = isEveryday(need.goal)
    ? undefined
    : 'It would take the place of that Ivy in every target.';
  return [
    { ...findingAt(need, 'address', cause, remedy), isOnlyElsewhere: hasIvyCache(build), risk },
  ];
}

function remedyFor({ property, ivyDownload, file, line }: OldAddress, java: number): Remedy {
  if (ivyDownload && !property) {
    return addToConf({
      antArguments: [`-D${ivyDownload.unless}=true`],
      properties: [{ name: ivyDownload.folder, kind: 'folder', values: jarsOf(IVY, java) }],
    });
  }
  if (property) return addToConf({ antArguments: [`-D${property.name}=${property.value}`] });
  const lines = decodeXml(realFiles.read(file) ?? Buffer.alloc(0)).split(/\r\n?|\n/);
  const hasAddress = (text: string): boolean => OLD_CENTRAL.test(text) && !/^\s*#/.test(text);
  // In a macro, the address comes from the call, which may stand anywhere.
  const later = lines.findIndex((text, index) => index >= line - 1 && hasAddress(text));
  const at = later >= 0 ? later : lines.findIndex(hasAddress);
  if (at < 0) return advise('Change that address to https://repo1.maven.org/maven2.');
  return { kind: 'edit', file, line: at + 1, text: withNewCentral(lines[at] ?? '').trim() };
}

/** Ivy asks no site for what it has fetched before. */
function hasIvyCache({ given }: ReadBuild): boolean {
  const cache = path.join(given.host.accountHome() ?? '', '.ivy2', 'cache');
  return realFiles.list(cache).some((name) => !name.startsWith('resolved-'));
}
