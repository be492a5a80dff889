import { realFiles } from '../../src/base/host/real-files.js';
import { javaNeededBy } from '../../src/base/jar/class-version.js';
import { listJar } from '../../src/base/jar/read-jar.js';
import { COMMON_JARS, FIRST_JAVA_FOR_JAVAFX } from '../../src/manage/needs/model/common-jars.js';
import { NETBEANS_LIBRARIES, SERVER_APIS } from '../../src/manage/needs/model/netbeans.js';
import { spellCoordinates } from '../../src/start/model/coordinates.js';
import { PER_SYSTEM, SYSTEM_CLASSIFIERS } from '../../src/start/model/property.js';
import { fetchWithMaven } from './maven.js';

const OLDEST_JAVA = 8;

/** Whether each jar of the table exists, has its packages, and can be read by the oldest Java that may get it. */
export async function checkCommonJars(): Promise<string[]> {
  const names = COMMON_JARS.map(({ release }) => spellCoordinates(release));
  const files = await fetchWithMaven(
    names.map((name) => name.replace(PER_SYSTEM, SYSTEM_CLASSIFIERS['linux-x64'])),
  );
  const artifacts = new Set(COMMON_JARS.map(({ release }) => release.artifact));
  return COMMON_JARS.flatMap(({ release, packages, needs }, index) => {
    const [name, file] = [names[index], files[index]];
    if (file === undefined) return `${name} cannot be fetched`;
    const entries = (listJar(realFiles, file) ?? []).map((entry) => entry.name);
    const has = (one: string): boolean =>
      entries.some((entry) => entry.startsWith(`${one.replaceAll('.', '/')}/`));
    const java = javaNeededBy(realFiles, file) ?? 0;
    const needsJavaFx = /fx|jfoenix/.test(release.artifact);
    return [
      ...packages.filter((one) => !has(one)).map((one) => `${name} does not have ${one}`),
      ...needs
        .filter((one) => !artifacts.has(one))
        .map((one) => `${name} needs ${one}, which has no row`),
      ...(java > (needsJavaFx ? FIRST_JAVA_FOR_JAVAFX : OLDEST_JAVA)
        ? [`${name} needs Java ${java}`]
        : []),
    ];
  });
}

export async function checkNetBeansJars(): Promise<string[]> {
  const names = [
    ...new Set([...NETBEANS_LIBRARIES.values(), SERVER_APIS.map(({ jar }) => jar)].flat()),
  ];
  const files = await fetchWithMaven(names);
  return names.flatMap((name, index) => {
    const file = files[index];
    if (file === undefined) return `${name} cannot be fetched`;
    // Some jars only name the others, in their POM.
    const hasClasses = listJar(realFiles, file)?.some((entry) => entry.name.endsWith('.class'));
    return hasClasses ? [] : `${name} has no class`;
  });
}
