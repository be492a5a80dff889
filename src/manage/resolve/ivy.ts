import fs from 'node:fs';
import path from 'node:path';
import { execa } from 'execa';
import { UserError } from '../../base/errors/user-error.js';
import { ANTS_ARTIFACTS } from '../../base/jar/ants-own-jars.js';
import type { Release } from '../../start/model/coordinates.js';
import type { LockedJar } from '../../start/model/lock.js';
import { WITHOUT_JVM_OPTIONS } from '../../start/steps/java/jvm-variables.js';
import { readIvyReport, type Module } from './ivy-report.js';
import type { PomRelay } from './pom-relay.js';

/** Any of these will do, so that a mirror need not have the newest. Earlier ones follow a POM's external entities. */
export const IVY_JARS: LockedJar[] = (
  [
    ['2.6.0', 1413973, '7e14fe77306a8cc71197cb3f1681e9e673ccc04254a5ede7e848e2248491ec78'],
    ['2.5.3', 1413203, '9502aa5aabf0b1484924a13ef4b5d24f121f7f91aab6768f11cc9d0906c0803b'],
    ['2.5.2', 1405631, '98428d545ea63cd9a0aaf255caf42cb8cb64fe430dbb5e709aed536d4daeed04'],
  ] as const
).map(([version, size, sha256]) => ({
  path: `org/apache/ivy/ivy/${version}/ivy-${version}.jar`,
  size,
  sha256,
}));

export interface Ivy {
  java: string;
  jar: string;
  /** It gets a folder of its own in here for each run. */
  work: string;
  relay: PomRelay;
}

/** Every version of every module that the POMs lead to. None has lost to another yet. */
export async function walkPoms(
  { java, jar, work, relay }: Ivy,
  roots: Release[],
): Promise<Module[]> {
  // Its home and its cache, so that ~/.ivy2 plays no part. Plain relative names get through to any Java.
  const cwd = fs.mkdtempSync(path.join(work, 'ivy-'));
  fs.copyFileSync(jar, path.join(cwd, 'ivy.jar'));
  fs.writeFileSync(path.join(cwd, 'ivy.xml'), descriptor(roots));
  const { all, shortMessage } = await relay.serve((address, cancelSignal) => {
    fs.writeFileSync(path.join(cwd, 'settings.xml'), settings(address));
    const options = [
      '-XX:TieredStopAtLevel=1',
      '-Duser.home=.',
      '-Djava.net.useSystemProxies=false',
    ];
    return execa(java, [...options, '-jar', 'ivy.jar', '-settings', 'settings.xml', '-warn'], {
      cwd,
      cancelSignal,
      env: WITHOUT_JVM_OPTIONS,
      stdin: 'ignore',
      all: true,
      reject: false,
    } as const);
  });
  const reports = roots.map((_, index) => path.join(cwd, 'cache', `antkit-pins-c${index}.xml`));
  if (reports.every((report) => fs.existsSync(report)))
    return reports.flatMap((report) => readIvyReport(fs.readFileSync(report, 'utf8')));
  throw new UserError(
    `Ivy, which works out what the jars need, failed on ${java}:`,
    `${(all || shortMessage || '').trim().split('\n').slice(0, 8).join('\n')}\nIt needs Java 8 or later. antkit doctor checks that Java.`,
  );
}

/** A configuration for each, as Ivy would let what one excludes affect another. Coordinates hold no sign that XML minds. */
function descriptor(roots: Release[]): string {
  const dependencies = roots.map(({ group, artifact, version, classifier }, index) => {
    const file = classifier ? `<artifact name="${artifact}" m:classifier="${classifier}"/>` : '';
    return `<dependency org="${group}" name="${artifact}" rev="${version}" conf="c${index}->default">${file}</dependency>`;
  });
  return `<ivy-module version="2.0" xmlns:m="http://ant.apache.org/ivy/maven">
  <info organisation="antkit" module="pins"/>
  <configurations>${roots.map((_, index) => `<conf name="c${index}"/>`).join('')}</configurations>
  <dependencies>
    ${dependencies.join('\n')}
    <exclude org="(org\\.apache\\.)?ant" module="${ANTS_ARTIFACTS.join('|')}" matcher="regexp"/>
  </dependencies>
</ivy-module>`;
}

/** Ivy's own choice between versions lets a POM overrule what its dependencies ask for, so it makes none. */
function settings(address: string): string {
  return `<ivysettings>
  <property name="ivy.maven.lookup.sources" value="false"/>
  <property name="ivy.maven.lookup.javadoc" value="false"/>
  <settings defaultResolver="site" defaultConflictManager="all" circularDependencyStrategy="ignore"/>
  <caches defaultCacheDir="\${ivy.settings.dir}/cache"/>
  <resolvers>
    <ibiblio name="site" root="${address}" m2compatible="true" checksums="" checkconsistency="false"/>
  </resolvers>
</ivysettings>`;
}
