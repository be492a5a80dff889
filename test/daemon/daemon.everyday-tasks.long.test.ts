// The tasks that builds commonly use give a cold build's results, again and again in one JVM.
import t from 'tap';
import { daemonJavas, installFor } from '../support/daemon-javas.js';
import {
  EVERYDAY_PACKAGES,
  EVERYDAY_TASKS,
  everydayProject,
  withoutTimes,
} from '../support/everyday.js';
import { eachJava } from '../support/sample.js';

for (const java of eachJava(daemonJavas(...EVERYDAY_PACKAGES))) {
  t.test(`on Java ${java.major}`, java.needs, async (t) => {
    const box = await installFor(t, java);
    const { args, jvmOptions } = await everydayProject(t, box);
    box.env.ANT_OPTS = jvmOptions;
    const observe = async (...more) =>
      withoutTimes(await box.observe('ant', { args: [...args, ...more] }));

    let builds = 0;
    for (const [target, shows] of Object.entries(EVERYDAY_TASKS)) {
      const cold = await observe(target);
      t.match(cold, { exitCode: 0, ...shows }, `${target}: cold`);
      for (const run of ['first', 'second'])
        t.strictSame(await observe(target, '--daemon'), cold, `${target}: the ${run} time`);
      builds += 2;
      t.hasStrict(box.latestDaemon(), { builds, lastRestart: null }, `${target}: one JVM`);
    }
  });
}
