import t from 'tap';
import { fullJdks } from '../support/jdks.js';
import { needs } from '../support/needs.js';
import { followRandomEdits } from '../support/random-edits.js';
import { eachJava } from '../support/sample.js';

const PACKAGES = ['ant', 'python3-pip'];
const STEPS = process.env.TEST_SAMPLE ? 30 : 60;

for (const jdk of eachJava(fullJdks(...PACKAGES))) {
  t.test(`many edits, on Java ${jdk.major}`, jdk.needs, async (t) => {
    const passed = await followRandomEdits(t, { seed: jdk.major, steps: STEPS, jdk });
    t.ok(passed >= STEPS / 2, 'most of the builds compile');
  });
}

t.test('with a forked compiler', needs(...PACKAGES), async (t) => {
  const steps = STEPS / 5;
  t.ok((await followRandomEdits(t, { seed: 2, steps, attributes: 'fork="true"' })) >= steps / 2);
});
