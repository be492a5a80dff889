import t from 'tap';
import { makePlan } from '../../../../src/start/planner.js';
import { heapOptionsWithArchive } from '../../../../src/start/steps/tuning/heap-options.js';
import { fakeHost, fakeRequest } from '../../../support/fake-host.js';

function addedOptions({
  variables = {},
  release = 'JAVA_VERSION="17"',
  processors = 2,
  files = {},
} = {}) {
  const all = {
    '/ant/lib/ant-launcher.jar': '',
    '/ant/lib/ant.jar': 'x',
    '/jdk/bin/java': '',
    '/jdk/lib/server/libjvm.so': '',
    '/jdk/release': release,
    ...files,
  };
  const { plan } = makePlan(
    fakeRequest({ variables: { JAVA_HOME: '/jdk', ...variables } }),
    fakeHost({ files: all, processors }),
  );
  return plan.jvmOptions
    .filter(({ origin }) => origin.kind === 'tuning')
    .map(({ text }) => text)
    .join(' ');
}

function tuning(setup) {
  const added = addedOptions(setup);
  return { compiler: added.includes('Tier4'), collector: added.includes('GC') };
}
const NONE = { compiler: false, collector: false };

t.test("the user's own choice is never overruled, wherever it is made", async (t) => {
  t.strictSame(tuning(), { compiler: true, collector: false });
  for (const name of ['ANT_OPTS', 'JAVA_TOOL_OPTIONS', 'JDK_JAVA_OPTIONS', '_JAVA_OPTIONS']) {
    t.strictSame(tuning({ variables: { [name]: '-XX:-TieredCompilation' } }), NONE, name);
  }
  for (const ANT_OPTS of ['-XX:TieredStopAtLevel=1', '-XX:MaxInlineSize=70', '-zero']) {
    t.strictSame(tuning({ variables: { ANT_OPTS } }), NONE, ANT_OPTS);
  }
  t.strictSame(
    tuning({
      variables: { ANT_OPTS: '@/opts' },
      files: { '/opts': '-XX:MaxGCPauseMillis=5 -Xint' },
    }),
    NONE,
  );
  t.strictSame(tuning({ variables: { ANT_OPTS: '-XX:Flags=unknown' } }), NONE);
  t.strictSame(tuning({ variables: { ANTKIT_TUNING: 'off' } }), NONE);
});

t.test('Java 25 gets a shorter delay, and less inlining', async (t) => {
  t.match(addedOptions(), /^-XX:Tier4InvocationThreshold=50000( -XX:Tier4\S+){3}$/);
  t.match(
    addedOptions({ release: 'JAVA_VERSION="25"' }),
    /^-XX:Tier4InvocationThreshold=10000 .* -XX:FreqInlineSize=110$/,
  );
});

t.test(
  'only Java 25 has its heap grow slowly, and only where the user does not steer G1',
  async (t) => {
    t.match(heapOptionsWithArchive(25, ['-Xmx1g']).join(' '), /G1ExpandByPercentOfAvailable=1$/);
    t.strictSame(heapOptionsWithArchive(25, ['-XX:GCTimeRatio=4']), []);
    t.strictSame(
      [21, 26].flatMap((major) => heapOptionsWithArchive(major, [])),
      [],
    );
  },
);

t.test('only a known JVM on a small machine gets options', async (t) => {
  for (const release of [
    'JAVA_VERSION="1.7.0"',
    'JAVA_VERSION="9"',
    'JAVA_VERSION="99"',
    'JAVA_VERSION="17"\nJVM_VARIANT="Openj9"',
  ]) {
    t.strictSame(tuning({ release }), NONE, release);
  }
  t.strictSame(tuning({ processors: 4 }), { compiler: true, collector: false });
  t.strictSame(tuning({ processors: 16 }), NONE);
});
