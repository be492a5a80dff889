// Properties that should name jars: NetBeans' libraries and file references, and their like in any build.
import type { PinnedProperty } from '../../../start/model/property.js';
import { chooseJars } from '../analysis/choose-jars.js';
import { jarsInClone, type CloneJar } from '../analysis/clone-jars.js';
import { describeUse } from '../analysis/java-needs.js';
import type { ReadBuild } from '../analysis/read-build.js';
import { entryOf, type NameUse } from '../analysis/source-index.js';
import { isKnownToHave, jarWithFileName } from '../model/common-jars.js';
import type { Compilation, Reference } from '../model/facts.js';
import { addToConf, findingAt, type Finding } from '../model/finding.js';
import { needAt, type Need } from '../model/need.js';
import { NETBEANS_LIBRARIES, libraryNamedBy } from '../model/netbeans.js';
import { printable, spellNeed } from '../model/wording.js';

const IN_OUTPUT =
  'That jar lies where the build writes, so ant clean may delete it. Move it to a safer folder.';

/** A `<javac>` that cannot work as things are, and the classes that it lacks. */
export interface BrokenCompilation {
  compilation: Compilation;
  uses: NameUse[];
}

interface Setting {
  property: PinnedProperty;
  otherwise?: PinnedProperty;
}

/** Sets each of those references that antkit can. `supplied` is what other remedies add to the same classpath. */
export function referenceFindings(
  broken: BrokenCompilation[],
  isSafe: (reference: Reference) => boolean,
  supplied: PinnedProperty[],
  build: ReadBuild,
): Finding[] {
  const committed = jarsInClone(build);
  const settled = new Map(supplied.map((property) => [property.name, property]));
  const findings: Finding[] = [];
  const settle = (
    need: Need,
    cause: string,
    { property, otherwise }: Setting,
    isSameJar = false,
  ): void => {
    settled.set(property.name, property);
    const isInOutput = committed.some((jar) => jar.isOutput && property.values.includes(jar.path));
    const remedy = addToConf({ properties: [property], otherwise });
    const whole = isInOutput ? `${cause} ${IN_OUTPUT}` : cause;
    findings.push({ ...findingAt(need, 'property', whole, remedy), isSameJar });
  };
  const isOpen = (reference: Reference): boolean =>
    isSafe(reference) && !settled.has(reference.property);
  const settleByName = (need: Need, reference: Reference): void => {
    const setting = isOpen(reference) ? settingByName(reference, committed, build) : undefined;
    const isSameJar = jarWithFileName(reference.fileName ?? '')?.hasVersion;
    if (setting)
      settle(need, `${spellNeed(need)} ${describeReference(reference)}`, setting, isSameJar);
  };

  for (const { compilation, uses } of broken) {
    for (const reference of compilation.references) settleByName(compilation, reference);
    const lacking = uses.filter(
      (use) => ![...settled.values()].some((one) => has(one, use, committed, build)),
    );
    // A library of the author's own has any name. It is taken to be what the sources still lack.
    const { files, coordinates, unknown } = chooseJars(lacking, [], build);
    const first = lacking.find((use) => !unknown.includes(use));
    const values = { file: files.map(({ path }) => path), jar: coordinates };
    for (const kind of ['file', 'jar'] as const) {
      const library = compilation.references.find((one) => isOpen(one) && mayBeAnyLibrary(one));
      if (!first || !library || values[kind].length === 0) continue;
      const need = needAt(first, compilation, describeUse(first));
      const cause = `${spellNeed(need)} needs a jar, and the <javac> ${describeReference(library)}`;
      settle(need, cause, { property: { name: library.property, kind, values: values[kind] } });
    }
  }

  for (const packed of build.facts.packedReferences.filter(({ goal }) => goal === undefined)) {
    settleByName(packed, packed);
    if (!isOpen(packed) || packed.certainty !== 'sure') continue;
    settled.set(packed.property, { name: packed.property, kind: 'file', values: [] });
    const cause = `${spellNeed(packed)} ${describeReference(packed)} antkit does not know that jar, so the war will be built without it.`;
    findings.push(
      findingAt(packed, 'property', cause, addToConf({ antArguments: [`-D${packed.property}=`] })),
    );
  }
  return findings;
}

function settingByName(
  { property: name, fileName }: Reference,
  committed: CloneJar[],
  { facts }: ReadBuild,
): Setting | undefined {
  const shipped = NETBEANS_LIBRARIES.get(libraryNamedBy(name) ?? '');
  if (shipped !== undefined) return { property: { name, kind: 'jar', values: shipped } };
  // NetBeans names a reference after its file, and may keep the value in a file that is not committed.
  const wanted = fileName ?? /^file\.reference\.(.+\.jar)(-\d+)?$/.exec(name)?.[1];
  if (wanted === undefined) return undefined;
  const file = committed.find(({ path }) =>
    `/${path}`.toLowerCase().endsWith(`/${wanted.toLowerCase()}`),
  );
  const known = jarWithFileName(wanted);
  const ofFile: PinnedProperty | undefined = file && { name, kind: 'file', values: [file.path] };
  // `ant clean` would take a jar in an output folder away, and a JavaFX project empties dist/lib in each build.
  const prefersSite = known?.hasVersion || facts.netBeans?.javaFxMainClass !== undefined;
  if (known && (!file || (file.isOutput && prefersSite)))
    return { property: { name, kind: 'jar', values: [known.coordinates] }, otherwise: ofFile };
  return ofFile && { property: ofFile };
}

/** The endorsed ones come before the JDK's own classes, and are no place for other jars. */
function mayBeAnyLibrary({ property }: Reference): boolean {
  return libraryNamedBy(property) !== undefined && !/endorsed/i.test(property);
}

function has(
  { kind, values }: PinnedProperty,
  { name }: NameUse,
  committed: CloneJar[],
  { classes }: ReadBuild,
): boolean {
  if (kind === 'jar') return values.some((coordinates) => isKnownToHave(coordinates, name));
  return committed.some(
    ({ path, location }) => values.includes(path) && classes.index.has(location, entryOf(name)),
  );
}

function describeReference({ property, fileName }: Reference): string {
  return fileName === undefined
    ? `uses \${${printable(property)}}, which only the IDE sets.`
    : `uses ${printable(fileName)}, which is not where ${printable(property)} says.`;
}
