// More seeds of the property in init.test.ts, and the input that takes long.
import fs from 'node:fs';
import fc from 'fast-check';
import t from 'tap';
import { InitBox, workingBuild } from '../../support/init-box.js';
import { java8 } from '../../support/jdks.js';
import { buildOf } from '../../support/read-build.js';

t.test('with another Java within reach', java8('ant', 'git').needs, async (t) => {
  const box = await InitBox.start(t);
  box.link(java8().home, 'user/.jdks/8');

  t.test('a build that works gives the same result after init', async (t) => {
    const sample = fc.sample(workingBuild, { seed: 2, numRuns: 20 });
    for (const [index, build] of sample.entries()) await box.assertUnharmed(t, build, `#${index}`);
  });

  t.test('--verify finds the error after 100 MB of log', async (t) => {
    const noise = `<exec executable="sh"><arg value="-c"/><arg value="yes ${'x'.repeat(200)} | head -c 100000000"/></exec>`;
    await box.project({ 'build.xml': buildOf(`${noise}<fail message="The end"/>`) });
    const run = await box.sh('antkit init --verify main');
    t.match(run, { exitCode: 1, stdout: /^ {2}build.xml:3: The end$/m });
    t.ok(run.stdout.length < 5000);
    t.ok(fs.statSync(/The whole log is in (.*)/.exec(run.stdout)[1]).size > 100_000_000);
  });
});
