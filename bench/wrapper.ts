import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { copyAnt, machineAnt } from '../scripts/real-ant.js';
import { hashFile } from '../src/manage/download/hash-file.js';
import { milliseconds, type Measure, type Row, type Workbench } from './workbench.js';

/** What antw adds to the script of the Ant that it has fetched. */
export async function* measureWrapper(bench: Workbench): AsyncGenerator<Row> {
  copyAnt(machineAnt() ?? '', bench.path('plain-ant'));
  const version = /\d+\.\d+\.\d+/.exec(await bench.run({ words: [bench.stock, '-version'] }))?.[0];
  const archive = bench.path(`apache-ant-${version}-bin.tar.gz`);
  await bench.run({ words: ['tar', '-czf', archive, 'plain-ant'] });
  const lines = [
    `ant = ${version}`,
    `ant-sha512 = ${hashFile(archive, 'sha512')}`,
    'java = 8+',
    'jvm-options = -Xmx1g -Da=b',
    'ant-arguments = -noinput',
    'lib = .',
  ];
  fs.mkdirSync(bench.path('wrapped'));
  fs.writeFileSync(bench.path('wrapped/antkit.conf'), lines.join('\n'));
  await bench.run({ words: ['sh', '-c', 'cd wrapped && "$0" wrapper', bench.antkit] });

  const env = { ANTKIT_ANT_DOWNLOAD_SITE: pathToFileURL(bench.root).href };
  const antw = { words: [bench.path('wrapped/antw'), '-version'], env };
  await bench.run(antw);
  const own = { words: [bench.path('plain-ant/bin/ant'), '-version'], env };
  const [without, wrapped] = (await bench.compare([own, antw], 101)) as [Measure, Measure];
  yield [
    "added by `antw` to Ant's own script, with every key set",
    milliseconds(wrapped.seconds - without.seconds),
  ];
}
