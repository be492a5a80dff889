import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';
import { hashFile } from '../src/manage/download/hash-file.js';
import { repositoryPath, spellCoordinates } from '../src/start/model/coordinates.js';
import { ANY_SYSTEM, type Lock } from '../src/start/model/lock.js';
import type { Command, Row, Workbench } from './workbench.js';
import { spellLock } from '../src/start/steps/project/lock-file.js';

const JARS = 40;

/** What pinned jars cost a start, over the same jars in a `lib` folder. */
export async function* measureJars(bench: Workbench): AsyncGenerator<Row> {
  const { lines, lock, site } = await fortyJars(bench);
  const confs = {
    'with-lib': ['lib = ../forty-jars'],
    'with-pins': lines,
    'with-properties': lock.jars.map((jar, index) => `property = library.${index} jar ${jar}`),
    'with-nothing': [],
  };
  for (const [folder, conf] of Object.entries(confs)) {
    fs.mkdirSync(bench.path(folder));
    fs.writeFileSync(bench.path(folder, 'antkit.conf'), conf.join('\n'));
    fs.writeFileSync(bench.path(folder, 'build.xml'), '<project><echo>built</echo></project>');
  }
  fs.writeFileSync(bench.path('with-pins/antkit.lock'), spellLock(lock));
  const artifacts = lock.files.map((file, index) => ({
    ...file,
    coordinates: lock.jars[index] ?? '',
    system: ANY_SYSTEM,
  }));
  fs.writeFileSync(
    bench.path('with-properties/antkit.lock'),
    spellLock({ jars: [], files: [], jdks: [], artifacts }),
  );
  const buildIn = (folder: string): Command => ({
    words: [bench.ant, '-f', folder],
    env: { ANTKIT_MAVEN_SITE: site },
  });
  const [withLib, withPins] = [buildIn('with-lib'), buildIn('with-pins')];
  await bench.run({ ...withPins, words: [bench.antkit, 'cache', 'warm', '-f', 'with-pins'] });
  yield [
    `added by ${JARS} pinned jars, over the same in \`lib\``,
    await bench.added(withLib, withPins, 101),
  ];
  yield [
    `added by ${JARS} properties that name jars`,
    await bench.added(buildIn('with-nothing'), buildIn('with-properties'), 101),
  ];
}

/** They lie in forty-jars/, and in a repository that `site` names. */
export async function fortyJars(
  bench: Workbench,
): Promise<{ lines: string[]; lock: Lock; site: string }> {
  const lock: Lock = { jars: [], files: [], jdks: [] };
  fs.mkdirSync(bench.path('forty-jars'), { recursive: true });
  for (let index = 0; index < JARS; index++) {
    const release = { group: 'org.example.tasks', artifact: `library-${index}`, version: '1.2.3' };
    const zip = new ZipFile();
    for (let entry = 0; entry < 200; entry++)
      zip.addBuffer(Buffer.from('class'), `library${index}/Part${entry}.class`, {
        compress: false,
        mtime: new Date(2020, 0),
      });
    zip.end();
    const file = bench.path('repository', repositoryPath(release));
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, await buffer(zip.outputStream));
    fs.copyFileSync(file, bench.path('forty-jars', path.basename(file)));
    lock.jars.push(spellCoordinates(release));
    lock.files.push({
      path: repositoryPath(release),
      size: fs.statSync(file).size,
      sha256: hashFile(file, 'sha256'),
    });
  }
  const site = pathToFileURL(bench.path('repository')).href;
  return { lines: lock.jars.map((jar) => `jar = ${jar}`), lock, site };
}
