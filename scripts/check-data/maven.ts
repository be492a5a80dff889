import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { execa } from 'execa';

/** Where Maven has put each of these jars. It follows none of their dependencies. Undefined for one that it cannot get. */
export async function fetchWithMaven(releases: string[]): Promise<(string | undefined)[]> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'antkit-check-'));
  const items = releases.map((release, index) => {
    const [group, artifact, version, classifier = ''] = release.split(':');
    return `<artifactItem><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version>
      <classifier>${classifier}</classifier><destFileName>${index}.jar</destFileName></artifactItem>`;
  });
  const copy = async (some: string[]): Promise<void> => {
    fs.writeFileSync(
      path.join(folder, 'pom.xml'),
      `<project><modelVersion>4.0.0</modelVersion>
        <groupId>check</groupId><artifactId>check</artifactId><version>1</version>
        <build><plugins><plugin><artifactId>maven-dependency-plugin</artifactId>
          <configuration><artifactItems>${some.join('')}</artifactItems></configuration>
        </plugin></plugins></build></project>`,
    );
    const words = ['-q', '-B', 'dependency:copy', `-DoutputDirectory=${folder}`];
    const { failed } = await execa('mvn', words, { cwd: folder, stdin: 'ignore', reject: false });
    // Maven stops at the first jar that it lacks, so the list is halved until that one stands alone.
    if (!failed || some.length === 1) return;
    await copy(some.slice(0, some.length >> 1));
    await copy(some.slice(some.length >> 1));
  };
  process.on('exit', () => fs.rmSync(folder, { recursive: true }));
  await copy(items);
  return releases
    .map((_, index) => path.join(folder, `${index}.jar`))
    .map((jar) => (fs.existsSync(jar) ? jar : undefined));
}

/** The jars of these releases and of all that they need, as Maven resolves them with its own settings. */
export async function resolveWithMaven(releases: string[]): Promise<string[]> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'antkit-check-'));
  const dependencies = releases.map((release) => {
    const [group, artifact, version] = release.split(':');
    return `<dependency><groupId>${group}</groupId><artifactId>${artifact}</artifactId><version>${version}</version></dependency>`;
  });
  try {
    fs.writeFileSync(
      path.join(folder, 'pom.xml'),
      `<project><modelVersion>4.0.0</modelVersion>
        <groupId>check</groupId><artifactId>check</artifactId><version>1</version>
        <dependencies>${dependencies.join('')}</dependencies></project>`,
    );
    const words = ['-q', '-B', 'dependency:build-classpath', '-Dmdep.outputFile=classpath'];
    await execa('mvn', words, { cwd: folder, stdin: 'ignore' });
    return fs.readFileSync(path.join(folder, 'classpath'), 'utf8').split(path.delimiter);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
