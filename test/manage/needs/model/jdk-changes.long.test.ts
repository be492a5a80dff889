// Holds the table of what came to the JDK and left it to the real compilers.
import t from 'tap';
import { checkJdk } from '../../../../scripts/check-data/jdk.js';
import { fullJdks } from '../../../support/jdks.js';

for (const jdk of fullJdks())
  t.test(`Java ${jdk.major}`, jdk.needs, async (t) => t.strictSame(await checkJdk(jdk), []));

t.test('a JDK that differs from the table is reported', fullJdks()[0].needs, async (t) => {
  const faults = await checkJdk({ ...fullJdks()[0], major: 9 });
  t.match(faults[0], 'On Java 9, "javax.xml.bind.* is gone" is false, not true');
});
