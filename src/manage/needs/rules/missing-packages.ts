import path from 'node:path';
import { isPerSystem } from '../../../start/model/property.js';
import { chooseJars, type ChosenJars } from '../analysis/choose-jars.js';
import { describeUse, hasJavaFx } from '../analysis/java-needs.js';
import type { ReadBuild } from '../analysis/read-build.js';
import { entryOf, type NameUse } from '../analysis/source-index.js';
import { packageOf, unsuppliedNames } from '../analysis/unsupplied-names.js';
import { jarWithClass } from '../model/common-jars.js';
import type { Compilation } from '../model/facts.js';
import { addToConf, advise, findingAt, type Finding } from '../model/finding.js';
import { LIBRARIES } from '../model/libraries.js';
import { needAt, stopsEverydayBuild } from '../model/need.js';
import { spellFile, spellList, spellNeed, spellPlace } from '../model/wording.js';
import { quote } from '../../user/paste.js';
import { SHARED_CLASSPATH, riskOfSharing } from './pin-risks.js';
import { firstOfEach } from './rule.js';

const CANNOT_SUPPLY = 'antkit does not know that jar, so it cannot supply it.';

/** Imports that nothing supplies: the project's own dependencies, which it neither commits nor fetches. */
export function missingPackageFindings(build: ReadBuild, supplied: Finding[]): Finding[] {
  const pinned = packagesPinnedBy(supplied);
  const findings = build.facts.compilations.filter(stopsEverydayBuild).flatMap((compilation) => {
    const uses = unsuppliedNames(compilation, build).filter(
      ({ name }) => !pinned.some((folder) => entryOf(name).startsWith(folder)),
    );
    const chosen = chooseJars(uses, build.classes.absentJarsIn(compilation.path), build);
    const known = uses.filter((use) => !chosen.unknown.includes(use));
    return [
      ...(known[0] ? [curableFinding(known[0], known, chosen, compilation, build)] : []),
      ...(chosen.unknown[0]
        ? [incurableFinding(chosen.unknown[0], chosen.unknown, compilation, build)]
        : []),
    ];
  });
  return firstOfEach(findings, ({ file, line }) => `${file}:${line}`);
}

/** The jars go on Ant's own classpath, as no property leads to that of the `<javac>`. */
function curableFinding(
  first: NameUse,
  uses: NameUse[],
  { files, roots }: ChosenJars,
  compilation: Compilation,
  build: ReadBuild,
): Finding {
  const need = needAt(first, compilation, describeUse(first));
  const remedy = addToConf({
    jars: roots,
    libs: files.map((file) => file.path),
    jvmOptions: compilation.seesAntsJars ? [] : [SHARED_CLASSPATH],
  });
  const finding = findingAt(need, 'jar', describe(first, uses, compilation, build), remedy);
  if (compilation.mayHaveMore && !uses.some(({ name }) => jarWithClass(name)))
    return { ...finding, certainty: 'maybe', risk: 'The build may write those classes itself.' };
  if (roots.some(isPerSystem) && hasJavaFx(build))
    return {
      ...finding,
      certainty: 'likely',
      isOnlyElsewhere: true,
      risk: 'The JDK in use has a JavaFX of its own, and most JDKs have none.',
    };
  if (compilation.goal === undefined) return finding;
  const hiding = 'Pinned jars come before those of the build, so they could change another target.';
  return { ...finding, risk: riskOfSharing(need, build) ?? hiding };
}

function incurableFinding(
  first: NameUse,
  uses: NameUse[],
  compilation: Compilation,
  build: ReadBuild,
): Finding {
  const need = needAt(first, compilation, describeUse(first));
  const [reference] = compilation.references;
  const pinning = reference
    ? `antkit pin --property ${quote(`${reference.property.replace(/.* .*/, "'$&'")} jar GROUP:ARTIFACT:VERSION`)}`
    : 'antkit pin --jar GROUP:ARTIFACT';
  const isShown = reference !== undefined || compilation.seesAntsJars;
  const advice = [
    `${CANNOT_SUPPLY} If a Maven repository has it, run: ${pinning}`,
    ...(isShown ? [] : [`Then add this line to antkit.conf: jvm-options = ${SHARED_CLASSPATH}`]),
    'Otherwise put it where the classpath of that <javac> looks, and commit it.',
  ].join('\n');
  const finding = findingAt(need, 'jar', describe(first, uses, compilation, build), advise(advice));
  return compilation.mayHaveMore ? { ...finding, certainty: 'maybe' } : finding;
}

function describe(
  first: NameUse,
  uses: NameUse[],
  compilation: Compilation,
  build: ReadBuild,
): string {
  const need = needAt(first, compilation, describeUse(first));
  const others = [...new Set(uses.map(({ name }) => packageOf(name)))].filter(
    (name) => name !== packageOf(first.name),
  );
  const absent = build.classes
    .absentJarsIn(compilation.path)
    .map((jar) => (jar.includes('${') || jar.includes('\\') ? path.basename(jar) : spellFile(jar)));
  return [
    `${spellNeed(need)} needs a jar that the <javac> at ${spellPlace(compilation)} does not have.`,
    others.length > 0 && `These packages are missing too: ${spellList(others)}.`,
    absent.length > 0 && `Its classpath names these, and they are not there: ${spellList(absent)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function packagesPinnedBy(findings: Finding[]): string[] {
  const module = (jar: string): string => jar.split(':', 2).join(':');
  const modules = findings.flatMap(({ remedy }) =>
    remedy.kind === 'conf' ? (remedy.lines.jars ?? []).map(module) : [],
  );
  return LIBRARIES.filter(({ releases }) =>
    releases.some(({ jars }) => jars.some((jar) => modules.includes(module(jar)))),
  ).flatMap(({ packages = [] }) => packages);
}
