// Compares the JDK's static fields and threads, after many builds in a daemon, with those of a JVM that has run none.
import t from 'tap';
import { daemonJavas } from '../../../support/daemon-javas.js';
import { EVERYDAY_PACKAGES, EVERYDAY_TASKS, everydayProject } from '../../../support/everyday.js';
import { HARMLESS, SET_UP_EARLY } from '../../../support/harmless-state.js';
import { differencesBetween, leakSearchBox } from '../../../support/leak-search.js';
import { eachJava } from '../../../support/sample.js';

const TOUR = 'text,xml,security,files,objects,compiler,jar,javap,javadoc';
const ENDS_THE_JVM = ['jdeps', 'jlink', 'jmod'];

const isListed = (list, name) =>
  Object.values(list).some((patterns) => patterns.some((pattern) => pattern.test(name)));

t.jobs = 2;
for (const java of eachJava(
  daemonJavas(...EVERYDAY_PACKAGES).filter(({ major }) => [8, 17, 25].includes(major)),
)) {
  t.test(`on Java ${java.major}`, java.needs, async (t) => {
    const box = await leakSearchBox(t, java);
    const { args, jvmOptions } = await everydayProject(t, box);
    box.env.ANT_OPTS += ` ${jvmOptions}`;
    const stop = () => box.must(`${box.home}/bin/antkit`, ['daemon', 'stop']);

    const first = await box.state('first', '-DclassesOnly=true', '--daemon');
    const cold = await box.state('cold', '-DclassesOnly=true');
    const early = [...first]
      .filter(([name, readsSettings]) => !cold.has(name) && readsSettings.has('true'))
      .map(([name]) => name.replace('class ', ''));
    t.strictSame(
      early.filter((name) => !isListed(SET_UP_EARLY, name)),
      [],
      'the worker sets nothing up that a build could have configured',
    );

    for (const tool of java.major === 8 ? [] : ENDS_THE_JVM) {
      await stop();
      await box.tour('de-DE', tool, '--daemon');
      t.match(box.latestDaemon().lastRestart, `a task used ${tool}`, `${tool} ends the JVM`);
    }
    await stop();

    const tours = [];
    for (const locale of ['de-DE', 'ja-JP', 'en-US']) {
      tours.push(await box.tour(locale, TOUR));
      t.match(tours.at(-1), { exitCode: 0 }, `${locale}: cold`);
      t.strictSame(await box.tour(locale, TOUR, '--daemon'), tours.at(-1), `${locale}: as cold`);
    }
    t.equal(new Set(tours.map(({ stdout }) => stdout)).size, 3, 'each speaks its own language');
    const targets = Object.keys(EVERYDAY_TASKS);
    for (const target of targets) await box.observe('ant', { args: [...args, target, '--daemon'] });
    const last = java.major === 8 ? TOUR : `${TOUR},pool`;
    await box.tour('de-DE', last, '--daemon');
    await box.must(`${box.home}/bin/ant`, ['-f', 'plant.xml', '--daemon']);
    const used = await box.state('used', '--daemon');
    t.hasStrict(
      box.latestDaemon(),
      { jvmBuilds: targets.length + 6, lastRestart: null },
      'one JVM ran them all',
    );

    const fresh = await box.state('fresh', '-Dlike=used');
    const unlisted = differencesBetween(used, fresh).filter(
      ({ name }) => !isListed(HARMLESS, name),
    );
    const isPlanted = ({ name }) => name === box.plantedField;
    t.ok(unlisted.some(isPlanted), 'the search finds a leak that was planted');
    t.strictSame(
      unlisted.filter((difference) => !isPlanted(difference)),
      [],
      'every other difference is known to be harmless',
    );
  });
}
