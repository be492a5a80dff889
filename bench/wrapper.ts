import fs from 'node:fs';
import path from 'node:path';
import { copyAnt, machineAnt } from '../scripts/real-ant.js';
import { toolIn } from '../scripts/test-downloads.js';
import { hashFile } from '../src/manage/download/hash-file.js';
import { spellLock } from '../src/start/steps/project/lock-file.js';
import { fortyJars } from './jars.js';
import { milliseconds, type Measure, type Row, type Workbench } from './workbench.js';

/** What antw adds to the script of the Ant that it has fetched, on the same JDK and with the same jars. */
export async function* measureWrapper(bench: Workbench): AsyncGenerator<Row> {
  const { lines: jarLines, lock, site } = await fortyJars(bench);
  const packed = async (folder: string, name: string): Promise<string> => {
    const archive = bench.path('repository', name);
    await bench.run({
      words: ['tar', '-czf', archive, '-C', path.dirname(folder), path.basename(folder)],
    });
    return archive;
  };
  copyAnt(machineAnt() ?? '', bench.path('plain-ant'));
  const version = /\d+\.\d+\.\d+/.exec(await bench.run({ words: [bench.stock, '-version'] }))?.[0];
  const ant = await packed(bench.path('plain-ant'), `apache-ant-${version}-bin.tar.gz`);
  const jdkName = 'OpenJDK21U-jdk_x64_linux_hotspot_21.0.8_9.tar.gz';
  const jdk = await packed(await toolIn('java-21', '.'), jdkName);
  fs.writeFileSync(`${jdk}.sha256.txt`, hashFile(jdk, 'sha256'));

  const lines = [
    ...[`ant = ${version}`, `ant-sha512 = ${hashFile(ant, 'sha512')}`, 'java = 21'],
    ...['jvm-options = -Xmx1g -Da=b', 'ant-arguments = -noinput', 'lib = .', ...jarLines],
  ];
  fs.mkdirSync(bench.path('wrapped'));
  fs.writeFileSync(bench.path('wrapped/antkit.conf'), lines.join('\n'));
  fs.writeFileSync(bench.path('wrapped/antkit.lock'), spellLock(lock));
  const env = { ANTKIT_ANT_DOWNLOAD_SITE: site, ANTKIT_JDK_SITE: site, ANTKIT_MAVEN_SITE: site };
  await bench.run({ words: ['sh', '-c', 'cd wrapped && "$0" wrapper', bench.antkit], env });

  // No JAVA_HOME, so that it has to look past every installed JDK.
  const antw = { words: [bench.path('wrapped/antw'), '-version'], env };
  await bench.run(antw);
  const jdks = bench.path('home/.cache/antkit/jdks');
  const own = {
    words: [bench.path('plain-ant/bin/ant'), '-lib', 'forty-jars', '-version'],
    env: {
      JAVA_HOME: `${jdks}/${fs.readdirSync(jdks).find((name) => name.startsWith('temurin-21-'))}`,
      ANT_OPTS: '-Xmx1g',
    },
  };
  const [without, wrapped] = (await bench.compare([own, antw], 101)) as [Measure, Measure];
  yield [
    "added by `antw` to Ant's own script, with a fetched JDK, 40 jars and every key set",
    milliseconds(wrapped.seconds - without.seconds),
  ];
}
