import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { execa } from 'execa';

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
